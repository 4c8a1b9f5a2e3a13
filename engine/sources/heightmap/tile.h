#pragma once

#include "engine/sources/heightmap/options.h"
#include "engine/sources/heightmap/raster.h"
#include "formats/image/heightmap_scale.h"

namespace overland::heightmap {

/// One file of a heightmap: its values, and what it says of them.
struct Tile {
  /// For a tile that is coarser than the others: the finer grid that it is interpolated on.
  struct Refinement {
    glm::dvec2 first;  ///< in its own samples, like the next
    glm::dvec2 step;
    glm::ivec2 size;
  };

  std::filesystem::path path;
  std::vector<std::filesystem::path> side_files;
  std::unique_ptr<Raster> raster;
  std::string format;   ///< for people
  std::string samples;  ///< as `--samples` names them
  SampleType type;
  bool was_detected = false;      ///< the samples are not what its extension suggests
  bool has_mask = false;          ///< its raster gives NaN for some whole numbers
  bool holds_heights = false;     ///< by its format; if not, its values may be codes
  glm::bvec2 is_mirrored{false};  ///< it runs west; its first row is south
  Georeference where;             ///< with columns from the west and rows from the north
  HeightmapScale scale;           ///< that Overland wrote

  // Set once all tiles are open.
  glm::dvec2 to_metres{1, 0};
  std::vector<float> voids;  ///< stored values
  glm::ivec2 corner{0};      ///< of its north-western sample in the whole, by column and row
  std::optional<Refinement> refinement;
  /// Whether any read has met one of `voids`.
  std::unique_ptr<std::atomic<bool>> has_met_void = std::make_unique<std::atomic<bool>>(false);

  void warn(std::string cause) { where.doubts.push_back(std::move(cause)); }
  [[nodiscard]] glm::ivec2 size() const { return refinement ? refinement->size : raster->size(); }
  [[nodiscard]] bool may_have_voids() const {
    return has_mask || !voids.empty() || type.kind == SampleType::Kind::kFloat;
  }
  /// The values whose heights `--height-range` gives.
  [[nodiscard]] glm::dvec2 code_range() const {
    return type.kind == SampleType::Kind::kFloat ? glm::dvec2(0, 1)
                                                 : glm::dvec2(type.lowest_code(), type.highest_code());
  }
  /// The raster's nearest column and row, from ones that count from the west and the north.
  [[nodiscard]] glm::ivec2 as_stored(glm::ivec2 at) const;
  /// As `Raster::read`, with columns from the west and rows from the north.
  [[nodiscard]] Grid<float> read_values(std::vector<int> columns, std::vector<int> rows, int stride = 1) const;
  /// The same in metres, with NaN for voids.
  [[nodiscard]] Grid<float> read_heights(std::vector<int> columns, std::vector<int> rows, int stride = 1) const;
};

/// `count` numbers from `first`, `stride` apart.
std::vector<int> counting(int first, int count, int stride = 1);

}  // namespace overland::heightmap
