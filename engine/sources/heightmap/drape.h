#pragma once

#include <filesystem>

#include "engine/terrain/surface.h"

namespace overland::heightmap {

/// The user's picture, stretched over the whole map with its top to the north. Thread-safe.
class Drape {
 public:
  /// Throws `InputError`.
  explicit Drape(const std::filesystem::path& path);

  [[nodiscard]] glm::ivec2 size() const { return {levels_[0].width(), levels_[0].height()}; }
  /// Blends it over `colour` by its alpha. `cells` are the world's.
  void lay_over(const SampleGrid& grid, glm::ivec2 cells, Grid<Rgba>& colour) const;

 private:
  std::vector<Image> levels_;  ///< premultiplied, each half the size of the one before
};

}  // namespace overland::heightmap
