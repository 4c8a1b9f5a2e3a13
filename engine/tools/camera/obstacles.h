#pragma once

#include <map>

#include "engine/terrain/source.h"

namespace overland {

/// What stops someone on foot: the walls of a world's buildings and objects, cut off at the heights of hip and eye. It
/// asks the source, and keeps what it found nearby.
class Obstacles {
 public:
  /// `source` must outlive it.
  explicit Obstacles(const Source& source);

  /// Where a walker gets on the way from `from` to `to`, sliding along what is in the way.
  [[nodiscard]] glm::dvec2 walk(glm::dvec2 from, glm::dvec2 to);
  /// A spot near `position` with open sky above it and room to stand; `position` itself if it is one, or none is found.
  [[nodiscard]] glm::dvec2 open_spot_near(glm::dvec2 position, bool shuns_trees = false);

 private:
  using Wall = std::array<glm::dvec2, 2>;
  using Roof = std::array<glm::dvec2, 3>;

  /// What touches one finest chunk.
  struct Square {
    std::vector<Wall> walls;
    std::vector<Roof> roofs;
    std::vector<glm::dvec3> crowns;  ///< of trees: the foot, and the room that it needs
  };

  const Square& square_at(glm::dvec2 position);
  void add_crown(glm::dvec2 foot, glm::dvec2 size, Square& square) const;
  void add_buildings(ChunkKey key, Square& square) const;
  void add_objects(const Rect& area, Square& square) const;
  [[nodiscard]] glm::dvec2 pushed_clear(glm::dvec2 position);

  const Source* source_;
  double radius_;  ///< of the walker
  std::map<std::pair<int, int>, Square> squares_;
};

}  // namespace overland
