#pragma once

#include <optional>

#include "engine/terrain/source.h"

/// Questions about the full-detail ground. They ask the source, never the cache, so the answers do not depend on what
/// is loaded or drawn.
namespace overland {

/// The height of the drawn triangles, whose diagonals alternate as on a chessboard; nothing where there is no ground.
std::optional<double> height_at(const Source& source, glm::dvec2 position);

/// A point with its height and stored cell, both null where there is no ground.
Record probe(const Source& source, glm::dvec2 position);

/// Where a ray first meets the ground from above.
std::optional<glm::dvec3> cast_ray(const Source& source, const Ray& ray);

}  // namespace overland
