#pragma once

#include <functional>

#include "engine/terrain/source.h"
#include "engine/tools/export/export_options.h"

/// The two halves of `export_world`.
namespace overland {

struct ExportJob {
  const Source& source;
  const std::filesystem::path& output;
  const ExportOptions& options;
  CellRect cells;             ///< not empty
  std::optional<int> stride;  ///< in samples
  /// To be called before a file is put in place. Throws if the work is cancelled, an input has changed, or this is one.
  std::function<void(const std::filesystem::path&)> last_check;
};

Record export_heightmap(const ExportJob& job);
Record export_mesh(const ExportJob& job);

}  // namespace overland
