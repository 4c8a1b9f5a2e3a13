#include "engine/tools/camera/camera_path.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "engine/terrain/queries.h"

namespace overland {
namespace {

double wrapped(double value, double period) { return value - period * std::floor(value / period); }

/// Between the middle two, on a cubic curve that never overshoots a stop.
double on_curve(const std::array<double, 4>& stops, double t) {
  const auto slope = [&](size_t stop) {
    const double before = stops.at(stop) - stops.at(stop - 1);
    const double after = stops.at(stop + 1) - stops.at(stop);
    return before * after > 0 ? 2 * before * after / (before + after) : 0.0;
  };
  return glm::mix(stops[1], stops[2], t * t * (3 - 2 * t)) + t * (1 - t) * ((1 - t) * slope(1) - t * slope(2));
}

double turn_between(double from, double to) { return std::remainder(to - from, 360); }

/// A slightly earlier stop is a slip of the slider, not the next day.
double hours_between(const FlightFrame& from, const FlightFrame& to) {
  return wrapped(to.hour.value_or(0) - from.hour.value_or(0) + 1, 24) - 1;
}

/// From the second of four stops to the third. The others set its speed at the ends.
void add_short_leg(const std::array<FlightFrame, 4>& stops, int frames, std::vector<FlightFrame>& shots) {
  const auto curve = [&](double t, double start, const auto& step) {
    const double end = start + step(stops[1], stops[2]);
    return on_curve({start - step(stops[0], stops[1]), start, end, end + step(stops[2], stops[3])}, t);
  };
  for (int frame = 0; frame < frames; ++frame) {
    const double t = static_cast<double>(frame) / frames;
    FlightFrame& shot = shots.emplace_back(stops[1]);
    using Stop = const FlightFrame&;
    for (int axis = 0; axis < 3; ++axis)
      shot.pose.position[axis] = curve(t, shot.pose.position[axis],
                                       [&](Stop a, Stop b) { return b.pose.position[axis] - a.pose.position[axis]; });
    shot.pose.heading = wrapped(
        curve(t, shot.pose.heading, [](Stop a, Stop b) { return turn_between(a.pose.heading, b.pose.heading); }), 360);
    shot.pose.pitch = curve(t, shot.pose.pitch, [](Stop a, Stop b) { return b.pose.pitch - a.pose.pitch; });
    if (shot.hour) shot.hour = wrapped(curve(t, *shot.hour, hours_between), 24);
  }
}

double clearance_of(const Source& source, const Pose& pose) {
  const World& world = source.world();
  constexpr double kLeastMetres = 20;
  return std::max(pose.position.z - height_at(source, pose.position).value_or(world.height_range().x),
                  kLeastMetres / world.metres_per_unit);
}

bool is_long(const Source& source, const Pose& from, const Pose& to) {
  constexpr double kLeastMetres = 1500;
  constexpr double kLeastPerClearance = 6;
  const double length = glm::distance(glm::dvec2(from.position), glm::dvec2(to.position));
  return length * source.world().metres_per_unit > kLeastMetres &&
         length > kLeastPerClearance * (clearance_of(source, from) + clearance_of(source, to)) / 2;
}

/// The ground seems to pass at one pace all the way: a geodesic of the hyperbolic plane of distance and height (van
/// Wijk and Nuij, "Smooth and Efficient Zooming and Panning", 2003). Times and angles are by eye.
void add_long_leg(const Source& source, const FlightFrame& from, const FlightFrame& to, int usual_frames,
                  std::vector<FlightFrame>& shots) {
  constexpr double kFlatness = 9;  // it climbs to about half its length over this
  const glm::dvec2 heights(clearance_of(source, from.pose), clearance_of(source, to.pose));
  const glm::dvec3 start = from.pose.position - glm::dvec3(0, 0, heights.x);
  const glm::dvec3 way = to.pose.position - glm::dvec3(0, 0, heights.y) - start;
  const double length = glm::length(glm::dvec2(way)) / kFlatness;
  const double summit = (length * length + heights.y * heights.y - heights.x * heights.x) / (2 * length);
  const double radius = std::hypot(summit, heights.x);
  const glm::dvec2 arc(std::asinh(-summit / heights.x), std::asinh((length - summit) / heights.y));
  const double course = glm::degrees(std::atan2(way.x, way.y));
  const glm::dvec2 turns(turn_between(from.pose.heading, course), turn_between(course, to.pose.heading));
  const glm::dvec2 turning = 0.4 + glm::abs(turns) / 130.0;  // in usual legs, like the next
  const double duration = 0.6 + 0.6 * (arc.y - arc.x) + 0.7 * (turning.x + turning.y);
  const auto frames = static_cast<int>(std::ceil(duration * usual_frames));
  const auto ease = [](double t) { return glm::smoothstep(0.0, 1.0, t); };
  shots.push_back(from);
  for (int frame = 1; frame < frames; ++frame) {
    const double t = static_cast<double>(frame) / frames;
    const double along = glm::mix(arc.x, arc.y, ease(t));
    const double height = radius / std::cosh(along);
    const double out = ease(t * duration / turning.x);
    const double in = 1 - ease((1 - t) * duration / turning.y);
    const double cruise_pitch = glm::mix(-11.0, -24.0, ease(height * source.world().metres_per_unit / 15'000));
    shots.push_back(
        {{start + way * ((summit + radius * std::tanh(along)) / length) + glm::dvec3(0, 0, height),
          wrapped(from.pose.heading + out * turns.x + in * turns.y, 360),
          glm::mix(glm::mix(from.pose.pitch, cruise_pitch, out), to.pose.pitch, in)},
         from.hour ? std::optional(wrapped(*from.hour + ease(t) * hours_between(from, to), 24)) : std::nullopt});
  }
}

/// Lifts a leg as a blanket lies over stones: by at least what each frame needs, and not at all at its ends.
void lift_over_ground(const Source& source, std::span<FlightFrame> leg) {
  const auto clearance = [&](const FlightFrame& shot) {
    return shot.pose.position.z - height_at(source, shot.pose.position).value_or(-HUGE_VAL);
  };
  const double wanted = std::min(clearance(leg.front()), clearance(leg.back()));
  if (!std::isfinite(wanted)) return;
  std::vector<double> needs(leg.size());
  for (size_t i = 1; i + 1 < leg.size(); ++i) needs[i] = std::max(wanted / 2 - clearance(leg[i]), 0.0);
  std::vector<double> lifts = needs;
  for (size_t round = 0; round < std::min<size_t>(leg.size() * leg.size() / 16, 20'000); ++round) {
    for (size_t i = 1; i + 1 < leg.size(); ++i) lifts[i] = std::max(needs[i], (lifts[i - 1] + lifts[i + 1]) / 2);
  }
  for (size_t i = 0; i < leg.size(); ++i) leg[i].pose.position.z += lifts[i];
}

}  // namespace

std::vector<FlightFrame> smooth_flight(const Source& source, std::span<const FlightFrame> stops, int frames_per_leg) {
  if (stops.empty()) return {};
  std::vector<bool> are_long;
  for (size_t leg = 0; leg + 1 < stops.size(); ++leg)
    are_long.push_back(is_long(source, stops[leg].pose, stops[leg + 1].pose));
  std::vector<FlightFrame> shots;
  for (size_t leg = 0; leg < are_long.size(); ++leg) {
    const size_t first = shots.size();
    const size_t before = leg > 0 && !are_long[leg - 1] ? leg - 1 : leg;
    const size_t after = leg + 1 < are_long.size() && !are_long[leg + 1] ? leg + 2 : leg + 1;
    are_long[leg] ? add_long_leg(source, stops[leg], stops[leg + 1], frames_per_leg, shots)
                  : add_short_leg({stops[before], stops[leg], stops[leg + 1], stops[after]}, frames_per_leg, shots);
    shots.push_back(stops[leg + 1]);
    lift_over_ground(source, std::span(shots).subspan(first));
    shots.pop_back();
  }
  shots.push_back(stops.back());
  return shots;
}

FlightFrame frame_at(std::span<const FlightFrame> frames, double number) {
  const auto first = static_cast<size_t>(number);
  if (first + 1 >= frames.size()) return frames.back();
  const FlightFrame& next = frames[first + 1];
  const double t = number - static_cast<double>(first);
  FlightFrame shot = frames[first];
  shot.pose = {glm::mix(shot.pose.position, next.pose.position, t),
               wrapped(shot.pose.heading + t * turn_between(shot.pose.heading, next.pose.heading), 360),
               glm::mix(shot.pose.pitch, next.pose.pitch, t)};
  return shot;
}

}  // namespace overland
