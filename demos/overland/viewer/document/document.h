#pragma once

#include <map>
#include <tuple>

#include "demos/overland/common/arguments.h"
#include "demos/overland/common/seen_labels.h"
#include "demos/overland/viewer/document/background.h"
#include "demos/overland/viewer/document/report.h"
#include "demos/overland/viewer/document/world_map.h"
#include "engine/render/gl/gl_objects.h"
#include "engine/terrain/reviewer.h"
#include "engine/tools/camera/autopilot.h"
#include "engine/tools/camera/tour.h"
#include "engine/tools/inspect/route.h"

namespace overland::app {

/// A flight that the camera follows, at `kAutopilotRate`.
struct Playback {
  std::vector<FlightFrame> frames;
  double seconds = 0;
  bool is_autopilot = false;  ///< and not a film's preview
  bool goes_on = false;       ///< to more scenery
};

/// An open world, with everything that must go when it does.
struct Document {
  Document(std::unique_ptr<Source> opened, Arguments given, const Camera& camera);

  /// Carries on where an earlier version of the same world was: camera, settings, pin and measuring line.
  void take_over_from(const Document& earlier);
  /// From another part of the same files, if they cover this one.
  void take_findings_from(Document& other);
  /// From the same order with another version of a cell shown: they are the findings of the order.
  void keep_findings_of(Document& other);
  /// Once a frame: takes over what has finished in the background. Returns whether anything still runs.
  bool collect();
  /// Unless it has been started before.
  void start_check();
  /// Pins it and flies there.
  void show(const Tear& tear);
  void pin(std::optional<glm::dvec3> point, const std::optional<PlacedObject>& object = {}) {
    pinned = point;
    pinned_object = object;
  }
  void fly_to(const Pose& pose);

  template <typename Change>
  void change_scene(const Change& change) {
    SceneSettings settings = scene.settings();
    change(settings);
    scene.set_settings(settings);
  }
  /// Keeps what is in memory on the screen, and reads nothing more.
  void stop_loading() {
    change_scene([](SceneSettings& settings) { settings.loading = false; });
  }

  [[nodiscard]] const World& world() const { return source->world(); }
  [[nodiscard]] std::optional<glm::dvec3> inspected() const { return pinned ? pinned : hovered; }
  [[nodiscard]] const std::optional<PlacedObject>& inspected_object() const {
    return pinned ? pinned_object : hovered_object;
  }
  /// The one that is on the screen.
  Scene& shown_scene() { return shows_old ? *old_scene : scene; }
  /// Its position in `views`.
  [[nodiscard]] size_t view() const;
  /// The paths that it was opened with, made absolute.
  [[nodiscard]] std::vector<std::string> paths() const;
  /// Of the pinned patch.
  const std::vector<PatchVersion>& pinned_versions();
  /// Of the ground picture that a field stands for.
  const gl::Texture& swatch(const Field& field);
  /// Of the tour, and of a playback.
  void end_rides();

  std::shared_ptr<Source> source;  ///< an export goes on with it after a reload
  Arguments arguments;
  OpenOptions opened_with;  ///< panels change those in `arguments` before the world has been opened with them
  Scene scene;
  std::unique_ptr<Scene> old_scene;  ///< of the version that it is compared with, once that has been shown
  bool shows_old = false;
  std::vector<Overlay> views;
  Navigator navigator;
  SeenLabels labels;
  std::optional<Tour> tour;
  std::optional<Playback> playback;
  std::string trouble;  ///< why the files as they are now cannot be shown

  double clearance = 0;
  std::optional<glm::dvec3> hovered;  ///< the ground under the mouse
  std::optional<glm::dvec3> pinned;
  std::optional<PlacedObject> hovered_object;
  std::optional<PlacedObject> pinned_object;  ///< it goes with `pinned`
  std::vector<glm::dvec3> measured;           ///< the ends of the measuring line, so far
  std::map<std::pair<int, std::optional<std::array<float, 3>>>, gl::Texture> swatches;
  std::vector<glm::dvec2> way;  ///< a walk that is drawn on the ground

  std::optional<std::tuple<glm::dvec2, glm::dvec2, double>> route_for;  ///< its ends and width
  std::optional<Route> route;
  Background<Route> route_in_making;
  std::optional<std::vector<ReportTable>> balance;
  Background<std::vector<ReportTable>> balance_in_making;

  WorldMap map;
  std::optional<Summary> summary;
  Background<Summary> summary_in_making;
  std::optional<Report> report;
  bool is_report_of_order = false;  ///< no version of a cell was chosen when it was made
  const Tear* shown_tear = nullptr;
  Background<Report> check_in_making;

  std::optional<glm::dvec3> versions_for;  ///< the pin that `versions` were found at
  std::vector<PatchVersion> versions;
};

}  // namespace overland::app
