#include "engine/tools/export/export.h"

#include "engine/platform/files.h"
#include "engine/tools/export/export_formats.h"
#include "formats/files_read.h"
#include "formats/folder.h"
#include "formats/progress_scope.h"

namespace overland {
namespace {

std::function<void(const std::filesystem::path&)> guard_inputs(const World& world) {
  std::vector<platform::FileStatus> versions(world.files.size());
  std::transform(world.files.begin(), world.files.end(), versions.begin(), platform::status_of);
  return [&world, versions](const std::filesystem::path& output) {
    ProgressScope::report(1);  // the last chance to cancel
    files_read::protect_from(output);
    for (size_t i = 0; i < versions.size(); ++i) {
      if (versions[i].kind == platform::FileStatus::kFile && platform::status_of(world.files[i]) != versions[i])
        throw InputError(world.files[i].string(), "changed during the export, so nothing was written");
    }
  };
}

}  // namespace

Record export_world(const Source& source, const std::filesystem::path& output, const ExportOptions& options) {
  constexpr double kRoundingSlack = 1e-6;
  const Layout& layout = source.world().layout;
  const Rect region = options.region.value_or(layout.extent());
  // A survey's cells may be divided for its drape. Its heights are the stored ones.
  const bool is_mesh = has_extension(output, ".glb");
  const int unit = source.survey() != nullptr && !is_mesh ? source.world().stored_stride : 1;
  const auto inside = [&](glm::dvec2 sample) {
    return unit * glm::ivec2(glm::clamp(sample, glm::dvec2(0), glm::dvec2(layout.cells / unit)));
  };
  const CellRect cells{inside(glm::floor(layout.to_grid(region.min) / (1.0 * unit) + kRoundingSlack)),
                       inside(glm::ceil(layout.to_grid(region.max) / (1.0 * unit) - kRoundingSlack))};
  if (cells.min.x >= cells.max.x || cells.min.y >= cells.max.y)
    throw InputError(output.string(), "would be empty: the region lies outside the world");
  std::optional<int> stride;
  if (options.step)
    stride = unit * static_cast<int>(std::clamp(std::round(*options.step / layout.spacing / unit), 1.0, 1e6));

  const ExportJob job{source, output, options, cells, stride, guard_inputs(source.world())};
  if (is_mesh && (options.size || options.engine))
    throw InputError(output.string(), "is a mesh, and a size or an engine is only for heightmaps");
  if (is_mesh) return export_mesh(job);
  if (has_any_extension(output, {".png", ".r16", ".raw", ".tif", ".tiff", ".exr", ".r32"}))
    return export_heightmap(job);
  throw InputError(output.string(), "must end in .png, .r16, .raw, .tif, .exr, .r32 or .glb");
}

}  // namespace overland
