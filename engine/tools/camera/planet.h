#pragma once

#include <optional>

#include "engine/stream/camera.h"
#include "engine/terrain/source.h"

/// From high up a world is shown as a part of a planet. Only the picture bends.
namespace overland {

/// `Camera::bend` for that eye. It is 0 where people look at the land, and a planet's from orbit.
double bend_for(const Source& source, const Camera& camera);

/// The straight ray through the true world to what a pixel shows, if that lies at the height `level`.
Ray ray_to_level(const Camera& camera, glm::dvec2 pixel, double level);

/// The true point of the ground that a pixel shows.
std::optional<glm::dvec3> ground_under(const Source& source, const Camera& camera, glm::dvec2 pixel);

}  // namespace overland
