#include "demos/overland/common/opening.h"

#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "engine/platform/files.h"
#include "engine/render/gl/shader_folder.h"
#include "engine/sources/open_world.h"
#include "engine/sources/order_edits.h"
#include "engine/tools/camera/viewpoints.h"
#include "engine/tools/diff/diff_view.h"
#include "engine/tools/inspect/object_list.h"
#include "formats/folder.h"
#include "formats/image/heightmap_scale.h"
#include "formats/image/jpeg.h"
#include "formats/image/pfm.h"
#include "formats/image/png.h"
#include "formats/output_file.h"
#include "formats/progress_scope.h"
#include "formats/text/suggestions.h"

namespace overland::app {

std::unique_ptr<Source> open_source(const Arguments& arguments) {
  const bool compares = !arguments.old_version.empty() && arguments.command != run_diff;
  std::optional<ProgressScope> step(std::in_place, 0, compares ? 3 : 1);
  std::unique_ptr<Source> source = open_world(arguments.paths, arguments.open);
  for (const std::string& warning : source->world().warnings) print_warning(warning);
  for (const std::string& kind : arguments.scene.hidden_kinds) kind_named(source->objects(), kind);
  if (!compares) return source;
  step.emplace(1, 3);
  std::unique_ptr<Source> old_world = open_old_version(arguments, source->world());
  step.emplace(2, 3);
  return with_diff_view(std::move(old_world), std::move(source), [](double share) { ProgressScope::report(share); });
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

namespace {

bool is_jpeg_name(const std::filesystem::path& name) {
  return has_extension(name, ".jpg") || has_extension(name, ".jpeg");
}

}  // namespace

void check_picture_name(const std::filesystem::path& name) {
  if (name.has_extension() && !has_extension(name, ".png") && !is_jpeg_name(name))
    throw InputError(name.string(), "pictures are written as .png or .jpg, not as " + name.extension().string());
}

Bytes encode_picture(const Image& picture, const std::filesystem::path& name) {
  check_picture_name(name);
  return is_jpeg_name(name) ? encode_jpeg(picture) : encode_png(picture);
}

void use_shaders(const Arguments& arguments) {
  if (const std::string warning = use_shaders_from(arguments.shaders).warning; !warning.empty()) print_warning(warning);
}

void check_shaders(const Arguments& arguments) {
  if (!shader_fault().empty()) throw InputError(arguments.shaders.string(), shader_fault());
}

void write_frame(const Image& frame, const Scene& scene, const Arguments& arguments) {
  // Both are written before either is put in place, so that a failure leaves neither.
  std::optional<OutputFile> picture;
  std::optional<OutputFile> depth;
  if (!arguments.output.empty()) picture.emplace(arguments.output).write(encode_picture(frame, arguments.output));
  if (!arguments.depth_output.empty()) depth.emplace(arguments.depth_output).write(encode_pfm(scene.read_depth()));
  if (picture) picture->commit();
  if (depth) depth->commit();
}

}  // namespace overland::app
