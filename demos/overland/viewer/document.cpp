#include "demos/overland/viewer/document.h"

#include <utility>

#include "engine/platform/files.h"
#include "engine/render/views.h"
#include "engine/sources/order_edits.h"
#include "engine/support/image_filters.h"
#include "engine/tools/check.h"
#include "engine/tools/overview_map.h"
#include "engine/tools/viewpoints.h"

namespace overland::app {

Document::Document(std::unique_ptr<Source> opened, Arguments opened_with, const Camera& camera)
    : source(std::move(opened)),
      arguments(std::move(opened_with)),
      views(views_of(source->world())),
      scene(*source, arguments.scene),
      navigator(*source, camera),
      labeller(*source) {
  // Otherwise a change of load order, or a copied command line, could lead to another.
  if (!world().load_order.empty() && world().parts.size() > 1) arguments.open.world = world().part;
  constexpr int kMapSide = 1024;
  map_in_making.start([this](const Progress& progress) {
    return overview_map(*source, world().layout.extent(), kMapSide, progress).picture;
  });
}

void Document::take_over_from(const Document& earlier) {
  navigator.take_over_from(earlier.navigator);
  SceneSettings settings = earlier.scene.settings();
  settings.loading = true;
  if (std::none_of(views.begin(), views.end(), [&](const Overlay& each) { return each.name == settings.view; }))
    settings.view.clear();
  scene.set_settings(settings);
  pinned = earlier.pinned;
  if (const std::optional<PlacedObject>& was = earlier.pinned_object; was && source->objects() != nullptr) {
    for (const PlacedObject& object : source->objects()->objects_in({was->position, was->position}, 0)) {
      if (object.kind == was->kind) pinned_object = object;
    }
  }
  measured = earlier.measured;
}

void Document::take_findings_from(Document& other) {
  if (!other.report || other.report->findings.coverage().parts.size() < 2 ||
      !OrderEdits::in(other.arguments.open).shown.empty())
    return;
  report = std::exchange(other.report, std::nullopt);
  if (const Tear* tear = std::exchange(other.shown_tear, nullptr);
      tear != nullptr && tear->worst().part == world().part)
    show(*tear);
}

bool Document::collect() {
  clearance = navigator.clearance();
  if (const std::optional<Image> picture = map_in_making.take()) map = gl::make_texture({&*picture, 1});
  if (std::optional<Report> found = check_in_making.take()) report = std::move(found);
  return map_in_making.is_busy() || check_in_making.is_busy();
}

void Document::start_check() {
  if (report || check_in_making.is_busy() || !trouble.empty()) return;
  check_in_making.start([this](const Progress& progress) {
    Report made{check_world(*source, progress, {.every_part = true}), {}};
    for (const Findings::Kind& kind : made.findings.kinds()) made.tears.push_back(tears_of(kind));
    return made;
  });
}

void Document::show(const Tear& tear) {
  const Finding& finding = tear.worst();
  shown_tear = &tear;
  pin(finding.at);
  fly_to(view_of(*source, finding.at, finding.radius));
}

void Document::fly_to(const Pose& pose) {
  tour.reset();
  navigator.fly_to(pose);
}

size_t Document::view() const {
  const auto found =
      std::find_if(views.begin(), views.end(), [&](const Overlay& each) { return each.name == scene.settings().view; });
  return found != views.end() ? found - views.begin() : 0;
}

std::vector<std::string> Document::paths() const {
  std::vector<std::string> names;
  for (const std::filesystem::path& path : arguments.paths) names.push_back(platform::full_path(path).string());
  return names;
}

const std::vector<PatchVersion>& Document::pinned_versions() {
  if (std::exchange(versions_for, pinned) != pinned)
    versions = pinned ? source->versions_at(*pinned) : std::vector<PatchVersion>();
  return versions;
}

const gl::Texture& Document::swatch(int picture) {
  constexpr int kSide = 32;
  gl::Texture& texture = swatches[picture];
  if (!texture) {
    const Image small = opaque(resized(source->art().pictures.at(picture), kSide, kSide));
    texture = gl::make_texture({&small, 1});
  }
  return texture;
}

}  // namespace overland::app
