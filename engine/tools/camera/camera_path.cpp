#include "engine/tools/camera/camera_path.h"

#include <algorithm>
#include <cmath>

#include "engine/terrain/queries.h"

namespace overland {
namespace {

double wrapped(double value, double period) { return value - period * std::floor(value / period); }

/// A value for each frame, on a cubic curve that never overshoots a stop.
std::vector<double> curve_through(const std::vector<double>& stops, int frames_per_leg) {
  const auto slope = [&](size_t stop) {
    if (stop == 0 || stop + 1 == stops.size()) return 0.0;
    const double before = stops[stop] - stops[stop - 1];
    const double after = stops[stop + 1] - stops[stop];
    return before * after > 0 ? 2 * before * after / (before + after) : 0.0;
  };
  std::vector<double> values;
  for (size_t leg = 0; leg + 1 < stops.size(); ++leg) {
    for (int frame = 0; frame < frames_per_leg; ++frame) {
      const double t = static_cast<double>(frame) / frames_per_leg;
      values.push_back(glm::mix(stops[leg], stops[leg + 1], t * t * (3 - 2 * t)) +
                       t * (1 - t) * ((1 - t) * slope(leg) - t * slope(leg + 1)));
    }
  }
  values.push_back(stops.back());
  return values;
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
  std::vector<double> geomorph_offsets = needs;
  for (size_t round = 0; round < std::min<size_t>(leg.size() * leg.size() / 16, 20'000); ++round) {
    for (size_t i = 1; i + 1 < leg.size(); ++i)
      geomorph_offsets[i] = std::max(needs[i], (geomorph_offsets[i - 1] + geomorph_offsets[i + 1]) / 2);
  }
  for (size_t i = 0; i < leg.size(); ++i) leg[i].pose.position.z += geomorph_offsets[i];
}

}  // namespace

std::vector<FlightFrame> smooth_flight(const Source& source, std::span<const FlightFrame> stops, int frames_per_leg) {
  if (stops.empty()) return {};
  // Each step between stops is taken to lie from `least_step` to one `period` more.
  const auto curve = [&](const auto& value_of, double period = 0, double least_step = 0) {
    std::vector<double> values;
    for (const FlightFrame& stop : stops) {
      const double value = value_of(stop);
      values.push_back(values.empty() || period == 0
                           ? value
                           : values.back() + least_step + wrapped(value - values.back() - least_step, period));
    }
    return curve_through(values, frames_per_leg);
  };
  const std::vector<double> x = curve([](const FlightFrame& stop) { return stop.pose.position.x; });
  const std::vector<double> y = curve([](const FlightFrame& stop) { return stop.pose.position.y; });
  const std::vector<double> z = curve([](const FlightFrame& stop) { return stop.pose.position.z; });
  const std::vector<double> heading = curve([](const FlightFrame& stop) { return stop.pose.heading; }, 360, -180);
  const std::vector<double> pitch = curve([](const FlightFrame& stop) { return stop.pose.pitch; });
  // A slightly earlier stop is a slip of the slider, not the next day.
  const std::vector<double> hour = curve([](const FlightFrame& stop) { return stop.hour.value_or(0); }, 24, -1);

  std::vector<FlightFrame> shots;
  shots.reserve(x.size());
  for (size_t i = 0; i < x.size(); ++i)
    shots.push_back({{{x[i], y[i], z[i]}, wrapped(heading[i], 360), pitch[i]},
                     stops[0].hour ? std::optional(wrapped(hour[i], 24)) : std::nullopt});
  for (size_t leg = 0; leg + 1 < stops.size(); ++leg)
    lift_over_ground(source, std::span(shots).subspan(leg * frames_per_leg, frames_per_leg + 1));
  return shots;
}

}  // namespace overland
