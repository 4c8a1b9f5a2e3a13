#include "demos/overland/viewer/document.h"

#include "engine/tools/overview_map.h"

namespace overland::app {

Document::Document(std::unique_ptr<Source> opened, Arguments opened_with, const Camera& camera)
    : source(std::move(opened)),
      arguments(std::move(opened_with)),
      scene(*source, arguments.scene),
      navigator(*source, camera) {
  constexpr int kMapSide = 1024;
  map_in_making.start([this] { return overview_map(*source, kMapSide); });
}

bool Document::collect() {
  clearance = navigator.clearance();
  if (const std::optional<glm::dvec3> point = pinned ? pinned : hovered) cell = source->cell_at(*point);
  if (const std::optional<Image> picture = map_in_making.take()) map = gl::make_texture({&*picture, 1});
  return map_in_making.is_busy();
}

}  // namespace overland::app
