#pragma once

#include "engine/terrain/source.h"

namespace overland {

struct ExportOptions {
  std::optional<Rect> region;  ///< by default the whole world
  std::optional<double> step;  ///< world units between samples; by default as fine as a file of sensible size allows
};

/// Writes a 16-bit heightmap (.png, .r16) or a textured mesh (.glb), by the extension of `output`, and says what it
/// holds. The file appears whole or not at all. Throws `InputError`.
Record export_world(
    const Source& source, const std::filesystem::path& output, const ExportOptions& options = {},
    const Progress& progress = [](double) {});

}  // namespace overland
