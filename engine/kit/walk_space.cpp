#include "engine/kit/walk_space.h"

#include <bit>
#include <cmath>
#include <tuple>

#include <glm/geometric.hpp>

namespace overland {
namespace {

constexpr int kWordBits = 64;

/// A bit for each cell at which `width` open ones start. Each row ends in a word of zeros.
Grid<uint64_t> wide_enough(const Grid<uint8_t>& floor, int width) {
  Grid<uint64_t> bits(floor.width() / kWordBits + 2, floor.height());
  for (int y = 0; y < floor.height(); ++y) {
    const std::span<uint64_t> words = bits.row(y);
    const std::span<const uint8_t> cells = floor.row(y);
    for (size_t first = 0; first < cells.size(); first += kWordBits) {
      uint64_t word = 0;
      for (size_t x = first; x < std::min(first + kWordBits, cells.size()); ++x)
        word |= uint64_t{cells[x]} << (x - first);
      words[first / kWordBits] = word;
    }
    for (int step = 1; step < width; ++step) {
      for (size_t i = 0; i + 1 < words.size(); ++i) words[i] &= words[i] >> 1 | words[i + 1] << (kWordBits - 1);
    }
  }
  return bits;
}

/// Those that `count` rows from `first` on have in common.
void add_common_runs(const Grid<uint64_t>& bits, int first, int count, std::vector<WalkSpace::Run>& runs) {
  uint64_t carried = 0;
  for (int i = 0; i < bits.width() && first + count <= bits.height(); ++i) {
    uint64_t word = ~uint64_t{0};
    for (int y = first; y < first + count; ++y) word &= bits(i, y);
    for (uint64_t edges = word ^ (word << 1 | carried); edges != 0; edges &= edges - 1) {
      const int bit = std::countr_zero(edges);
      if ((word >> bit & 1) != 0) runs.push_back({i * kWordBits + bit, 0});
      runs.back().last = i * kWordBits + bit - 1;
    }
    carried = word >> (kWordBits - 1);
  }
}

}  // namespace

std::span<const WalkSpace::Run> runs_from(std::span<const WalkSpace::Run> runs, int x) {
  return {std::partition_point(runs.begin(), runs.end(), [&](WalkSpace::Run run) { return run.last < x; }), runs.end()};
}

WalkSpace::WalkSpace(const WalkGrid& grid, double width)
    : grid_(grid), width_(static_cast<int>(std::clamp<double>(std::ceil(width / grid.cell - 1e-6), 1, kWidestCells))) {
  for (const Grid<uint8_t>& floor : grid.floors) add_floor(floor);
  find_stops();
}

/// Its last line is empty, which parts it from the next floor.
void WalkSpace::add_floor(const Grid<uint8_t>& floor) {
  const Grid<uint64_t> bits = wide_enough(floor, width_);
  lines_per_floor_ = floor.height() + 1;
  for (int y = 0; y < lines_per_floor_; ++y) {
    add_common_runs(bits, y, width_, lines_.items);
    add_common_runs(bits, y, width_ + 1, slabs_.items);
    lines_.end_row();
    slabs_.end_row();
  }
}

void WalkSpace::find_stops() {
  std::vector<Stop>& all = stops_.items;
  for (int link = 0; link < std::ssize(grid_.links); ++link) {
    const auto& [from, to] = grid_.links[link];
    has_portals_ |= from.area.centre() != to.area.centre();
    for (const glm::ivec2 node : nodes_at(from)) all.push_back({node.x, node.y, {0, 0}, link, false});
    for (const glm::ivec2 node : nodes_at(to)) all.push_back({node.x, node.y, {0, 0}, link, true});
  }
  // An obstacle has a corner where a slab's run ends and the line's goes on.
  for (int below = 0; below < line_count(); ++below) {
    for (const Run run : slab(below)) {
      for (const auto& [number, side] : {std::pair(below, 1), {below + 1, -1}}) {
        const Run along = *run_at({run.first, number});
        if (along.first < run.first) all.push_back({run.first, number, {-1, side}});
        if (along.last > run.last) all.push_back({run.last, number, {1, side}});
      }
    }
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const Stop& a, const Stop& b) { return std::tie(a.line, a.x) < std::tie(b.line, b.x); });
  exits_.resize(grid_.links.size());
  size_t next = 0;
  for (int number = 0; number < line_count(); ++number) {
    for (; next < all.size() && all[next].line == number; ++next) {
      if (all[next].is_exit) exits_[all[next].link].push_back(static_cast<int>(next));
    }
    stops_.starts.push_back(next);
  }
}

glm::dvec2 WalkSpace::position_of(glm::ivec2 node) const {
  return grid_.origin + (glm::dvec2(node.x, node.y % lines_per_floor_) + width_ / 2.0) * grid_.cell;
}

const WalkSpace::Run* WalkSpace::run_at(glm::ivec2 node) const {
  const std::span<const Run> runs = runs_from(line(node.y), node.x);
  return !runs.empty() && runs[0].first <= node.x ? runs.data() : nullptr;
}

std::vector<glm::ivec2> WalkSpace::nodes_on(int floor, const Rect& area) const {
  const Grid<uint8_t>& cells = grid_.floors.at(floor);
  const glm::dvec2 size(cells.width(), cells.height());
  const Rect own{(area.min - grid_.origin) / grid_.cell, (area.max - grid_.origin) / grid_.cell};
  const bool is_point = own.min == own.max;
  if (is_point && (!Rect{{0, 0}, size}.contains(own.min) ||
                   cells.clamped(static_cast<int>(own.min.x), static_cast<int>(own.min.y)) == 0))
    return {};
  // Under half a cell beyond the walker's side, so that it never reaches through a wall.
  const double slack = 0.499;
  const glm::ivec2 first = glm::clamp(glm::ceil(own.min - (width_ + slack)), glm::dvec2(0), size);
  const glm::ivec2 last = glm::clamp(glm::floor(own.max + slack), glm::dvec2(-1), size - 1.0);
  std::vector<glm::ivec2> nodes;
  for (int y = first.y; y <= last.y; ++y) {
    for (int x = first.x; x <= last.x; ++x) {
      if (const glm::ivec2 node(x, floor * lines_per_floor_ + y); run_at(node) != nullptr) nodes.push_back(node);
    }
  }
  if (!is_point) return nodes;
  const auto distance = [&](glm::ivec2 node) { return glm::distance(position_of(node), area.min); };
  double least = HUGE_VAL;
  for (const glm::ivec2 node : nodes) least = std::min(least, distance(node));
  std::erase_if(nodes, [&](glm::ivec2 node) { return distance(node) > least + 1e-6 * grid_.cell; });
  return nodes;
}

std::vector<glm::ivec2> WalkSpace::nodes_at(const WalkSpot& spot) const {
  std::vector<glm::ivec2> nodes;
  for (int floor = 0; floor < std::ssize(grid_.floors) && nodes.empty(); ++floor) {
    if (spot.floor == floor || spot.floor == WalkSpot::kLowestOpen) nodes = nodes_on(floor, spot.area);
  }
  return nodes;
}

WalkSpace::Reach WalkSpace::reach_from(const WalkSpot& spot) const {
  Reach reach(lines_.items.size());
  std::vector<bool> is_taken(grid_.links.size());
  std::vector<std::pair<Run, int>> waiting;
  const auto enter = [&](const Run& run, int number) {
    if (!reach[&run - lines_.items.data()]) waiting.emplace_back(run, number);
    reach[&run - lines_.items.data()] = true;
  };
  for (const glm::ivec2 node : nodes_at(spot)) enter(*run_at(node), node.y);
  while (!waiting.empty()) {
    const auto [run, number] = waiting.back();
    waiting.pop_back();
    for (const int next : {std::max(number - 1, 0), number + 1}) {
      for (const Run& other : runs_from(line(next), run.first)) {
        if (other.first > run.last) break;
        enter(other, next);
      }
    }
    for (const Stop& stop : grid_.links.empty() ? std::span<const Stop>() : stops_on(number)) {
      if (stop.link < 0 || stop.is_exit || stop.x < run.first || stop.x > run.last || is_taken[stop.link]) continue;
      is_taken[stop.link] = true;
      for (const int exit : exits_[stop.link])
        enter(*run_at({stops()[exit].x, stops()[exit].line}), stops()[exit].line);
    }
  }
  return reach;
}

bool WalkSpace::reaches(const Reach& reach, const WalkSpot& spot) const {
  const std::vector<glm::ivec2> nodes = nodes_at(spot);
  return std::any_of(nodes.begin(), nodes.end(),
                     [&](glm::ivec2 node) { return reach[run_at(node) - lines_.items.data()]; });
}

Grid<uint8_t> WalkSpace::cells_of(const Reach& reach) const {
  Grid<uint8_t> cells(grid_.floors.empty() ? 0 : grid_.floors[0].width(), lines_per_floor_ - 1);
  for (int number = 0; number < line_count(); ++number) {
    for (const Run& run : line(number)) {
      if (reach.empty() || reach[&run - lines_.items.data()])
        std::fill_n(&cells(run.first + width_ / 2, number % lines_per_floor_ + width_ / 2), run.last - run.first + 1,
                    1);
    }
  }
  return cells;
}

}  // namespace overland
