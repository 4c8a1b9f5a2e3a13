#pragma once

#include "engine/art/stand_ins.h"
#include "engine/sources/fable/nav_ways.h"
#include "engine/sources/open_options.h"
#include "engine/terrain/source.h"

namespace overland::fable {

/// One level of Fable: The Lost Chapters, or a world of them.
class FableSource final : public Source {
 public:
  FableSource(Atlas atlas, const OpenOptions& options);

  [[nodiscard]] const World& world() const override { return world_; }
  void sample_heights(const SampleGrid& grid, Grid<float>& heights) const override;
  void paint(const Patch& patch, Surface& surface) const override;
  [[nodiscard]] bool has_ground(const CellRect& cells) const override { return map_.touches(cells); }
  [[nodiscard]] Rgba overlay_at(int overlay, glm::dvec2 position) const override;
  [[nodiscard]] SurfaceKinds surface_kinds() const override { return {.buildings = false}; }
  [[nodiscard]] const GroundArt& art() const override { return painted().art; }
  [[nodiscard]] Record cell_at(glm::dvec2 position) const override;
  [[nodiscard]] std::string name_patch(glm::dvec2 position) const override;
  [[nodiscard]] std::vector<Fingerprint> fingerprint(const CellRect& patch) const override;
  void check(Findings& findings, const Progress& progress) const override;
  [[nodiscard]] Summary summarise() const override;
  [[nodiscard]] Warnings later_warnings() const override;
  [[nodiscard]] const Walkways* walkways() const override { return &ways_; }

 private:
  struct Painted {
    GroundArt art;
    StandIns stand_ins;
  };

  [[nodiscard]] const Painted& painted() const;
  void list_places();
  void list_sections();

  Atlas atlas_;
  std::string section_;
  int layer_;
  WarningLog log_;
  LevelMap map_;
  LevelStore store_;
  NavWays ways_;
  World world_;
  Lazy<Painted> painted_;
};

}  // namespace overland::fable
