#pragma once

#include "engine/sources/heightmap/options.h"
#include "engine/sources/heightmap/raster.h"
#include "formats/image/heightmap_scale.h"

namespace overland::heightmap {

/// One file of a heightmap: its values, and what it says of them.
struct Tile {
  std::filesystem::path path;
  std::unique_ptr<Raster> raster;
  std::string format;   ///< for people
  std::string samples;  ///< as `--samples` names them
  SampleType type;
  bool was_detected = false;      ///< the samples are not what its extension suggests
  bool has_mask = false;          ///< its raster gives NaN for some whole numbers
  glm::bvec2 is_mirrored{false};  ///< it runs west; its first row is south

  std::optional<Placement> placement;
  HeightmapScale scale;                 ///< that Overland wrote
  std::optional<glm::dvec2> to_height;  ///< a factor and an offset, if the format gives its values a meaning
  std::optional<double> metres_per_height;
  std::optional<double> no_data;
  Warnings warnings;  ///< without the file's name

  // Set once all tiles are open.
  glm::dvec2 to_metres{1, 0};
  std::vector<float> voids;  ///< stored values
  glm::ivec2 corner{0};      ///< of its north-western sample in the whole, by column and row

  [[nodiscard]] glm::ivec2 size() const { return raster->size(); }
  [[nodiscard]] bool may_have_voids() const {
    return has_mask || !voids.empty() || type.kind == SampleType::Kind::kFloat;
  }
  /// The values whose heights `--height-range` gives.
  [[nodiscard]] glm::dvec2 code_range() const {
    return type.kind == SampleType::Kind::kFloat ? glm::dvec2(0, 1)
                                                 : glm::dvec2(type.lowest_code(), type.highest_code());
  }
  /// From a column and a row that count from the west and the north.
  [[nodiscard]] glm::ivec2 as_stored(glm::ivec2 at) const { return glm::mix(at, size() - 1 - at, is_mirrored); }
  /// As `Raster::read`, with columns from the west and rows from the north.
  [[nodiscard]] Grid<float> read_values(std::vector<int> columns, std::vector<int> rows, int stride = 1) const;
  /// The same in metres, with NaN for voids.
  [[nodiscard]] Grid<float> read_heights(std::vector<int> columns, std::vector<int> rows, int stride = 1) const;
};

/// `count` numbers from `first`, `stride` apart.
std::vector<int> counting(int first, int count, int stride = 1);

}  // namespace overland::heightmap
