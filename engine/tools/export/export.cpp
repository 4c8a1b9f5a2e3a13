#include "engine/tools/export/export.h"

#include "engine/tools/export/export_formats.h"
#include "formats/folder.h"

namespace overland {

Record export_world(const Source& source, const std::filesystem::path& output, const ExportOptions& options) {
  constexpr double kRoundingSlack = 1e-6;
  const Layout& layout = source.world().layout;
  const Rect region = options.region.value_or(layout.extent());
  const auto inside = [&](glm::dvec2 sample) {
    return glm::ivec2(glm::clamp(sample, glm::dvec2(0), glm::dvec2(layout.cells)));
  };
  const CellRect cells{inside(glm::floor(layout.to_grid(region.min) + kRoundingSlack)),
                       inside(glm::ceil(layout.to_grid(region.max) - kRoundingSlack))};
  if (cells.min.x >= cells.max.x || cells.min.y >= cells.max.y)
    throw InputError(output.string(), "would be empty: the region lies outside the world");
  std::optional<int> stride;
  if (options.step) stride = static_cast<int>(std::clamp(std::round(*options.step / layout.spacing), 1.0, 1e6));

  if (has_extension(output, ".glb")) return export_mesh(source, output, cells, stride, options);
  for (const char* extension : {".png", ".r16", ".tif", ".tiff", ".exr", ".r32"}) {
    if (has_extension(output, extension)) return export_heightmap(source, output, cells, stride);
  }
  throw InputError(output.string(), "must end in .png, .r16, .tif, .exr, .r32 or .glb");
}

}  // namespace overland
