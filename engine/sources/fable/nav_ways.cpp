#include "engine/sources/fable/nav_ways.h"

#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::fable {
namespace {

constexpr int kCellsPerMetre = 2;  ///< as fine as the smallest leaves
constexpr int kMostFloors = 8;

/// Lays one level's section on the grid. `corner` is its first cell there.
struct LeafPainter {
  const NavSection& section;
  glm::ivec2 corner;
  glm::ivec2 size;  ///< in cells
  WalkGrid& grid;

  [[nodiscard]] CellRect cells_of(const NavNode& leaf) const {
    const auto cell = [&](float side) {
      return glm::ivec2(glm::clamp((glm::vec2(leaf.x, leaf.y) + side * leaf.side()) * float{kCellsPerMetre},
                                   glm::vec2(0), glm::vec2(size)));
    };
    return {cell(-0.5F), cell(0.5F)};
  }

  /// Leaves that touch without a link have a wall between them, which takes a cell.
  [[nodiscard]] bool is_walled(const NavNode& leaf, glm::ivec2 beyond) const {
    const glm::dvec2 at = (glm::dvec2(beyond) + 0.5) / double{kCellsPerMetre};
    const NavNode* other = beyond.x < size.x && beyond.y < size.y ? section.node_at(leaf.layer, at.x, at.y) : nullptr;
    return is_open(other) && other != &leaf &&
           std::count(leaf.neighbours.begin(), leaf.neighbours.end(), other->id) == 0;
  }

  void paint(const NavNode& leaf) const {
    const CellRect cells = cells_of(leaf);
    for (int y = cells.min.y; y < cells.max.y; ++y) {
      for (int x = cells.min.x; x < cells.max.x; ++x) {
        const bool has_wall = (x + 1 == cells.max.x && is_walled(leaf, {x + 1, y})) ||
                              (y + 1 == cells.max.y && is_walled(leaf, {x, y + 1}));
        if (!has_wall) grid.floors[leaf.layer](corner.x + x, corner.y + y) = 1;
      }
    }
    for (const uint32_t id : leaf.neighbours) {
      const NavNode* other = section.find(id);
      if (!is_open(other) || other->layer == leaf.layer) continue;
      const CellRect shared = cells_of(other->depth > leaf.depth ? *other : leaf);
      const glm::dvec2 at = grid.origin + (glm::dvec2(corner + (shared.min + shared.max - 1) / 2) + 0.5) * grid.cell;
      grid.links.push_back({WalkSpot::at(at, leaf.layer), WalkSpot::at(at, other->layer)});
    }
  }
};

}  // namespace

double NavWays::least_width() const { return 1.0 / kCellsPerMetre; }

std::vector<int> NavWays::cluster_of(int level) const {
  std::vector<int> cluster{level};
  for (size_t i = 0; i < cluster.size(); ++i) {
    const CellRect cells = map_.cells_of(cluster[i]);
    for (const int other : map_.levels_in({glm::max(cells.min - 1, 0), glm::min(cells.max + 1, map_.layout().cells)})) {
      if (!atlas_.levels[other].sections.empty() && std::count(cluster.begin(), cluster.end(), other) == 0)
        cluster.push_back(other);
    }
  }
  return cluster;
}

std::shared_ptr<const WalkGrid> NavWays::around(glm::dvec2 position) const {
  const Layout& layout = map_.layout();
  const int first = layout.extent().contains(position) ? map_.owner_of(layout.cell_at(position)) : -1;
  if (first < 0) return std::make_shared<const WalkGrid>();
  std::vector<std::pair<int, std::shared_ptr<const Navigation>>> levels;
  CellRect whole = map_.cells_of(first);
  int floors = 1;
  for (const int level : cluster_of(first)) {
    const NavSection* section = levels.emplace_back(level, store_.navigation(level)).second->choose(section_);
    whole = whole.joined(map_.cells_of(level));
    if (section != nullptr) floors = std::clamp(section->layers, floors, kMostFloors);
  }
  const glm::ivec2 size = (whole.max - whole.min) * kCellsPerMetre;
  if (uint64_t{1} * size.x * size.y * floors > limits::kWalkCells)
    throw InputError(
        atlas_.levels[first].description,
        "lies among levels that cover over " + grouped(limits::kWalkCells) + " cells, which is too much for a route");
  auto grid = std::make_shared<WalkGrid>(WalkGrid{layout.to_world(whole.min), least_width()});
  grid->floors.assign(floors, {size.x, size.y});
  for (const auto& [level, navigation] : levels) {
    const NavSection* section = navigation->choose(section_);
    if (section == nullptr) continue;
    const CellRect cells = map_.cells_of(level);
    const LeafPainter painter{*section, (cells.min - whole.min) * kCellsPerMetre,
                              (cells.max - cells.min) * kCellsPerMetre, *grid};
    for (const NavNode& node : section->nodes) {
      if (is_open(&node) && node.layer < floors) painter.paint(node);
    }
  }
  return grid;
}

}  // namespace overland::fable
