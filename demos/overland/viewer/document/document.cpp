#include "demos/overland/viewer/document/document.h"

#include <utility>

#include "demos/overland/common/map_pool.h"
#include "engine/platform/files.h"
#include "engine/sources/order_edits.h"
#include "engine/support/colour.h"
#include "engine/support/image_filters.h"
#include "engine/tools/camera/viewpoints.h"

namespace overland::app {

Document::Document(std::unique_ptr<Source> opened, Arguments given, const Camera& camera)
    : source(std::move(opened)),
      arguments(std::move(given)),
      scene(*source, arguments.scene),
      views(scene.views()),
      navigator(*source, camera),
      labels(*source),
      map(*source) {
  // Otherwise a change of load order, or a copied command line, could lead to another.
  if (!world().load_order.empty() && world().parts.size() > 1) arguments.open.world = world().part;
  opened_with = arguments.open;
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
  playback = earlier.playback;
  map.take_over_from(earlier.map);
}

void Document::take_findings_from(Document& other) {
  if (!other.report || other.report->findings().coverage().parts.size() < 2 ||
      !OrderEdits::in(other.arguments.open).shown.empty())
    return;
  report = std::exchange(other.report, std::nullopt);
  is_report_of_order = other.is_report_of_order;
  if (const Tear* tear = std::exchange(other.shown_tear, nullptr);
      tear != nullptr && tear->worst().part == world().part)
    show(*tear);
}

void Document::keep_findings_of(Document& other) {
  OrderEdits theirs = OrderEdits::in(other.arguments.open);
  const OrderEdits ours = OrderEdits::in(arguments.open);
  theirs.shown = ours.shown;
  if (!other.report || !other.is_report_of_order || ours != theirs) return;
  report = std::exchange(other.report, std::nullopt);
  shown_tear = std::exchange(other.shown_tear, nullptr);
  is_report_of_order = true;
}

bool Document::collect() {
  clearance = navigator.clearance();
  if (std::optional<Summary> made = summary_in_making.take()) summary = std::move(made);
  if (std::optional<Report> found = check_in_making.take()) report = std::move(found);
  if (std::optional<Route> found = route_in_making.take()) {
    way = found->walk ? found->walk->points : std::vector<glm::dvec2>();
    route = std::move(found);
  }
  if (std::optional<std::vector<ReportTable>> made = balance_in_making.take()) balance = std::move(made);
  return map.collect() || route_in_making.is_busy() || balance_in_making.is_busy() || summary_in_making.is_busy() ||
         check_in_making.is_busy();
}

void Document::start_check() {
  if (report || check_in_making.is_busy() || !trouble.empty()) return;
  is_report_of_order = OrderEdits::in(arguments.open).shown.empty();
  check_in_making.start([this, given = arguments] { return Report(check_pool(*source, given, {.every_part = true})); });
}

void Document::show(const Tear& tear) {
  const Finding& finding = tear.worst();
  shown_tear = &tear;
  pin(finding.at);
  Pose view = view_of(*source, finding.at, finding.radius);
  // Up to a floating object, since the view was made for the ground under it.
  if (finding.conflict && finding.conflict->ground)
    view.position.z += std::max(finding.at.z - *finding.conflict->ground, 0.0);
  fly_to(view);
}

void Document::fly_to(const Pose& pose) {
  end_rides();
  navigator.fly_to(pose);
}

void Document::end_rides() {
  tour.reset();
  playback.reset();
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

const gl::Texture& Document::swatch(const Field& field) {
  constexpr int kSide = 32;
  const int picture = field.picture.value_or(0);
  gl::Texture& texture = swatches[{picture, field.colour}];
  if (!texture) {
    Image small = opaque(resized(source->art().pictures.at(picture), kSide, kSide));
    if (const auto& colour = field.colour) {
      const glm::vec3 tint =
          glm::vec3((*colour)[0], (*colour)[1], (*colour)[2]) / glm::max(glm::vec3(mean_colour(small)), 1.0F);
      for (Rgba& pixel : small.values()) pixel = to_rgba(glm::min(to_vec3(pixel) * tint, 255.0F));
    }
    texture = gl::make_texture({&small, 1});
  }
  return texture;
}

}  // namespace overland::app
