#include "formats/folder.h"

#include <algorithm>

#include "engine/platform/files.h"
#include "formats/text/text.h"

namespace overland {
namespace fs = std::filesystem;
namespace {

std::optional<fs::path> find_child(const fs::path& folder, std::string_view name) {
  if (std::optional<fs::path> exact = platform::as_on_disk(folder / platform::path_from_text(name))) return exact;
  // Games store names in Windows-1252, and an unpacked file may have either spelling.
  const std::string key = path_key(name);
  for (const fs::path& entry : list_folder(folder)) {
    if (path_key(entry.filename().string()) == key) return entry;
  }
  return std::nullopt;
}

}  // namespace

std::string folded_path(std::string_view stored) {
  std::string path = lower_case(stored);
  std::replace(path.begin(), path.end(), '\\', '/');
  return path;
}

std::string path_key(std::string_view stored) {
  std::string key;
  for (const char c : case_folded(to_utf8(stored))) {
    const bool is_slash = c == '/' || c == '\\';
    if (!is_slash || (!key.empty() && key.back() != '/')) key += is_slash ? '/' : c;
  }
  return key;
}

std::optional<fs::path> find_in_folder(const fs::path& folder, std::string_view relative) {
  std::string slashed(relative);
  std::replace(slashed.begin(), slashed.end(), '\\', '/');
  std::optional<fs::path> found = folder;
  for (const std::string_view part : split(slashed, '/')) {
    if (part.empty() || part == ".") continue;
    if (part == ".." || part.find_first_of(std::string_view(":\0", 2)) != std::string_view::npos) return std::nullopt;
    found = find_child(*found, part);
    if (!found) break;
  }
  return found;
}

std::vector<fs::path> list_folder(const fs::path& folder) {
  std::vector<fs::path> entries = platform::names_in_folder(folder);
  for (fs::path& entry : entries) entry = folder / entry;
  std::sort(entries.begin(), entries.end());
  return entries;
}

fs::path folder_of(const fs::path& path) { return path.has_parent_path() ? path.parent_path() : "."; }

std::vector<fs::path> paths_from_texts(const std::vector<std::string>& texts) {
  std::vector<fs::path> paths(texts.size());
  std::transform(texts.begin(), texts.end(), paths.begin(), platform::path_from_text);
  return paths;
}

fs::path with_suffix(fs::path path, std::string_view suffix) { return path += platform::path_from_text(suffix); }

bool is_present(const fs::path& path) { return platform::status_of(path).kind != platform::FileStatus::kMissing; }
bool is_folder(const fs::path& path) { return platform::status_of(path).kind == platform::FileStatus::kFolder; }

bool has_extension(const fs::path& path, std::string_view extension_with_dot) {
  return equal_ignoring_case(path.extension().string(), extension_with_dot);
}

bool has_any_extension(const fs::path& path, std::initializer_list<std::string_view> extensions) {
  return std::any_of(extensions.begin(), extensions.end(),
                     [&](std::string_view each) { return has_extension(path, each); });
}

}  // namespace overland
