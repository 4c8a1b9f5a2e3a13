#include "demos/overland/common/cameras.h"

#include <fmt/core.h>

#include "engine/terrain/survey.h"
#include "engine/tools/camera/planet.h"
#include "engine/tools/camera/viewpoints.h"
#include "engine/tools/inspect/object_list.h"
#include "formats/text/suggestions.h"

namespace overland::app {

Camera starting_camera(const Source& source, const Arguments& arguments) {
  const World& world = source.world();
  if (arguments.top) return top_view(world, arguments.region.value_or(world.layout.extent()), arguments.size);
  Camera camera{.pose = {}, .size = arguments.size, .fov = arguments.fov, .exaggeration = arguments.exaggeration};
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
    const std::vector<const Place*> places = find_places(world, arguments.place, 1);
    const std::vector<Place> objects = places.empty()
                                           ? find_objects(source, arguments.place, world.layout.extent().centre(), 1)
                                           : std::vector<Place>();
    if (places.empty() && objects.empty()) {
      std::vector<std::string> names;
      for (const Place* place : find_places(world, "", world.places.size())) names.push_back(place->name);
      throw UsageError("--goto: " + world.name + " has no place called \"" + arguments.place + "\"" +
                       did_you_mean(arguments.place, names));
    }
    camera.pose = view_of(source, places.empty() ? objects[0] : *places[0]);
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
