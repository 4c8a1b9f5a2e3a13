#pragma once

#include "engine/terrain/source.h"
#include "engine/tools/export/export_options.h"

/// The two halves of `export_world`. `cells` is not empty, and `stride` is in samples.
namespace overland {

Record export_heightmap(const Source& source, const std::filesystem::path& output, const CellRect& cells,
                        std::optional<int> stride);
Record export_mesh(const Source& source, const std::filesystem::path& output, const CellRect& cells,
                   std::optional<int> stride, const ExportOptions& options);

}  // namespace overland
