#include "demos/overland/commands/annotate.h"
#include "demos/overland/commands/commands.h"
#include "demos/overland/commands/common.h"
#include "demos/overland/console.h"
#include "engine/render/headless_context.h"
#include "engine/stream/streamer.h"
#include "engine/tools/flight.h"

namespace overland::app {

ExitStatus run_render(const Arguments& arguments) {
  if (arguments.output.empty()) throw UsageError("--output is required; see 'overland render --help'");
  const OpenedSource source(arguments);
  protect_inputs(arguments, source->world());
  const Camera camera = starting_camera(*source, arguments);
  const HeadlessContext context;
  Scene scene(*source, arguments.scene);
  scene.draw_loaded(camera);
  if (scene.streamer().stats().limited_by_budget)
    print_note("warning: the memory budget held back detail; raise --memory");
  Image picture = scene.read_picture();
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
