#pragma once

#include <functional>

#include "engine/stream/camera.h"
#include "engine/terrain/source.h"

namespace overland {

/// A place's mark on a map, in pixels.
struct PlacedMark {
  const MapMark* mark = nullptr;
  std::vector<glm::dvec2> outline;    ///< convex and clockwise
  std::optional<glm::dvec2> text_at;  ///< its top left; nothing where there is no room
  bool is_text_inside = false;
};

constexpr size_t kMostMarks = 400;

/// Lays out the marks of a world's places, the most important first. Any that would cover another is left out.
/// `camera` looks from above, and `radius` is that of a mark.
std::vector<PlacedMark> place_marks(const World& world, const Camera& camera, double radius,
                                    const std::function<glm::dvec2(const std::string&)>& measure,
                                    size_t most = kMostMarks);

/// Black or white, whichever reads better on it.
Rgba ink_on(Rgba colour);

}  // namespace overland
