#pragma once

#include <span>

#include "engine/terrain/walkways.h"

namespace overland {

/// The configuration space of a square walker: where its middle can be. That is exact, also in a gap of just its width.
///
/// A node is a place where the walker lines up with the cells. A line is a row of nodes, and the lines of all floors
/// are numbered through. A slab lies between a line and the next. Thread-safe.
class WalkSpace {
 public:
  static constexpr int kWidestCells = 64;

  /// Free nodes, both ends included.
  struct Run {
    int first;
    int last;
  };
  /// A node where a shortest walk may turn, or take a link.
  struct Stop {
    int x;
    int line;
    glm::ivec2 obstacle{0};  ///< the quadrant that is blocked; 0 for the end of a link
    int link = -1;
    bool is_exit = false;  ///< of that link
  };
  /// By run of the lines.
  using Reach = std::vector<bool>;

  /// `grid` must outlive it. `width` is in world units, and counts as whole cells.
  WalkSpace(const WalkGrid& grid, double width);

  [[nodiscard]] const WalkGrid& grid() const { return grid_; }
  [[nodiscard]] int line_count() const { return static_cast<int>(lines_.starts.size()) - 1; }
  [[nodiscard]] std::span<const Run> line(int number) const { return lines_.row(number); }
  [[nodiscard]] std::span<const Run> slab(int above_line) const { return slabs_.row(above_line); }
  /// By line, and then from the west.
  [[nodiscard]] const std::vector<Stop>& stops() const { return stops_.items; }
  [[nodiscard]] std::span<const Stop> stops_on(int line) const { return stops_.row(line); }
  /// The stops at which a link ends.
  [[nodiscard]] const std::vector<int>& exits_of(int link) const { return exits_[link]; }
  /// Whether any link leads to another place, and not only to another floor.
  [[nodiscard]] bool has_portals() const { return has_portals_; }

  [[nodiscard]] glm::dvec2 position_of(glm::ivec2 node) const;
  /// The free ones at which the walker touches it. None for a point in a blocked cell.
  [[nodiscard]] std::vector<glm::ivec2> nodes_at(const WalkSpot& spot) const;
  /// Null if that node is blocked.
  [[nodiscard]] const Run* run_at(glm::ivec2 node) const;

  [[nodiscard]] Reach reach_from(const WalkSpot& spot) const;
  [[nodiscard]] bool reaches(const Reach& reach, const WalkSpot& spot) const;
  /// 1 in each cell that the walker's middle can be in, on any floor. An empty `reach` stands for everywhere.
  [[nodiscard]] Grid<uint8_t> cells_of(const Reach& reach) const;

 private:
  template <typename Item>
  struct Rows {
    std::vector<Item> items;
    std::vector<size_t> starts{0};

    [[nodiscard]] std::span<const Item> row(int number) const {
      return {items.data() + starts[number], starts[number + 1] - starts[number]};
    }
    void end_row() { starts.push_back(items.size()); }
  };

  void add_floor(const Grid<uint8_t>& floor);
  void find_stops();
  [[nodiscard]] std::vector<glm::ivec2> nodes_on(int floor, const Rect& area) const;

  const WalkGrid& grid_;
  int width_;  ///< in cells
  int lines_per_floor_ = 1;
  bool has_portals_ = false;
  Rows<Run> lines_;
  Rows<Run> slabs_;
  Rows<Stop> stops_;
  std::vector<std::vector<int>> exits_;
};

/// The first of `runs` that does not end before `x`, and all after it.
std::span<const WalkSpace::Run> runs_from(std::span<const WalkSpace::Run> runs, int x);

}  // namespace overland
