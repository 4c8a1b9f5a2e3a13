#include "demos/overland/commands/common.h"

#include "demos/overland/console.h"
#include "engine/sources/open_world.h"
#include "engine/tools/viewpoints.h"
#include "formats/image/pfm.h"
#include "formats/image/png.h"
#include "formats/output_file.h"

namespace overland::app {

std::unique_ptr<Source> open_source(const Arguments& arguments) {
  std::unique_ptr<Source> source = open_world(arguments.paths, arguments.open);
  for (const std::string& warning : source->world().warnings) print_note("warning: " + warning);
  return source;
}

OpenedSource::~OpenedSource() {
  for (const std::string& warning : source_->later_warnings()) print_note("warning: " + warning);
}

Camera starting_camera(const Source& source, const Arguments& arguments) {
  const World& world = source.world();
  if (arguments.top) return top_view(world, arguments.region.value_or(world.layout.extent()), arguments.size);
  Camera camera{.pose = {}, .size = arguments.size, .fov = arguments.fov, .exaggeration = arguments.exaggeration};
  if (arguments.pose) {
    camera.pose = *arguments.pose;
  } else if (!arguments.place.empty()) {
    const std::vector<const Place*> places = find_places(world, arguments.place, 1);
    if (places.empty()) throw UsageError("--goto: " + world.name + " has no place called \"" + arguments.place + "\"");
    camera.pose = view_of(source, places[0]->position, places[0]->radius);
  } else {
    camera.pose = first_view(source, camera);
  }
  return camera;
}

void protect_inputs(const Arguments& arguments, const World& world) {
  std::vector<std::filesystem::path> inputs = world.files;
  inputs.insert(inputs.end(), arguments.paths.begin(), arguments.paths.end());
  inputs.push_back(arguments.flight);
  for (const std::filesystem::path& output : {arguments.output, arguments.depth_output}) {
    for (const std::filesystem::path& input : inputs) {
      std::error_code either_is_missing;
      if (equivalent(output, input, either_is_missing))
        throw InputError(output.string(), "is an input, so it will not be overwritten");
    }
  }
}

void write_frame(const Scene& scene, const Arguments& arguments) {
  // Both are written before either is put in place, so that a failure leaves neither.
  std::optional<OutputFile> picture;
  std::optional<OutputFile> depth;
  if (!arguments.output.empty()) picture.emplace(arguments.output).write(encode_png(scene.read_picture()));
  if (!arguments.depth_output.empty()) depth.emplace(arguments.depth_output).write(encode_pfm(scene.read_depth()));
  if (picture) picture->commit();
  if (depth) depth->commit();
}

}  // namespace overland::app
