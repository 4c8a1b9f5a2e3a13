#include "engine/render/gl/shader_folder.h"

#include "engine/render/gl/program.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/text/text.h"

namespace overland {

std::vector<std::filesystem::path> use_shaders_from(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> paths =
      folder.empty() ? std::vector<std::filesystem::path>() : list_folder(folder);
  std::erase_if(paths, [](const std::filesystem::path& path) {
    return path.filename().string().starts_with('.') ||
           !(has_extension(path, ".vert") || has_extension(path, ".frag") || has_extension(path, ".glsl"));
  });
  if (paths.empty() && !folder.empty())
    throw InputError(folder.string(), "is not a folder with .vert, .frag or .glsl files");
  ShaderFiles files;
  for (const std::filesystem::path& path : paths)
    files[path.filename().string()] = decode_text_file(as_text(read_file(path)));
  gl::Program::rebuild_all(std::move(files));
  return paths;
}

const std::string& shader_fault() { return gl::Program::fault(); }

}  // namespace overland
