#include "demos/overland/commands/common.h"

#include "demos/overland/commands/commands.h"
#include "demos/overland/console.h"
#include "engine/platform/files.h"
#include "engine/sources/open_world.h"
#include "engine/sources/order_edits.h"
#include "engine/tools/diff_view.h"
#include "engine/tools/object_list.h"
#include "engine/tools/viewpoints.h"
#include "formats/image/heightmap_scale.h"
#include "formats/image/pfm.h"
#include "formats/image/png.h"
#include "formats/output_file.h"

namespace overland::app {

std::unique_ptr<Source> open_source(const Arguments& arguments) {
  std::unique_ptr<Source> source = open_world(arguments.paths, arguments.open);
  for (const std::string& warning : source->world().warnings) print_warning(warning);
  for (const std::string& kind : arguments.scene.hidden_kinds) kind_named(source->objects(), kind);
  if (arguments.old_version.empty() || arguments.command == run_diff) return source;
  std::unique_ptr<Source> old_world = open_old_version(arguments, source->world());
  return with_diff_view(std::move(old_world), std::move(source));
}

std::unique_ptr<Source> open_old_version(const Arguments& arguments, const World& new_world) {
  OpenOptions options = arguments.open;
  OrderEdits().store_in(options);  // so that a load order can be compared with a change to it
  if (options.world.empty() && new_world.parts.size() > 1) options.world = new_world.part;
  return open_world(arguments.old_version, options);
}

OpenedSource::~OpenedSource() {
  for (const std::string& warning : source_->later_warnings()) print_warning(warning);
}

Camera starting_camera(const Source& source, const Arguments& arguments) {
  const World& world = source.world();
  if (arguments.top) return top_view(world, arguments.region.value_or(world.layout.extent()), arguments.size);
  Camera camera{.pose = {}, .size = arguments.size, .fov = arguments.fov, .exaggeration = arguments.exaggeration};
  if (arguments.pose) {
    camera.pose = *arguments.pose;
  } else if (!arguments.place.empty()) {
    const std::vector<const Place*> places = find_places(world, arguments.place, 1);
    const std::vector<Place> objects = places.empty()
                                           ? find_objects(source, arguments.place, world.layout.extent().centre(), 1)
                                           : std::vector<Place>();
    if (places.empty() && objects.empty())
      throw UsageError("--goto: " + world.name + " has no place called \"" + arguments.place + "\"");
    camera.pose = view_of(source, places.empty() ? objects[0] : *places[0]);
  } else {
    camera.pose = first_view(source, camera);
  }
  return camera;
}

void protect_inputs(const Arguments& arguments, const World& world) {
  std::vector<std::filesystem::path> inputs = world.files;
  inputs.insert(inputs.end(), arguments.paths.begin(), arguments.paths.end());
  inputs.insert(inputs.end(), arguments.old_version.begin(), arguments.old_version.end());
  inputs.push_back(arguments.flight);
  for (const std::filesystem::path& output :
       {arguments.output, arguments.depth_output, scale_file_of(arguments.output)}) {
    for (const std::filesystem::path& input : inputs) {
      if (platform::is_same_file(output, input))
        throw InputError(output.string(), "is an input, so it will not be overwritten");
    }
  }
}

void write_frame(const Image& frame, const Scene& scene, const Arguments& arguments) {
  // Both are written before either is put in place, so that a failure leaves neither.
  std::optional<OutputFile> picture;
  std::optional<OutputFile> depth;
  if (!arguments.output.empty()) picture.emplace(arguments.output).write(encode_png(frame));
  if (!arguments.depth_output.empty()) depth.emplace(arguments.depth_output).write(encode_pfm(scene.read_depth()));
  if (picture) picture->commit();
  if (depth) depth->commit();
}

}  // namespace overland::app
