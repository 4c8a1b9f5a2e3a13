#include "demos/overland/common/outputs.h"

#include "engine/platform/files.h"
#include "formats/files_read.h"
#include "formats/folder.h"
#include "formats/image/heightmap_scale.h"
#include "formats/image/jpeg.h"
#include "formats/image/pfm.h"
#include "formats/image/picture.h"
#include "formats/image/png.h"
#include "formats/output_file.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

bool is_jpeg_name(const std::filesystem::path& name) { return has_any_extension(name, {".jpg", ".jpeg"}); }

bool are_one_output(const std::filesystem::path& a, const std::filesystem::path& b) {
  if (a.empty() || b.empty() || platform::status_of(a).kind == platform::FileStatus::kOther) return false;
  const auto key = [](const std::filesystem::path& path) {
    const std::string name = platform::real_path(path).string();
    return std::filesystem::path::preferred_separator == '/' ? name : case_folded(name);
  };
  return key(a) == key(b);
}

}  // namespace

void protect_inputs(const Arguments& arguments, const World& world) {
  std::vector<std::filesystem::path> inputs = world.files;
  inputs.insert(inputs.end(), arguments.paths.begin(), arguments.paths.end());
  inputs.insert(inputs.end(), arguments.old_version.begin(), arguments.old_version.end());
  inputs.push_back(arguments.flight);
  if (are_one_output(arguments.output, arguments.depth_output))
    throw InputError(arguments.output.string(), "is named for both the picture and the depth");
  const bool is_raw = has_any_extension(arguments.output, {".r16", ".r32", ".raw"});
  for (const std::filesystem::path& output :
       {arguments.output, arguments.depth_output, is_raw ? scale_file_of(arguments.output) : ""}) {
    if (!is_present(output)) continue;
    files_read::protect_from(output);
    for (const std::filesystem::path& input : inputs) {
      if (platform::is_same_file(output, input))
        throw InputError(output.string(), "is an input, so it will not be overwritten");
    }
  }
}

void check_picture_name(const std::filesystem::path& name) {
  if (name.has_extension() && !has_any_extension(name, {".png", ".tga"}) && !is_jpeg_name(name))
    throw InputError(name.string(), "pictures are written as .png, .jpg or .tga, not as " + name.extension().string());
}

Bytes encode_picture(const Image& picture, const std::filesystem::path& name) {
  check_picture_name(name);
  return is_jpeg_name(name)            ? encode_jpeg(picture)
         : has_extension(name, ".tga") ? encode_tga(picture)
                                       : encode_png(picture);
}

void write_frame(const Image& frame, const Scene& scene, const Arguments& arguments) {
  // Both are written before either is put in place, so that a failure leaves neither.
  std::optional<OutputFile> picture;
  std::optional<OutputFile> depth;
  if (!arguments.output.empty()) picture.emplace(arguments.output).write(encode_picture(frame, arguments.output));
  if (!arguments.depth_output.empty()) depth.emplace(arguments.depth_output).write(encode_pfm(scene.read_depth()));
  // Textures are read as they come into view.
  files_read::protect_from(arguments.output);
  files_read::protect_from(arguments.depth_output);
  if (picture) picture->commit();
  if (depth) depth->commit();
}

}  // namespace overland::app
