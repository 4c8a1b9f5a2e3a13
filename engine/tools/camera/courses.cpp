#include "engine/tools/camera/courses.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <set>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "engine/terrain/gazetteer.h"
#include "engine/terrain/queries.h"

namespace overland {
namespace {

using Line = std::vector<glm::dvec2>;

glm::dvec2 compass_way(double degrees) { return {std::sin(glm::radians(degrees)), std::cos(glm::radians(degrees))}; }

/// Joins the pieces of a network end to end, always taking the straightest way on.
class WayFollower {
 public:
  WayFollower(std::span<const Gazetteer::Line> pieces, glm::dvec2 near, double reach, double gap)
      : pieces_(pieces), gap_(gap) {
    for (size_t i = 0; i < pieces.size(); ++i) {
      for (const int end : {0, 1}) {
        if (glm::distance(glm::dvec2(pieces[i].at(end)), near) < reach)
          ends_.emplace(square_of(pieces[i].at(end)), 2 * i + end);
      }
    }
  }

  /// `end` is twice a piece's number, and 1 more to set out from its second point.
  [[nodiscard]] Line follow(size_t end, double length) const {
    Line line{point(end)};
    std::set<size_t> taken;
    for (std::optional<size_t> next = end; next && length > 0;) {
      taken.insert(*next / 2);
      const glm::dvec2 step = point(*next ^ 1) - point(*next);
      length -= glm::length(step);
      line.push_back(point(*next ^ 1));
      next = way_on(line.back(), step, taken);
    }
    return line;
  }

 private:
  [[nodiscard]] glm::dvec2 point(size_t end) const { return pieces_[end / 2].at(end % 2); }
  [[nodiscard]] std::pair<int, int> square_of(glm::dvec2 at) const {
    return {static_cast<int>(std::floor(at.x / gap_)), static_cast<int>(std::floor(at.y / gap_))};
  }

  [[nodiscard]] std::optional<size_t> way_on(glm::dvec2 at, glm::dvec2 step, const std::set<size_t>& taken) const {
    std::optional<size_t> best;
    double least = 2.3;  // a right angle, with a gap
    for (int i = 0; i < 9; ++i) {
      const auto [first, last] = ends_.equal_range(square_of(at + gap_ * glm::dvec2(glm::ivec2(i % 3 - 1, i / 3 - 1))));
      for (auto each = first; each != last; ++each) {
        const size_t end = each->second;
        const glm::dvec2 on = point(end ^ 1) - at;
        const double cost = 1.5 * (1 - glm::dot(on, step) / (glm::length(on) * glm::length(step) + 1e-9)) +
                            std::min(3 * glm::distance(point(end), at) / gap_, 0.7);
        if (cost >= least || taken.contains(end / 2)) continue;
        least = cost;
        best = end;
      }
    }
    return best;
  }

  std::span<const Gazetteer::Line> pieces_;
  double gap_;  ///< that may be bridged
  std::multimap<std::pair<int, int>, size_t> ends_;
};

double length_of(const Line& line) {
  double sum = 0;
  for (size_t i = 1; i < line.size(); ++i) sum += glm::distance(line[i - 1], line[i]);
  return sum;
}

Line follow_way(std::span<const Gazetteer::Line> pieces, const Pose& from, double length, double metre) {
  constexpr double kGapMetres = 150;
  const auto distance = [&](const Gazetteer::Line& piece) {
    return glm::distance(glm::dvec2(piece[0]), glm::dvec2(from.position));
  };
  const auto nearest = std::min_element(pieces.begin(), pieces.end(),
                                        [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
  if (nearest == pieces.end()) return {};
  const WayFollower follower(pieces, (*nearest)[0], length, kGapMetres * metre);
  const size_t ahead = 2 * (nearest - pieces.begin()) +
                       (glm::dot(glm::dvec2((*nearest)[1] - (*nearest)[0]), compass_way(from.heading)) < 0 ? 1 : 0);
  const Line onward = follower.follow(ahead, length);
  const Line back = follower.follow(ahead ^ 1, length);
  return 5 * length_of(onward) > length_of(back) ? onward : back;
}

/// A wall follower, with the sea for its wall.
Line follow_coast(const Source& source, const Pose& from, double length, double step) {
  constexpr int kWays = 24;
  const World& world = source.world();
  if (!world.sea_colour && !world.open_water) return {};
  const double level = (world.open_water ? world.open_water->level : world.lowest) + 0.05 / world.metres_per_unit;
  const Rect extent = world.layout.extent();
  const auto is_sea = [&](glm::dvec2 at) { return height_at(source, at).value_or(level) <= level; };
  glm::dvec2 own = glm::clamp(glm::dvec2(from.position), extent.min, extent.max);
  const bool is_at_sea = is_sea(own);
  std::optional<glm::dvec2> other;
  for (int i = 0; i < 40 * kWays && !other; ++i) {
    const glm::dvec2 at =
        own + compass_way(360.0 * i / kWays) * (step * std::pow(1.25, static_cast<double>(i) / kWays));
    if (extent.contains(at) && is_sea(at) != is_at_sea) other = at;
  }
  if (!other) return {};
  const glm::dvec2 seaward = is_at_sea ? own - *other : *other - own;
  while (glm::distance(own, *other) > step / 8) {
    const glm::dvec2 middle = (own + *other) / 2.0;
    (is_sea(middle) == is_at_sea ? own : *other) = middle;
  }
  double heading = glm::degrees(std::atan2(seaward.x, seaward.y));
  const double sea_side =
      glm::dot(compass_way(heading - 90), compass_way(from.heading)) > 0 ? 1 : -1;  // 1 on the right
  heading -= 90 * sea_side;
  Line line{own};
  while (step * static_cast<double>(line.size()) < length && extent.contains(line.back())) {
    const bool was_sea = is_sea(line.back() + step * compass_way(heading));
    int turns = 0;
    for (; turns < kWays && is_sea(line.back() + step * compass_way(heading)) == was_sea; ++turns)
      heading += (was_sea ? -sea_side : sea_side) * 360 / kWays;
    if (turns == kWays || (line.size() > 8 && glm::distance(line.back(), line[0]) < step)) break;
    line.push_back(line.back() + step * compass_way(heading));
  }
  return line;
}

/// Relief counts, and so does a shore. By eye.
double scenery_at(const Source& source, glm::dvec2 at, double reach) {
  const World& world = source.world();
  glm::dvec2 range(HUGE_VAL, -HUGE_VAL);
  for (int i = 0; i < 8; ++i) {
    const std::optional<double> height = height_at(source, at + compass_way(137.5 * i) * (reach * std::sqrt(i / 7.0)));
    if (!height) return -1;
    range = {std::min(range.x, *height), std::max(range.y, *height)};
  }
  const bool has_shore = world.sea_colour && range.x <= world.lowest && range.y > world.lowest;
  return (range.y - range.x) / reach + (has_shore ? 0.12 : 0);
}

/// Leg by leg, towards the best that lies ahead. It looks two legs on, or it would never find the mountains.
Line seek_scenery(const Source& source, const Pose& from, double length, double leg) {
  const Rect extent = source.world().layout.extent();
  Line line{glm::clamp(glm::dvec2(from.position), extent.min, extent.max)};
  for (double heading = from.heading; leg * static_cast<double>(line.size()) < length;) {
    std::pair best(-HUGE_VAL, heading);
    for (int turn = -150; turn <= 150; turn += 25) {
      const glm::dvec2 way = compass_way(heading + turn) * leg;
      const auto is_near = [&](glm::dvec2 seen) { return glm::distance(seen, line.back() + way) < 0.9 * leg; };
      const double merit = scenery_at(source, line.back() + way, leg / 4) +
                           0.5 * scenery_at(source, line.back() + 3.0 * way, leg / 4) - 0.00003 * turn * turn -
                           (std::any_of(line.begin(), line.end(), is_near) ? 0.3 : 0) -
                           (extent.contains(line.back() + way) ? 0 : 9);
      best = std::max(best, {merit, heading + turn});
    }
    heading = best.second;
    line.push_back(glm::clamp(line.back() + compass_way(heading) * leg, extent.min, extent.max));
  }
  return line;
}

}  // namespace

std::vector<glm::dvec2> find_course(const Source& source, const Pose& from, Course course, double length) {
  const World& world = source.world();
  const double metre = 1 / world.metres_per_unit;
  const double side = std::min(world.layout.extent().size().x, world.layout.extent().size().y);
  if (course == Course::kScenery) return seek_scenery(source, from, length, std::min(4000 * metre, side / 5));
  if (course == Course::kCoast) return follow_coast(source, from, length, std::min(120 * metre, side / 60));
  const Gazetteer* gazetteer = source.gazetteer();
  return gazetteer == nullptr
             ? Line()
             : follow_way(course == Course::kRoad ? gazetteer->roads : gazetteer->rivers, from, length, metre);
}

}  // namespace overland
