#include "engine/render/gl/shader_folder.h"

#include <fmt/core.h>

#include "engine/render/gl/program.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/text/text.h"

namespace overland {
namespace {

/// How each file of `shaders/` starts, before its release.
constexpr std::string_view kReleaseMark = "// Overland ";
/// Every release has had it, and nobody writes it anew.
constexpr std::string_view kKeyShader = "frame.glsl";

/// Empty if its first line names none.
std::string release_of(std::string_view shader) {
  const std::string_view line = trimmed(shader.substr(0, shader.find('\n')));
  const std::string_view rest = line.starts_with(kReleaseMark) ? line.substr(kReleaseMark.size()) : "";
  return std::string(rest.substr(0, rest.find_first_not_of("0123456789.")));
}

/// Returns the warning.
std::string check_releases(const std::filesystem::path& folder, const ShaderFiles& files) {
  const std::string ours = release_of(embedded_shader(kKeyShader));
  std::vector<std::string> unmarked;
  for (const auto& [name, text] : files) {
    std::string theirs = release_of(text);
    if (theirs.empty() && name == kKeyShader) theirs = "1.1 or earlier";
    if (theirs.empty()) unmarked.push_back(name);
    if (theirs.empty() || theirs == ours) continue;
    throw InputError(folder.string(),
                     fmt::format("{} is from Overland {}, and this is {}. A copy of shaders/ belongs to one release: "
                                 "make your changes again in a copy of this release's",
                                 name, theirs, ours));
  }
  if (unmarked.empty()) return {};
  return fmt::format(
      "{}: shaders belong to one release, and the first line names none in {}. If they are written for "
      "this one, make it \"{}{}\"",
      folder.string(), some_of(unmarked, 3), kReleaseMark, ours);
}

}  // namespace

ShaderFolder use_shaders_from(const std::filesystem::path& folder) {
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
  std::string warning = check_releases(folder, files);
  gl::Program::rebuild_all(std::move(files));
  return {std::move(paths), std::move(warning)};
}

const std::string& shader_fault() { return gl::Program::fault(); }

}  // namespace overland
