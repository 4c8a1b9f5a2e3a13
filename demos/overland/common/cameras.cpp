#include "demos/overland/common/cameras.h"

#include <fmt/core.h>

#include "engine/terrain/game_view.h"
#include "engine/terrain/survey.h"
#include "engine/tools/camera/planet.h"
#include "engine/tools/camera/viewpoints.h"
#include "engine/tools/inspect/object_list.h"
#include "engine/tools/map/regions.h"
#include "formats/text/suggestions.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

/// A whole name comes before a part of one, and a place before a region.
Place place_called(const Source& source, const std::string& name) {
  const World& world = source.world();
  const std::vector<const Place*> places = find_places(world.places, name, 1);
  if (!places.empty() && equal_ignoring_case(places[0]->name, trimmed(name))) return *places[0];
  if (const std::optional<Place> patch = patch_numbered(source, name)) {
    if (world.layout.extent().contains(patch->position)) return *patch;
    throw UsageError(fmt::format("--goto: {} {} is outside {}", patch->description, patch->name, world.name));
  }
  const std::vector<Place> all_regions = regions_of(source);
  const std::vector<const Place*> regions = find_places(all_regions, name, 1);
  if (!regions.empty() && (places.empty() || equal_ignoring_case(regions[0]->name, trimmed(name)))) return *regions[0];
  if (!places.empty()) return *places[0];
  const std::vector<Place> objects = find_objects(source, name, world.layout.extent().centre(), 1);
  if (!objects.empty()) return objects[0];
  std::vector<std::string> names;
  for (const std::vector<Place>* list : {&world.places, &all_regions}) {
    for (const Place* place : find_places(*list, "", list->size())) names.push_back(place->name);
  }
  throw UsageError("--goto: " + world.name + " has no place called \"" + name + "\"" + did_you_mean(name, names));
}

/// As large as fits in `room`, and of the area's shape.
Camera filling_top_view(const World& world, const Rect& area, glm::ivec2 room) {
  const double scale = std::min(room.x / area.size().x, room.y / area.size().y);
  return top_view(world, area, glm::max(glm::round(area.size() * scale), 1.0));
}

}  // namespace

Camera starting_camera(const Source& source, const Arguments& arguments) {
  const World& world = source.world();
  if (arguments.playable) return filling_top_view(world, world.focus.value_or(world.layout.extent()), arguments.size);
  if (arguments.top) return top_view(world, arguments.region.value_or(world.layout.extent()), arguments.size);
  Camera camera{.pose = {}, .size = arguments.size, .fov = arguments.fov, .exaggeration = arguments.exaggeration};
  if (source.game_view() != nullptr && !arguments.is_fov_given) camera.fov = source.game_view()->fov;
  if (arguments.pose) {
    camera.pose = *arguments.pose;
  } else if (const std::optional<Place> spot = place_at_coordinates(source, arguments.place)) {
    const Rect extent = world.layout.extent();
    if (!Rect{extent.min - source.survey()->spacing, extent.max + source.survey()->spacing}.contains(spot->position)) {
      const glm::dvec2 least = source.survey()->to_source(extent.min);
      const glm::dvec2 most = source.survey()->to_source(extent.max);
      throw UsageError(fmt::format("--goto: {} is outside {}, which reaches from {:.9g},{:.9g} to {:.9g},{:.9g} {}",
                                   spot->name, world.name, least.x, least.y, most.x, most.y, spot->description));
    }
    camera.pose = view_of(source, *spot);
  } else if (!arguments.place.empty()) {
    camera.pose = view_of(source, place_called(source, arguments.place));
  } else {
    camera.pose = first_view(source, camera);
  }
  return camera;
}

Camera with_horizon(Camera camera, const Source& source, const Arguments& arguments) {
  const bool is_shaded = arguments.scene.view.empty() || arguments.scene.view == "shaded";
  camera.bend = is_shaded && arguments.depth_output.empty() ? bend_for(source, camera) : 0;
  return camera;
}

}  // namespace overland::app
