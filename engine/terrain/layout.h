#pragma once

#include <algorithm>
#include <cstdint>

#include "engine/terrain/geometry.h"

namespace overland {

/// The most cells along a chunk's side. Coarser chunks cover more ground by skipping samples.
constexpr int kChunkCells = 128;

/// Cells of the full-detail grid, from `min` up to but without `max`. Cell (0, 0) is the south-western one.
struct CellRect {
  glm::ivec2 min{0};
  glm::ivec2 max{0};

  [[nodiscard]] CellRect joined(const CellRect& other) const {
    return {glm::min(min, other.min), glm::max(max, other.max)};
  }
};

/// Evenly spaced samples of the full-detail grid. Sample (x, y) is the south-west corner of cell (x, y).
struct SampleGrid {
  glm::ivec2 first{0};
  int stride = 1;
  glm::ivec2 count{1};

  [[nodiscard]] int x(int column) const { return first.x + column * stride; }
  [[nodiscard]] int y(int row) const { return first.y + row * stride; }
  [[nodiscard]] glm::ivec2 at(int column, int row) const { return {x(column), y(row)}; }
  [[nodiscard]] glm::ivec2 last() const { return first + (count - 1) * stride; }
};

/// A node of the quadtree. Level 0 is the finest; x counts east and y north, in chunks of that level.
struct ChunkKey {
  int level = 0;
  int x = 0;
  int y = 0;

  [[nodiscard]] ChunkKey parent() const { return {level + 1, x >> 1, y >> 1}; }
  /// Quarters 0 to 3: south-west, south-east, north-west, north-east.
  [[nodiscard]] ChunkKey child(int quarter) const { return {level - 1, 2 * x + (quarter & 1), 2 * y + (quarter >> 1)}; }
  bool operator==(const ChunkKey&) const = default;

  struct Hash {
    size_t operator()(const ChunkKey& key) const {
      return (static_cast<size_t>(key.y) * 1'000'003 + static_cast<size_t>(key.x)) * 32 +
             static_cast<size_t>(key.level);
    }
  };
};

/// Where a world's full-detail grid lies, and how it is cut into chunks.
struct Layout {
  glm::dvec2 origin{0};                  ///< world position of sample (0, 0)
  double spacing = 1;                    ///< world units between samples, going east
  glm::ivec2 cells{1};                   ///< one less than the samples; under 2^24, which floats count exactly
  int finest_chunk_cells = kChunkCells;  ///< a power of two, from 2 to `kChunkCells`
  double aspect = 1;                     ///< the spacing going north, over `spacing`. Plants and buildings need 1

  [[nodiscard]] glm::dvec2 cell_size() const { return {spacing, spacing * aspect}; }
  [[nodiscard]] glm::dvec2 to_world(glm::dvec2 sample) const { return origin + sample * cell_size(); }
  [[nodiscard]] glm::dvec2 to_grid(glm::dvec2 world) const { return (world - origin) / cell_size(); }
  /// The cell that holds a position, or the nearest one. A position typed in decimals lands on the edge that it means.
  [[nodiscard]] glm::ivec2 cell_at(glm::dvec2 world) const {
    return glm::clamp(to_grid(world) + 1e-7, glm::dvec2(0), glm::dvec2(cells - 1));
  }
  [[nodiscard]] glm::ivec2 nearest_sample(glm::dvec2 world) const {
    return glm::clamp(to_grid(world) + 0.5, glm::dvec2(0), glm::dvec2(cells));
  }
  [[nodiscard]] Rect extent() const { return {origin, to_world(cells)}; }

  /// Full-detail cells along the side of a chunk of that level.
  [[nodiscard]] int span(int level) const { return finest_chunk_cells << level; }
  [[nodiscard]] ChunkKey root() const {
    int level = 0;
    while (span(level) < std::max(cells.x, cells.y)) ++level;
    return {level, 0, 0};
  }
  /// The part of a chunk that lies inside the world; empty if none does.
  [[nodiscard]] CellRect cells_of(ChunkKey key) const {
    const glm::ivec2 first = glm::ivec2(key.x, key.y) * span(key.level);
    return {glm::min(first, cells), glm::min(first + span(key.level), cells)};
  }
  [[nodiscard]] SampleGrid samples_of(ChunkKey key) const {
    const int across = std::min(span(key.level), kChunkCells);
    return {glm::ivec2(key.x, key.y) * span(key.level), span(key.level) / across, glm::ivec2(across + 1)};
  }
};

}  // namespace overland
