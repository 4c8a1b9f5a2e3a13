#pragma once

#include "demos/overland/arguments.h"
#include "demos/overland/viewer/background.h"
#include "engine/render/gl_objects.h"
#include "engine/tools/navigator.h"

namespace overland::app {

/// An open world, with everything that must go when it does.
struct Document {
  Document(std::unique_ptr<Source> opened, Arguments opened_with, const Camera& camera);

  /// Once a frame: takes over what has finished in the background. Returns whether anything still runs.
  bool collect();

  /// Unless it has been started before.
  void start_check();
  /// Pins it and flies there.
  void show(const Finding& finding);

  [[nodiscard]] const World& world() const { return source->world(); }

  std::unique_ptr<Source> source;
  Arguments arguments;
  Scene scene;
  Navigator navigator;

  std::optional<glm::dvec3> hovered;  ///< the ground under the mouse
  std::optional<glm::dvec3> pinned;
  std::optional<std::string> searched_for;
  std::vector<const Place*> found_places;

  double clearance = 0;
  Record cell;  ///< the pinned one, else the hovered one

  gl::Texture map;  ///< the overview, once it is there
  Background<Image> map_in_making;
  std::optional<Findings> findings;
  const Finding* shown_finding = nullptr;
  Background<Findings> check_in_making;
};

}  // namespace overland::app
