#pragma once

#include "engine/sources/open_options.h"
#include "engine/sources/tes/land_grid.h"
#include "engine/sources/tes/land_textures.h"
#include "engine/sources/tes/references/navmesh_overlay.h"
#include "engine/sources/tes/references/reference_objects.h"
#include "engine/terrain/gazetteer.h"
#include "engine/terrain/source.h"

namespace overland::tes {

/// The merged land of one worldspace of an Elder Scrolls or Fallout load order.
class TesSource final : public Source {
 public:
  /// `as_read` is the order before the edits in `options`. `earlier_textures` are used if they still serve.
  TesSource(std::shared_ptr<const LoadOrder> as_read, const OpenOptions& options,
            std::shared_ptr<const LandTextures> earlier_textures = {});

  [[nodiscard]] const World& world() const override { return world_; }
  void sample_heights(const SampleGrid& grid, Grid<float>& heights) const override {
    land().sample_heights(grid, heights);
  }
  void sample_patch(const SampleGrid& grid, Grid<float>& heights) const override;
  void paint(const Patch& patch, Surface& surface) const override;
  [[nodiscard]] bool has_ground(const CellRect& cells) const override { return occupancy_.touches(cells); }
  [[nodiscard]] Rgba overlay_at(int overlay, glm::dvec2 position) const override;
  [[nodiscard]] SurfaceKinds surface_kinds() const override { return {.buildings = false}; }
  [[nodiscard]] const GroundArt& art() const override { return textures().art(); }
  [[nodiscard]] Record cell_at(glm::dvec2 position) const override;
  [[nodiscard]] std::string name_patch(glm::dvec2 position) const override;
  [[nodiscard]] std::vector<Fingerprint> fingerprint(const CellRect& patch) const override;
  void check(Findings& findings, const Progress& progress) const override;
  [[nodiscard]] Summary summarise() const override;
  [[nodiscard]] Warnings later_warnings() const override { return log_.all(); }
  [[nodiscard]] std::vector<PatchVersion> versions_at(glm::dvec2 position) const override;
  [[nodiscard]] std::unique_ptr<Source> reopened(const OpenOptions& options) const override;
  [[nodiscard]] const Gazetteer* gazetteer() const override { return &gazetteer_; }
  [[nodiscard]] const ObjectSet* objects() const override { return &objects_; }

 private:
  [[nodiscard]] LandGrid land() const { return {worldspace_, store_, first_cell_}; }
  [[nodiscard]] const LandTextures& textures() const;
  [[nodiscard]] const MergedReferences& references() const;
  [[nodiscard]] glm::ivec2 cell_position(glm::dvec2 position) const;
  const MergedWorld& choose_world();
  void lay_out();
  void list_places();
  void list_plugins();
  void add_sea();

  std::shared_ptr<const LoadOrder> as_read_;
  OpenOptions options_;
  World world_;
  LoadOrder order_;
  MergedLand merged_;
  const MergedWorld& open_;
  Worldspace worldspace_;
  WarningLog log_;
  CellStore store_;
  glm::ivec2 first_cell_{0};
  Gazetteer gazetteer_;
  Occupancy occupancy_;
  std::vector<Rgba> plugin_colours_;
  std::shared_ptr<const LandTextures> earlier_textures_;
  Lazy<std::shared_ptr<const LandTextures>> textures_;
  Lazy<MergedReferences> references_;
  ReferenceObjects objects_;
  NavmeshOverlay navmeshes_;
};

}  // namespace overland::tes
