#pragma once

#include "demos/overland/common/arguments.h"
#include "formats/byte_reader.h"

namespace overland::app {

constexpr const char* kShortOfVideoMemory = "The graphics card ran out of memory, so there is less detail";

/// Throws if an output that `arguments` name is one of the inputs, or any other file that has been read so far.
void protect_inputs(const Arguments& arguments, const World& world);

/// Throws for an extension that is not written. A name without one, such as a device's, gets a PNG.
void check_picture_name(const std::filesystem::path& name);
Bytes encode_picture(const Image& picture, const std::filesystem::path& name);

/// Writes `frame` and the scene's depth to whichever of --output and --depth were given.
void write_frame(const Image& frame, const Scene& scene, const Arguments& arguments);

}  // namespace overland::app
