#include "engine/sources/heightmap/tile_names.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "engine/sources/heightmap/raw_tile.h"
#include "formats/folder.h"
#include "formats/text/text.h"

namespace overland::heightmap {
namespace fs = std::filesystem;
namespace {

bool may_have_coordinates(const fs::path& path) {
  return has_any_extension(path, {".hgt", ".asc", ".tif", ".tiff", ".bil", ".bip", ".bsq", ".flt", ".dem"});
}

/// Web tiles of one zoom, other tiles of one name, and surveys of one format belong together. Empty if it joins none.
std::string set_of(const fs::path& path) {
  std::string extension = has_extension(path, ".tiff") ? ".tif" : lower_case(path.extension().string());
  const std::optional<NumberedName> name = parse_name(path);
  if (may_have_coordinates(path) && !(extension == ".tif" && name && name->has_letters)) return extension;
  return name ? name->start + extension : "";
}

/// An archive counts as unpacked if a file's name starts as its own does.
void note_archives(const std::vector<fs::path>& entries, std::vector<std::string>& others) {
  const auto start_of = [](const fs::path& path) {
    const std::string name = lower_case(path.filename().string());
    return name.substr(0, name.find('.'));
  };
  const auto is_archive = [](const fs::path& path) { return has_any_extension(path, {".zip", ".gz", ".tgz"}); };
  std::set<std::string> loose;
  for (const fs::path& entry : entries) {
    if (!is_archive(entry)) loose.insert(start_of(entry));
  }
  for (const fs::path& entry : entries) {
    const auto next = loose.lower_bound(start_of(entry));
    if (is_archive(entry) && (next == loose.end() || !next->starts_with(start_of(entry))))
      others.push_back(to_utf8(entry.filename().string()));
  }
}

}  // namespace

std::optional<NumberedName> parse_name(const fs::path& path) {
  constexpr std::string_view kDigits = "0123456789";
  constexpr size_t kMostDigits = 6;
  const std::string stem = lower_case(path.stem().string());
  NumberedName name{stem};
  std::array<char, 2> letters{};
  for (int axis = 1; axis >= 0; --axis) {
    const size_t last = name.start.find_last_of(kDigits);
    const size_t first = last == std::string::npos ? 0 : name.start.find_last_not_of(kDigits, last) + 1;
    if (last == std::string::npos || last - first >= kMostDigits || (axis == 0 && name.start.size() - last > 3))
      return std::nullopt;
    name.numbers[axis] = std::stoi(name.start.substr(first, last + 1 - first));
    letters.at(axis) = first > 0 ? name.start[first - 1] : '\0';
    name.start.resize(first);
  }
  name.start += stem.substr(stem.find_last_of(kDigits) + 1);
  name.has_letters = letters == std::array{'x', 'y'} || letters == std::array{'y', 'x'};
  if (letters == std::array{'y', 'x'}) name.numbers = {name.numbers.y, name.numbers.x};
  return name;
}

bool is_named_as_other_layer(const fs::path& path) {
  constexpr std::string_view kOfHeights = " dem dtm dsm dgm dom mnt mns elev elevation height heights heightmap hgt ";
  constexpr std::string_view kOfOthers =
      " num stk msk mask matchtag count mad wbm edm flm hem rlm hillshade shade shaded hs slope aspect roughness "
      "curvature ortho browse preview thumbnail intensity uncertainty ";
  std::string stem = lower_case(path.stem().string());
  std::replace_if(
      stem.begin(), stem.end(), [](char c) { return c < 'a' || c > 'z'; }, ' ');
  bool is_other = false;  // by the last word that tells
  for (const std::string_view word : split(stem, ' ')) {
    const std::string wanted = " " + std::string(word) + " ";
    if (kOfHeights.find(wanted) != std::string_view::npos) is_other = false;
    if (kOfOthers.find(wanted) != std::string_view::npos) is_other = true;
  }
  return is_other;
}

std::vector<fs::path> tiles_in(const fs::path& folder, std::vector<std::string>& others) {
  const std::vector<fs::path> entries = list_folder(folder);
  std::vector<fs::path> files;
  std::map<std::string, std::vector<fs::path>> sets;
  for (const fs::path& entry : entries) {
    if (is_raw_tile(entry) || has_any_extension(entry, {".asc", ".tif", ".tiff", ".png", ".exr"})) {
      if (!entry.filename().string().starts_with("._")) files.push_back(entry);  // macOS's notes on a file
    } else if (parse_number(entry.filename().string())) {
      for (const fs::path& inner : list_folder(entry)) {
        if (has_extension(inner, ".png") && parse_number(inner.stem().string())) sets["/"].push_back(inner);
      }
    }
  }
  const bool has_heights = std::any_of(files.begin(), files.end(), [](const fs::path& file) {
    return !is_named_as_other_layer(file) && !set_of(file).empty();
  });
  for (const fs::path& file : files) {
    if (!(has_heights && is_named_as_other_layer(file))) sets[set_of(file)].push_back(file);
  }
  sets.erase("");
  const auto largest = std::max_element(sets.begin(), sets.end(),
                                        [](const auto& a, const auto& b) { return a.second.size() < b.second.size(); });
  if (largest == sets.end() || (largest->second.size() == 1 && !may_have_coordinates(largest->second[0]))) return {};
  const std::set<fs::path> chosen(largest->second.begin(), largest->second.end());
  for (const fs::path& file : files) {
    if (!chosen.contains(file)) others.push_back(to_utf8(file.filename().string()));
  }
  note_archives(entries, others);
  return largest->second;
}

}  // namespace overland::heightmap
