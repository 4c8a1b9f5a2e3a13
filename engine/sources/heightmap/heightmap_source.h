#pragma once

#include "engine/sources/heightmap/heightmap_file.h"
#include "engine/support/lazy.h"
#include "engine/terrain/source.h"

namespace overland {

/// A plain heightmap, textured by slope and height.
class HeightmapSource final : public Source {
 public:
  HeightmapSource(const std::filesystem::path& path, const OpenOptions& options);

  [[nodiscard]] const World& world() const override { return world_; }
  void sample_heights(const SampleGrid& grid, Grid<float>& heights) const override;
  void paint(const Patch& patch, Surface& surface) const override;
  [[nodiscard]] const GroundArt& art() const override;
  [[nodiscard]] Record cell_at(glm::dvec2 position) const override;
  void check(Findings& findings, const Progress& progress) const override;
  [[nodiscard]] Summary summarise() const override;

 private:
  [[nodiscard]] float height_of(uint16_t code) const {
    return static_cast<float>(file_.height_range().x + code * height_per_code_);
  }

  HeightmapFile file_;
  double height_per_code_;
  World world_;
  Lazy<GroundArt> art_;
};

}  // namespace overland
