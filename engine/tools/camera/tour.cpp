#include "engine/tools/camera/tour.h"

#include <cmath>

#include <glm/geometric.hpp>

#include "engine/tools/camera/viewpoints.h"

namespace overland {
namespace {

constexpr double kStaySeconds = 7;
constexpr double kDegreesPerSecond = 7;
constexpr double kTravelSlowdown = 2;

}  // namespace

const Place* Tour::choose(const World& world, glm::dvec2 from) {
  if (visited_.size() == world.places.size()) visited_.clear();
  // Twice as far is worth 25 points of importance.
  const auto appeal = [&](const Place& place) {
    return visited_.contains(&place)
               ? -HUGE_VAL
               : place.importance - 25 * std::log2(glm::distance(place.position, from) + place.radius + 1);
  };
  const auto best = std::max_element(world.places.begin(), world.places.end(),
                                     [&](const Place& a, const Place& b) { return appeal(a) < appeal(b); });
  return best != world.places.end() ? *visited_.insert(&*best).first : nullptr;
}

const Place* Tour::advance(const Source& source, Navigator& navigator, double seconds) {
  if (current_ != nullptr && navigator.is_travelling()) return current_;
  if (current_ != nullptr && (stayed_seconds_ += seconds) < kStaySeconds) {
    const double ease = std::min({stayed_seconds_, kStaySeconds - stayed_seconds_, 1.0});
    navigator.orbit({kDegreesPerSecond * ease * seconds, 0});
    return current_;
  }
  current_ = choose(source.world(), navigator.camera().pose.position);
  stayed_seconds_ = 0;
  if (current_ != nullptr) navigator.fly_to(view_of(source, *current_), kTravelSlowdown);
  return current_;
}

}  // namespace overland
