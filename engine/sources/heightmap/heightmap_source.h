#pragma once

#include "engine/sources/heightmap/ground_cover.h"
#include "engine/support/lazy.h"

namespace overland::heightmap {

/// A heightmap, or several tiles of one.
class HeightmapSource final : public Source {
 public:
  HeightmapSource(std::span<const std::filesystem::path> paths, const Stated& stated);

  [[nodiscard]] const World& world() const override { return world_; }
  void sample_heights(const SampleGrid& grid, Grid<float>& heights) const override { filled_.read(grid, heights); }
  void sample_data(const SampleGrid& grid, Grid<float>& heights) const override { mosaic_.read(grid, heights, true); }
  [[nodiscard]] std::optional<bool> has_data_at(glm::dvec2 position) const override;
  void paint(const Patch& patch, Surface& surface) const override;
  [[nodiscard]] SurfaceKinds surface_kinds() const override { return {.buildings = false, .lines = false}; }
  [[nodiscard]] const GroundArt& art() const override;
  [[nodiscard]] Record cell_at(glm::dvec2 position) const override;
  void check(Findings& findings, const Progress& progress) const override;
  [[nodiscard]] Summary summarise() const override;
  [[nodiscard]] Warnings later_warnings() const override;
  [[nodiscard]] const Survey* survey() const override { return &mosaic_.survey(); }

 private:
  [[nodiscard]] float stored_height(glm::ivec2 sample) const;
  /// Empty until a read has met a value that is only guessed to mark a void.
  [[nodiscard]] std::string warning_of_guessed_voids() const;
  void add_place(glm::ivec2 column_and_row, Record& cell) const;
  void describe_import();

  Mosaic mosaic_;
  FilledHeights filled_;
  GroundCover cover_;
  World world_;
  Lazy<GroundArt> art_;
};

}  // namespace overland::heightmap
