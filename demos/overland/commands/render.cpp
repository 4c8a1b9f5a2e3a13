#include <fmt/core.h>

#include "demos/overland/commands/annotate.h"
#include "demos/overland/commands/commands.h"
#include "demos/overland/commands/common.h"
#include "demos/overland/console.h"
#include "engine/render/headless_context.h"
#include "engine/terrain/queries.h"
#include "engine/tools/flight.h"

namespace overland::app {
namespace {

/// A given pose is drawn as it is, but the ground cannot be seen from below.
void warn_if_buried(const Source& source, glm::dvec3 eye) {
  const std::optional<double> ground = height_at(source, eye);
  if (ground && eye.z < *ground)
    print_warning(fmt::format("the camera is under the ground, whose height there is {:.2f}", *ground));
}

}  // namespace

ExitStatus run_render(const Arguments& arguments) {
  if (arguments.output.empty()) throw UsageError("--output is required; see 'overland render --help'");
  const OpenedSource source(arguments);
  protect_inputs(arguments, source->world());
  const Camera camera = starting_camera(*source, arguments);
  if (arguments.pose && !arguments.top) warn_if_buried(*source, camera.pose.position);
  const HeadlessContext context;
  Scene scene(*source, arguments.scene);
  scene.draw_loaded(camera);
  if (scene.is_limited_by_budget()) print_warning("the memory budget held back detail; raise --memory");
  Image picture = scene.read_picture();
  if (arguments.top && (arguments.labels || (arguments.scene.props && arguments.scene.view.empty())))
    mark_places(picture, source->world(), camera);
  if (arguments.labels) annotate(picture, *source, camera, arguments.scene.view);
  write_frame(picture, scene, arguments);
  print_result(Record{{"output", arguments.output.string()},
                      {"camera", format_pose(camera.pose)},
                      {"chunks", scene.stats().chunks},
                      {"triangles", scene.stats().triangles}},
               arguments.json);
  return kDone;
}

}  // namespace overland::app
