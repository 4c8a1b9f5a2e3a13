#include "engine/sources/fable/atlas.h"

#include "formats/fable/navigation.h"
#include "formats/fable/wad.h"
#include "formats/fable/world_file.h"
#include "formats/folder.h"
#include "formats/progress_scope.h"
#include "formats/text/text.h"

namespace overland::fable {
namespace fs = std::filesystem;
namespace {

constexpr uint64_t kSniffedBytes = 64 << 10;

bool looks_like_world(const fs::path& path) {
  return !is_folder(path) && is_world_file(as_text(InputFile(path).read_up_to(0, kSniffedBytes)));
}

std::optional<fs::path> world_in_folder(const fs::path& root) {
  for (const std::string_view below : {"data/Levels", "Levels", "", "WellingtonGame/FableData/Build/Data/Levels"}) {
    const std::optional<fs::path> folder = find_in_folder(root, below);
    if (!folder) continue;
    if (std::optional<fs::path> albion = find_in_folder(*folder, "FinalAlbion.wld")) return albion;
    for (const fs::path& entry : list_folder(*folder)) {
      if (has_extension(entry, ".wld") && looks_like_world(entry)) return entry;
    }
  }
  return std::nullopt;
}

std::string level_name(std::string_view path) {
  const std::string_view name = path.substr(path.find_last_of("\\/") + 1);
  return to_utf8(name.substr(0, name.rfind('.')));
}

LevelEntry loose_level(const fs::path& file) {
  LevelEntry entry;
  entry.file = file;
  entry.size = InputFile(file).size();
  entry.description = file.string();
  return entry;
}

void read_header(LevelEntry& entry, Warnings& warnings) {
  const LevelBytes bytes = entry.open();
  entry.header = read_level_header(bytes);
  warn_on_error(warnings, [&] { entry.sections = read_section_names(bytes, entry.header); });
}

class WorldReader {
 public:
  explicit WorldReader(fs::path path) : path_(std::move(path)), folder_(folder_of(path_)) {}

  Atlas read() {
    WorldFile world = parse_world_file(as_text(read_file(path_)), path_.string());
    atlas_.name = to_utf8(path_.stem().string());
    atlas_.files.push_back(path_);
    atlas_.warnings = std::move(world.warnings);
    open_archive();
    for (size_t i = 0; i < world.maps.size(); ++i) {
      const ProgressScope step(i, world.maps.size());
      warn_on_error(atlas_.warnings, [&] { add_level(world.maps[i]); });
    }
    if (atlas_.levels.empty()) {
      throw InputError(path_.string(), atlas_.warnings.empty()
                                           ? "places no level"
                                           : "none of its levels can be read; the first fault: " + atlas_.warnings[0]);
    }
    for (const Region& region : world.regions) {
      RegionEntry entry{region.name, {}};
      for (const std::string& member : region.paths) {
        if (const auto found = numbers_.find(folded_path(member)); found != numbers_.end())
          entry.levels.push_back(found->second);
      }
      if (!entry.levels.empty()) atlas_.regions.push_back(std::move(entry));
    }
    return std::move(atlas_);
  }

 private:
  /// Modded installs often leave the archive out or empty.
  void open_archive() {
    const std::optional<fs::path> found = find_in_folder(folder_, path_.stem().string() + ".wad");
    if (!found) return;
    archive_ = *found;
    atlas_.files.push_back(archive_);
    warn_on_error(atlas_.warnings, [&] {
      if (const InputFile file(archive_); file.size() > 0) members_ = read_wad_index(file);
    });
  }

  void add_level(const MapPlacement& map) {
    LevelEntry entry;
    if (const std::optional<fs::path> loose = find_in_folder(folder_, map.path)) {
      entry = loose_level(*loose);
      atlas_.files.push_back(*loose);
    } else if (const auto member = members_.find("data/levels/" + folded_path(map.path)); member != members_.end()) {
      entry.file = archive_;
      entry.offset = member->second.offset;
      entry.size = member->second.size;
      entry.description = archive_.string() + "/" + map.path;
    } else {
      throw InputError(path_.string(), "its level " + map.path + " is missing");
    }
    entry.name = level_name(map.path);
    entry.position = {map.x, map.y};
    entry.is_playable = map.is_playable;
    read_header(entry, atlas_.warnings);
    numbers_.emplace(folded_path(map.path), static_cast<int>(atlas_.levels.size()));
    atlas_.levels.push_back(std::move(entry));
  }

  fs::path path_;
  fs::path folder_;
  fs::path archive_;
  std::unordered_map<std::string, WadEntry> members_;
  std::unordered_map<std::string, int> numbers_;
  Atlas atlas_;
};

}  // namespace

LevelBytes LevelEntry::open() const {
  const auto opened = std::make_shared<InputFile>(file);
  return {description, size, [opened, held = opened->hold(), start = offset](uint64_t at, uint64_t count) {
            return opened->read(start + at, count);
          }};
}

bool is_fable(const fs::path& path, ByteSpan start) {
  return is_folder(path) ? world_in_folder(path).has_value()
                         : is_level(start) || is_wad(start) || looks_like_world(path);
}

Atlas read_atlas(const fs::path& path) {
  if (is_folder(path)) return WorldReader(world_in_folder(path).value_or(path)).read();
  const Bytes start = InputFile(path).read_up_to(0, 16);
  if (is_wad(start)) {
    const std::optional<fs::path> world = find_in_folder(folder_of(path), path.stem().string() + ".wld");
    if (!world)
      throw InputError(path.string(), "is a Fable archive, but the .wld that places its levels is not beside it");
    return WorldReader(*world).read();
  }
  if (!is_level(start)) return WorldReader(path).read();
  Atlas atlas;
  LevelEntry& entry = atlas.levels.emplace_back(loose_level(path));
  atlas.name = entry.name = level_name(path.filename().string());
  atlas.is_single_level = true;
  atlas.files.push_back(path);
  read_header(entry, atlas.warnings);
  return atlas;
}

}  // namespace overland::fable
