#pragma once

#include "engine/terrain/source.h"
#include "engine/tools/export/export_options.h"

namespace overland {

/// Writes a 16-bit heightmap (.png, .r16) or a textured mesh (.glb), by the extension of `output`, and says what it
/// holds. The file appears whole or not at all. Throws `InputError`.
Record export_world(const Source& source, const std::filesystem::path& output, const ExportOptions& options = {});

}  // namespace overland
