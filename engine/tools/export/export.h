#pragma once

#include "engine/terrain/source.h"
#include "engine/tools/export/export_options.h"

namespace overland {

/// Writes a heightmap or a textured mesh, by the extension of `output`, and says what it holds; "warnings" lists what
/// it could not keep. The file appears whole or not at all. Throws `InputError`.
Record export_world(const Source& source, const std::filesystem::path& output, const ExportOptions& options = {});

}  // namespace overland
