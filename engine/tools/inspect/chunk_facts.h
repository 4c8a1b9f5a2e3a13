#pragma once

#include "engine/stream/streamer.h"
#include "engine/terrain/value.h"

namespace overland {

/// For people: the chunk that is drawn at `position`, its error, and why it was not split but its parent was. `camera`
/// is the one that chose the chunks. Empty if there is none.
Record describe_chunk(const Streamer& streamer, const Layout& layout, const Camera& camera, glm::dvec2 position);

}  // namespace overland
