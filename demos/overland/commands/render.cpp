#include <set>

#include <fmt/core.h>

#include "demos/overland/commands/commands.h"
#include "demos/overland/common/annotate.h"
#include "demos/overland/common/cameras.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/film.h"
#include "demos/overland/common/map_pool.h"
#include "demos/overland/common/opening.h"
#include "demos/overland/common/outputs.h"
#include "demos/overland/common/own_shaders.h"
#include "engine/platform/files.h"
#include "engine/render/headless_context.h"
#include "engine/terrain/queries.h"
#include "engine/tools/camera/flight.h"
#include "formats/folder.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

const char* held_back_by(const Scene& scene) {
  return scene.is_short_of_video_memory() ? kShortOfVideoMemory : "the memory budget held back detail; raise --memory";
}

/// A given pose is drawn as it is, but the ground cannot be seen from below.
void warn_if_buried(const Source& source, glm::dvec3 eye) {
  const std::optional<double> ground = height_at(source, eye);
  if (ground && eye.z < *ground)
    print_warning(fmt::format("the camera is under the ground, whose height there is {:.2f}", *ground));
}

ExitStatus render_film(const Arguments& arguments) {
  if (arguments.pose || arguments.top || !arguments.place.empty() || !arguments.depth_output.empty())
    throw UsageError("--flight excludes --camera, --goto, --top and --depth");
  Film::check_name(arguments.output, arguments.size);
  const std::vector<FlightFrame> shots = read_flight(arguments.flight);
  const OpenedSource source(arguments);
  const HeadlessContext context;
  use_shaders(arguments);
  Film film(*source, arguments, shots);
  bool was_held_back = false;
  for (const ProgressScope progress = console_progress("rendering"); !film.is_done();
       ProgressScope::report(film.progress())) {
    film.draw_next();
    was_held_back |= film.scene().is_limited_by_budget();
  }
  if (was_held_back) print_warning(held_back_by(film.scene()));
  if (!film.warning().empty()) print_warning(film.warning());
  Record result{{"output", arguments.output.string()}, {"frames", shots.size()}};
  if (has_extension(arguments.output, ".y4m")) result.push_back({"colour_matrix", "BT.601"});
  if (has_any_extension(arguments.output, {".mp4", ".webm"})) result.push_back({"colour_matrix", "BT.709"});
  if (arguments.output != "-") print_result(result, arguments.json);
  return kDone;
}

Record render_picture(const Source& source, const Arguments& arguments) {
  protect_inputs(arguments, source.world());
  const Camera camera = with_horizon(starting_camera(source, arguments), source, arguments);
  if (arguments.pose && !arguments.top) warn_if_buried(source, camera.pose.position);
  const HeadlessContext context;
  use_shaders(arguments);
  Scene scene(source, arguments.scene);
  scene.draw_loaded(camera);
  check_shaders(arguments);
  if (scene.is_limited_by_budget()) print_warning(held_back_by(scene));
  write_frame(annotated_picture(scene, source, camera, arguments), scene, arguments);
  return {{"output", arguments.output.string()},
          {"camera", format_pose(camera.pose)},
          {"chunks", scene.stats().chunks},
          {"triangles", scene.stats().triangles}};
}

/// A map that fails is said, and the rest go on.
ExitStatus render_pool(const World& first, const Arguments& arguments) {
  if (!arguments.depth_output.empty() || !arguments.old_version.empty())
    throw UsageError("a picture of each map excludes --depth and --diff");
  Value::List pictures;
  std::set<std::string> taken;
  for (const std::string& part : first.parts) {
    const std::string file = part.substr(part.find_last_of("/\\:") + 1);
    std::string name = file.substr(0, file.rfind('.'));
    while (!taken.insert(case_folded(name)).second) name += "_";
    std::string pattern = arguments.output.filename().string();
    Arguments own = arguments;
    own.open.world = part;
    own.output.replace_filename(platform::path_from_text(pattern.replace(pattern.find("%s"), 2, name)));
    try {
      pictures.emplace_back(render_picture(*OpenedSource(own), own));
    } catch (const InputError& error) {
      print_note(error.what());
    }
  }
  print_result(Record{{"pictures", pictures}}, arguments.json);
  return pictures.size() == first.parts.size() ? kDone : kFailed;
}

}  // namespace

ExitStatus run_render(const Arguments& arguments) {
  if (arguments.output.empty()) throw UsageError("--output is required; see 'overland render --help'");
  if (!arguments.flight.empty()) return render_film(arguments);
  check_picture_name(arguments.output);
  const OpenedSource source(arguments);
  if (takes_every_map(arguments) && is_pool(source->world())) return render_pool(source->world(), arguments);
  print_result(render_picture(*source, arguments), arguments.json);
  return kDone;
}

}  // namespace overland::app
