#pragma once

#include <filesystem>

#include "engine/terrain/value.h"
#include "engine/tools/export/export_options.h"
#include "formats/input_error.h"

/// What Unity's terrain, Unreal's landscape and Godot's Terrain3D ask of a heightmap.
namespace overland {

/// The extension of the file that it imports best.
const char* extension_for(Engine engine);
/// The nearest size that it takes, for ground of so many samples and so many metres.
glm::ivec2 size_for(Engine engine, glm::ivec2 samples, glm::dvec2 metres);
/// What would go wrong on import, without the file's name.
Warnings doubts_for(Engine engine, const std::filesystem::path& output, glm::ivec2 size);

/// The numbers to type into its import dialog. `spacing` is in metres, and so are the `heights` of the stored 0 and 1,
/// or of the lowest and highest code.
Record scale_for(Engine engine, glm::ivec2 size, glm::dvec2 spacing, glm::dvec2 heights);

}  // namespace overland
