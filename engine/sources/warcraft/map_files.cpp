#include "engine/sources/warcraft/map_files.h"

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "formats/folder.h"
#include "formats/input_file.h"
#include "formats/store/layered_folder.h"
#include "formats/text/suggestions.h"
#include "formats/text/text.h"
#include "formats/warcraft/map_info.h"
#include "formats/warcraft/mpq.h"
#include "formats/warcraft/terrain.h"

namespace overland::warcraft {
namespace fs = std::filesystem;
namespace {

constexpr const char* kTerrainName = "war3map.w3e";

std::optional<fs::path> terrain_in(const fs::path& folder) {
  const std::optional<fs::path> direct = find_in_folder(folder, kTerrainName);
  return direct ? direct : find_in_folder(folder, "map/war3map.w3e");
}

/// Projects keep their maps, packed or not, at the top or in one of a few folders.
std::vector<fs::path> maps_in_project(const fs::path& root) {
  std::vector<fs::path> maps;
  for (const char* name : {".", "maps", "map", "src", "source", "base"}) {
    const std::optional<fs::path> folder = find_in_folder(root, name);
    for (const fs::path& entry : folder ? list_folder(*folder) : std::vector<fs::path>()) {
      const bool is_inside_map = std::find(maps.begin(), maps.end(), *folder) != maps.end();
      if (!is_inside_map && (is_folder(entry) ? terrain_in(entry).has_value()
                                              : has_extension(entry, ".w3x") || has_extension(entry, ".w3m")))
        maps.push_back(entry);
    }
  }
  return maps;
}

std::string name_in_project(const fs::path& root, const fs::path& map) {
  return to_utf8(map.lexically_relative(root).generic_string());
}

fs::path choose_in_project(const fs::path& root, const std::string& choice, MapFiles& files) {
  const std::vector<fs::path> maps = maps_in_project(root);
  if (maps.size() < 2) return maps.empty() ? root : maps[0];
  for (const fs::path& map : maps) files.choices.push_back(name_in_project(root, map));
  for (size_t i = 0; i < maps.size(); ++i) {
    for (const std::string& name :
         {std::string(), files.choices[i], maps[i].filename().string(), maps[i].stem().string()}) {
      if (folded_path(name) != folded_path(choice)) continue;
      files.chosen = files.choices[i];
      return maps[i];
    }
  }
  throw InputError(root.string(), fmt::format("has no map \"{}\"{}; it has: {}", choice,
                                              did_you_mean(choice, files.choices), joined(files.choices)));
}

void open_loose(const fs::path& terrain, MapFiles& files) {
  files.path = terrain;
  files.terrain = read_file(terrain);
  files.terrain_file = terrain.string();
  files.is_unpacked = true;
  const LooseFolders folders = loose_folders_of(terrain);
  if (folders.map) files.map = std::make_shared<LayeredFolder>(*folders.map);
  if (folders.tables) files.tables = std::make_shared<LayeredFolder>(*folders.tables);
  if (folders.resources) files.resources = std::make_shared<LayeredFolder>(*folders.resources);
}

std::shared_ptr<FileStore> vetted(std::shared_ptr<MpqArchive> archive, const std::string& name, MapFiles& files) {
  if (archive->has_lost_members())
    files.unread.push_back(name + ": its table of files is damaged, so parts of it may be missing");
  return archive;
}

void enter_chapter(const Campaign& campaign, const std::string& choice, MapFiles& files) {
  Strings& strings = files.campaign_strings;
  warn_on_error(files.unread, [&] {
    if (const std::optional<Bytes> bytes = files.map->read("war3campaign.wts")) strings = Strings(as_text(*bytes));
  });
  const Chapter* chosen = nullptr;
  for (const Chapter& chapter : campaign.chapters) {
    const std::string member = files.choices.emplace_back(to_utf8(chapter.member));
    for (const std::string& name : {std::string(), member, member.substr(0, member.rfind('.')),
                                    strings.resolve(chapter.title), std::to_string(files.choices.size())}) {
      if (chosen == nullptr && equal_ignoring_case(name, choice)) chosen = &chapter;
    }
  }
  if (chosen == nullptr)
    throw InputError(files.path.string(), fmt::format("has no chapter \"{}\"{}; it has: {}", choice,
                                                      did_you_mean(choice, files.choices), joined(files.choices)));
  files.name = files.chosen = to_utf8(chosen->member);
  files.campaign = std::move(files.map);
  const std::optional<Bytes> archive = files.campaign->read(chosen->member);
  if (!archive)
    throw InputError(files.campaign->describe(chosen->member), "is listed as a chapter, but is not in the campaign");
  const std::string name = files.campaign->describe(chosen->member);
  files.map = vetted(std::make_shared<MpqArchive>(*archive, name), name, files);
}

void open_archive(const fs::path& path, const std::string& choice, MapFiles& files) {
  files.path = path;
  files.map = vetted(std::make_shared<MpqArchive>(path), path.string(), files);
  std::optional<Bytes> terrain = files.map->read(kTerrainName);
  if (const std::optional<Bytes> campaign = terrain ? std::nullopt : files.map->read("war3campaign.w3f")) {
    enter_chapter(decode_campaign(*campaign, files.map->describe("war3campaign.w3f")), choice, files);
    terrain = files.map->read(kTerrainName);
  }
  if (!terrain) {
    throw InputError(
        files.campaign ? files.campaign->describe(files.chosen) : path.string(),
        "is an MPQ archive, but holds no war3map.w3e" + (files.unread.empty() ? "" : "; " + files.unread.back()));
  }
  files.terrain = std::move(*terrain);
  files.terrain_file = files.map->describe(kTerrainName);
}

/// w3x2lni leaves a map of one tile in a project's root, whose header has this in place of a name.
bool is_project_stub(const fs::path& file, ByteSpan start) {
  return as_text(start).find("W2L\x01") != std::string_view::npos && find_in_folder(folder_of(file), "map/war3map.w3e");
}

}  // namespace

LooseFolders loose_folders_of(const fs::path& terrain) {
  // A terrain under another name is a loose copy, and the files beside it are not its own.
  if (!equal_ignoring_case(terrain.filename().string(), kTerrainName)) return {};
  const fs::path folder = platform::full_path(folder_of(terrain));
  if (!equal_ignoring_case(folder.filename().string(), "map")) return {folder_of(terrain)};
  return {folder_of(terrain), find_in_folder(folder.parent_path(), "table"),
          find_in_folder(folder.parent_path(), "resource")};
}

bool is_map(const fs::path& path, ByteSpan start) {
  return is_folder(path) ? terrain_in(path) || !maps_in_project(path).empty() : is_terrain(start) || is_mpq(path);
}

std::vector<std::string> maps_to_choose_in(const fs::path& path) {
  std::vector<std::string> names;
  for (const fs::path& map : is_folder(path) && !terrain_in(path) ? maps_in_project(path) : std::vector<fs::path>())
    names.push_back(name_in_project(path, map));
  return names.size() > 1 ? names : std::vector<std::string>();
}

MapFiles find_map_files(const fs::path& path, const std::string& choice) {
  MapFiles files;
  fs::path map = is_folder(path) && !terrain_in(path) ? choose_in_project(path, choice, files) : path;
  const Bytes start = is_folder(map) ? Bytes() : InputFile(map).read_up_to(0, 16);
  if (is_project_stub(map, start)) map = folder_of(map);
  files.name = to_utf8(platform::real_path(map).filename().string());
  if (is_folder(map) || is_terrain(start)) {
    open_loose(is_folder(map) ? terrain_in(map).value_or(map) : map, files);
  } else {
    open_archive(map, choice, files);
  }
  return files;
}

}  // namespace overland::warcraft
