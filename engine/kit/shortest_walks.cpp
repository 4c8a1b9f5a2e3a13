#include "engine/kit/shortest_walks.h"

#include <queue>
#include <tuple>

#include <glm/geometric.hpp>

#include "formats/progress_scope.h"

namespace overland {
namespace {

using Stop = WalkSpace::Stop;

/// Of rays, in nodes east for each line. Equal fractions of whole numbers give equal doubles, so tests are exact.
struct Wedge {
  static constexpr double kLevel = 1e6;

  double least = -kLevel;
  double most = kLevel;
  int lines = 0;  ///< that it has come so far
};

/// Stops are numbered through: the space's, then those of the goals, then those of the start.
class WalkSearch {
 public:
  WalkSearch(const WalkSpace& space, const WalkSpot& from, std::span<const WalkSpot> to, double longest)
      : space_(space), from_(from), to_(to), longest_(longest), found_(to.size()) {}

  std::vector<std::optional<Walk>> run() {
    size_t left = add_goals();
    const size_t goals = own_.size();
    for (const glm::ivec2 node : space_.nodes_at(from_)) own_.push_back({node.x, node.y, {0, 0}, -1, true});
    goals_ = std::span(own_).first(goals);
    costs_.assign(space_.stops().size() + own_.size(), HUGE_VAL);
    parents_.assign(costs_.size(), -1);
    for (size_t i = space_.stops().size() + goals; i < costs_.size(); ++i)
      offer(static_cast<int>(i), -1, gap_to(from_, stop(i)));
    for (size_t round = 1; left > 0 && !open_.empty(); ++round) {
      const auto [estimate, cost, number] = open_.top();
      open_.pop();
      if (cost > costs_[number]) continue;
      if (round % 4096 == 0) ProgressScope::report(0);  // so that it can be cancelled
      const Stop& here = stop(number);
      if (number < std::ssize(space_.stops()) || here.is_exit) {
        leave(number);
      } else if (!found_[here.link]) {
        found_[here.link] = walk_to(number);
        --left;
      }
    }
    return std::move(found_);
  }

 private:
  [[nodiscard]] const Stop& stop(size_t number) const {
    return number < space_.stops().size() ? space_.stops()[number] : own_[number - space_.stops().size()];
  }
  [[nodiscard]] glm::dvec2 position_of(const Stop& at) const { return space_.position_of({at.x, at.line}); }
  [[nodiscard]] double gap_to(const WalkSpot& spot, const Stop& at) const {
    const glm::dvec2 position = position_of(at);
    return glm::distance(position, glm::clamp(position, spot.area.min, spot.area.max));
  }

  /// Their `link` is their spot. One that cannot be reached is left out, or all the rest would be searched for it.
  size_t add_goals() {
    const WalkSpace::Reach reach = longest_ < HUGE_VAL ? WalkSpace::Reach() : space_.reach_from(from_);
    size_t count = 0;
    for (int spot = 0; spot < std::ssize(to_); ++spot) {
      if (!reach.empty() && !space_.reaches(reach, to_[spot])) continue;
      for (const glm::ivec2 node : space_.nodes_at(to_[spot])) own_.push_back({node.x, node.y, {0, 0}, spot});
      ++count;
    }
    std::stable_sort(own_.begin(), own_.end(),
                     [](const Stop& a, const Stop& b) { return std::tie(a.line, a.x) < std::tie(b.line, b.x); });
    return count;
  }

  void offer(int number, int parent, double cost) {
    if (cost >= costs_[number]) return;
    const bool has_heuristic = to_.size() == 1 && !space_.has_portals();
    const double estimate = cost + (has_heuristic && !is_goal(number) ? gap_to(to_[0], stop(number)) : 0);
    if (estimate > longest_) return;
    costs_[number] = cost;
    parents_[number] = parent;
    open_.emplace(estimate, cost, number);
  }
  [[nodiscard]] bool is_goal(int number) const { return number >= std::ssize(space_.stops()) && !stop(number).is_exit; }

  /// Offers the stops of a line from one node to another, all of which `parent` sees.
  void see(int parent, int line, int first, int last) {
    const Stop& eye = stop(parent);
    const auto visit = [&](std::span<const Stop> stops, const Stop* base, size_t base_number) {
      auto next = std::partition_point(stops.begin(), stops.end(), [&](const Stop& each) {
        return std::tie(each.line, each.x) < std::tie(line, first);
      });
      for (; next != stops.end() && next->line == line && next->x <= last; ++next) {
        const glm::ivec2 way(next->x - eye.x, line - eye.line);
        // A string that runs into a corner, or out of it, cannot bend round it.
        const glm::ivec2 inward = glm::sign(way) * next->obstacle;
        if (next->is_exit || inward.x * inward.y > 0 ||
            (way == glm::ivec2(0) && eye.obstacle != glm::ivec2(0) && next->obstacle != glm::ivec2(0)))
          continue;
        const auto number = static_cast<int>(base_number + (&*next - base));
        const double rest = is_goal(number) ? gap_to(to_[next->link], *next) : 0;
        offer(number, parent, costs_[parent] + glm::length(glm::dvec2(way)) * space_.grid().cell + rest);
      }
    };
    visit(space_.stops_on(line), space_.stops().data(), 0);
    if (!goals_.empty() && line >= goals_.front().line && line <= goals_.back().line)
      visit(goals_, own_.data(), space_.stops().size());
  }

  /// `north` is 1 or -1.
  void scan(int parent, int north, Wedge whole) {
    const Stop eye = stop(parent);
    const auto west_of = [&](const Wedge& wedge) {
      return static_cast<int>(std::ceil(eye.x + wedge.least * wedge.lines - 1e-7));
    };
    const auto east_of = [&](const Wedge& wedge) {
      return static_cast<int>(std::floor(eye.x + wedge.most * wedge.lines + 1e-7));
    };
    wedges_.assign(1, whole);
    while (!wedges_.empty()) {
      const Wedge wedge = wedges_.back();
      wedges_.pop_back();
      const int line = eye.line + north * wedge.lines;
      if (line + north < 0) continue;
      const int east = east_of(wedge);
      for (const WalkSpace::Run run : runs_from(space_.slab(std::min(line, line + north)), west_of(wedge))) {
        if (run.first > east) break;
        Wedge next{wedge.least, wedge.most, wedge.lines + 1};
        for (int lines = std::max(wedge.lines, 1); lines <= next.lines; ++lines) {
          next.least = std::max(next.least, static_cast<double>(run.first - eye.x) / lines);
          next.most = std::min(next.most, static_cast<double>(run.last - eye.x) / lines);
        }
        if (next.least > next.most) continue;
        see(parent, line + north, west_of(next), east_of(next));
        if (costs_[parent] + next.lines * space_.grid().cell < longest_) wedges_.push_back(next);
      }
    }
  }

  void leave(int number) {
    const Stop& here = stop(number);
    if (here.link >= 0 && !here.is_exit) {
      const WalkGrid::Link& link = space_.grid().links[here.link];
      for (const int exit : space_.exits_of(here.link))
        offer(exit, number,
              costs_[number] +
                  (link.from.floor != link.to.floor ? glm::distance(position_of(here), position_of(stop(exit))) : 0));
      return;
    }
    const WalkSpace::Run run = *space_.run_at({here.x, here.line});
    const glm::ivec2 way = here.is_exit
                               ? glm::ivec2(0)
                               : glm::ivec2(here.x - stop(parents_[number]).x, here.line - stop(parents_[number]).line);
    if (way == glm::ivec2(0)) {
      see(number, here.line, run.first, run.last);
      for (const int north : {-1, 1}) scan(number, north, {});
      return;
    }
    const glm::ivec2 inward = way * here.obstacle;
    const double slope =
        way.y != 0 ? static_cast<double>(way.x) / std::abs(way.y) : way.x * Wedge::kLevel / std::abs(way.x);
    if (inward.x >= 0 && inward.y < 0) {  // round to the wall that lies along the line
      const double level = here.obstacle.x * Wedge::kLevel;
      scan(number, -here.obstacle.y, {std::min(slope, level), std::max(slope, level)});
      see(number, here.line, level > 0 ? here.x : run.first, level > 0 ? run.last : here.x);
    } else if (inward.x < 0) {  // round to the one across it
      scan(number, here.obstacle.y, {std::min(slope, 0.0), std::max(slope, 0.0)});
    }
  }

  [[nodiscard]] Walk walk_to(int goal) const {
    std::vector<int> stops;
    for (int number = goal; number >= 0; number = parents_[number]) stops.insert(stops.begin(), number);
    Walk walk;
    const auto add = [&](glm::dvec2 point, bool is_jump) {
      if (!walk.points.empty() && walk.points.back() == point) return;
      if (is_jump) walk.jumps.push_back(walk.points.size());
      if (!is_jump && !walk.points.empty()) walk.length += glm::distance(walk.points.back(), point);
      walk.points.push_back(point);
    };
    // A point takes the place of the node of its own cell.
    const auto stands_for = [&](const WalkSpot& spot, int number) {
      return spot.area.min == spot.area.max && gap_to(spot, stop(number)) < 0.71 * space_.grid().cell;
    };
    const WalkSpot& end = to_[stop(goal).link];
    if (from_.area.min == from_.area.max) add(from_.area.min, false);
    for (const int number : stops) {
      const Stop& here = stop(number);
      if ((number == stops[0] && stands_for(from_, number)) || (number == goal && stands_for(end, number))) continue;
      const WalkGrid::Link* link = here.is_exit && here.link >= 0 ? &space_.grid().links[here.link] : nullptr;
      add(position_of(here), link != nullptr && link->from.floor == link->to.floor);
    }
    if (end.area.min == end.area.max) add(end.area.min, false);
    return walk;
  }

  using Candidate = std::tuple<double, double, int>;  ///< the estimate, the cost so far, and the stop

  const WalkSpace& space_;
  const WalkSpot& from_;
  std::span<const WalkSpot> to_;
  double longest_;
  std::vector<Stop> own_;
  std::span<const Stop> goals_;
  std::vector<double> costs_;
  std::vector<int> parents_;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> open_;
  std::vector<Wedge> wedges_;
  std::vector<std::optional<Walk>> found_;
};

}  // namespace

std::vector<std::optional<Walk>> shortest_walks(const WalkSpace& space, const WalkSpot& from,
                                                std::span<const WalkSpot> to, double longest) {
  return WalkSearch(space, from, to, longest).run();
}

}  // namespace overland
