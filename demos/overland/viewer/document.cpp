#include "demos/overland/viewer/document.h"

#include "engine/tools/check.h"
#include "engine/tools/overview_map.h"
#include "engine/tools/viewpoints.h"

namespace overland::app {

Document::Document(std::unique_ptr<Source> opened, Arguments opened_with, const Camera& camera)
    : source(std::move(opened)),
      arguments(std::move(opened_with)),
      scene(*source, arguments.scene),
      navigator(*source, camera) {
  constexpr int kMapSide = 1024;
  map_in_making.start([this](const Progress&) { return overview_map(*source, kMapSide); });
}

bool Document::collect() {
  clearance = navigator.clearance();
  if (const std::optional<glm::dvec3> point = pinned ? pinned : hovered) cell = source->cell_at(*point);
  if (const std::optional<Image> picture = map_in_making.take()) map = gl::make_texture({&*picture, 1});
  if (std::optional<Findings> found = check_in_making.take()) findings = std::move(found);
  return map_in_making.is_busy() || check_in_making.is_busy();
}

void Document::start_check() {
  if (!findings && !check_in_making.is_busy())
    check_in_making.start([this](const Progress& progress) { return check_world(*source, progress); });
}

void Document::show(const Finding& finding) {
  shown_finding = &finding;
  pinned = finding.at;
  navigator.fly_to(view_of(*source, finding.at, finding.radius));
}

}  // namespace overland::app
