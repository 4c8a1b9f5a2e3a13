#pragma once

#include "engine/kit/occupancy.h"
#include "engine/sources/fable/level_store.h"

namespace overland::fable {

/// Which level lies where, on a grid that starts at the world's south-west. Thread-safe.
class LevelMap {
 public:
  /// `atlas` must outlive it.
  explicit LevelMap(const Atlas& atlas);

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] CellRect cells_of(int level) const;
  [[nodiscard]] bool touches(const CellRect& cells) const;
  /// The levels that may touch the 32-metre square around a sample.
  [[nodiscard]] std::span<const int> levels_near(glm::ivec2 sample) const;
  /// Those that have cells in `cells`, each once.
  [[nodiscard]] std::vector<int> levels_in(const CellRect& cells) const;

  /// The level whose point a sample shows; -1 if there is none. Neighbours store their shared line twice: a level's
  /// last row and column count only where no other owns them, and its far corner, which is no real sample, last of all.
  [[nodiscard]] int owner_of(glm::ivec2 sample) const;

 private:
  const Atlas& atlas_;
  Layout layout_;
  std::unordered_map<uint64_t, std::vector<int>> squares_;
  Occupancy occupancy_;
};

/// Looks up the points under a grid of samples. It remembers the level it last used, so each thread makes its own.
class PointFinder {
 public:
  struct Found {
    const HeightPoint* point = nullptr;  ///< null where there is no ground; valid until the next call
    const Ground* ground = nullptr;
  };

  PointFinder(const LevelMap& map, const LevelStore& store, const SampleGrid& grid)
      : map_(map), store_(store), is_coarse_(grid.stride >= kOutlineStride) {}

  Found at(glm::ivec2 sample);

 private:
  const LevelMap& map_;
  const LevelStore& store_;
  bool is_coarse_;
  int held_number_ = -1;
  std::shared_ptr<const Level> held_;
};

}  // namespace overland::fable
