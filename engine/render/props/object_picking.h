#pragma once

#include <optional>
#include <span>

#include "engine/stream/camera.h"
#include "engine/stream/resident_chunk.h"

namespace overland {

/// The nearest object in these chunks that shows at a pixel, unless it lies more than `farthest` from the eye.
std::optional<PlacedObject> pick_object(std::span<ResidentChunk* const> chunks, const Camera& camera, glm::dvec2 pixel,
                                        double farthest);

}  // namespace overland
