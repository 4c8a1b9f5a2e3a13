#include "formats/folder.h"

#include <algorithm>

#include "formats/text.h"

namespace overland {
namespace fs = std::filesystem;
namespace {

std::optional<fs::path> find_child(const fs::path& folder, std::string_view name) {
  std::error_code ignored;
  if (fs::path exact = folder / name; fs::exists(exact, ignored)) return exact;
  for (const fs::path& entry : list_folder(folder)) {
    if (equal_ignoring_case(entry.filename().string(), name)) return entry;
  }
  return std::nullopt;
}

}  // namespace

std::string folded_path(std::string_view stored) {
  std::string path = lower_case(stored);
  std::replace(path.begin(), path.end(), '\\', '/');
  return path;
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
  std::vector<fs::path> entries;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    entries.push_back(entry->path());
  }
  std::sort(entries.begin(), entries.end());
  return entries;
}

fs::path folder_of(const fs::path& path) { return path.has_parent_path() ? path.parent_path() : "."; }

bool is_folder(const fs::path& path) {
  std::error_code ignored;
  return fs::is_directory(path, ignored);
}

bool has_extension(const fs::path& path, std::string_view extension_with_dot) {
  return equal_ignoring_case(path.extension().string(), extension_with_dot);
}

}  // namespace overland
