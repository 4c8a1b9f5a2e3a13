#pragma once

#include <memory>
#include <utility>

#include "engine/terrain/source.h"

namespace overland {

/// A base for sources that change a little about another. Everything but `reopened` is passed on.
class WrappedSource : public Source {
 public:
  explicit WrappedSource(std::shared_ptr<Source> inner) : inner_(std::move(inner)), world_(inner_->world()) {}

  [[nodiscard]] const World& world() const override { return world_; }
  void sample_heights(const SampleGrid& grid, Grid<float>& heights) const override {
    inner_->sample_heights(grid, heights);
  }
  void sample_patch(const SampleGrid& grid, Grid<float>& heights) const override {
    inner_->sample_patch(grid, heights);
  }
  void sample_data(const SampleGrid& grid, Grid<float>& heights) const override { inner_->sample_data(grid, heights); }
  void paint(const Patch& patch, Surface& surface) const override { inner_->paint(patch, surface); }
  void check(Findings& findings, const Progress& progress) const override { inner_->check(findings, progress); }
  [[nodiscard]] bool has_ground(const CellRect& cells) const override { return inner_->has_ground(cells); }
  [[nodiscard]] std::optional<bool> has_data_at(glm::dvec2 position) const override {
    return inner_->has_data_at(position);
  }
  [[nodiscard]] Rgba overlay_at(int overlay, glm::dvec2 position) const override {
    return inner_->overlay_at(overlay, position);
  }
  [[nodiscard]] const GroundArt& art() const override { return inner_->art(); }
  [[nodiscard]] Record cell_at(glm::dvec2 position) const override { return inner_->cell_at(position); }
  [[nodiscard]] std::string name_patch(glm::dvec2 position) const override { return inner_->name_patch(position); }
  [[nodiscard]] std::vector<Fingerprint> fingerprint(const CellRect& patch) const override {
    return inner_->fingerprint(patch);
  }
  [[nodiscard]] Summary summarise() const override { return inner_->summarise(); }
  [[nodiscard]] Warnings later_warnings() const override { return inner_->later_warnings(); }
  [[nodiscard]] const ObjectSet* objects() const override { return inner_->objects(); }
  [[nodiscard]] SurfaceKinds surface_kinds() const override { return inner_->surface_kinds(); }
  [[nodiscard]] const Survey* survey() const override { return inner_->survey(); }
  [[nodiscard]] const Climate* climate() const override { return inner_->climate(); }
  [[nodiscard]] const Gazetteer* gazetteer() const override { return inner_->gazetteer(); }
  [[nodiscard]] const Walkways* walkways() const override { return inner_->walkways(); }
  [[nodiscard]] const Reviewer* reviewer() const override { return inner_->reviewer(); }
  [[nodiscard]] const GameView* game_view() const override { return inner_->game_view(); }
  [[nodiscard]] std::optional<Pose> street_near(glm::dvec2 position) const override {
    return inner_->street_near(position);
  }
  [[nodiscard]] std::vector<PatchVersion> versions_at(glm::dvec2 position) const override {
    return inner_->versions_at(position);
  }

 protected:
  std::shared_ptr<Source> inner_;
  World world_;
};

}  // namespace overland
