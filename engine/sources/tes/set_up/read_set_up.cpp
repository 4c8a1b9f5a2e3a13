#include "engine/sources/tes/set_up/read_set_up.h"

#include "engine/platform/files.h"
#include "engine/sources/tes/set_up/mod_organizer.h"
#include "engine/sources/tes/set_up/openmw.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/tes/openmw_config.h"
#include "formats/tes/plugin_reader.h"
#include "formats/text/ini.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace fs = std::filesystem;
namespace {

enum class Kind : uint8_t { kOther, kList, kOrganizerIni, kMorrowindIni, kOpenMwConfig };

bool is_named(const fs::path& path, std::string_view name) {
  return equal_ignoring_case(path.filename().string(), name);
}

bool has_a_lists_name(const fs::path& path) {
  return is_named(path, "plugins.txt") || is_named(path, "loadorder.txt") || is_named(path, "modlist.txt");
}

/// By its name if that is the usual one, else by content: people keep copies under other names.
Kind kind_of_file(const fs::path& path) {
  if (has_a_lists_name(path)) return Kind::kList;
  if (is_named(path, kOrganizerIni)) return Kind::kOrganizerIni;
  if (is_named(path, "Morrowind.ini")) return Kind::kMorrowindIni;
  if (is_named(path, kOpenMwConfig)) return Kind::kOpenMwConfig;
  if (!has_extension(path, ".txt") && !has_extension(path, ".ini") && !has_extension(path, ".cfg")) return Kind::kOther;
  const Bytes bytes = InputFile(path).read_up_to(0, limits::kMiB);
  const std::string_view text = as_text(bytes);
  if (has_extension(path, ".cfg"))
    return parse_openmw_config(text).content.empty() ? Kind::kOther : Kind::kOpenMwConfig;
  if (has_extension(path, ".ini")) {
    if (!parse_organizer_ini(text).game_name.empty()) return Kind::kOrganizerIni;
    return Ini(text).numbered("game files", "gamefile").empty() ? Kind::kOther : Kind::kMorrowindIni;
  }
  const std::vector<std::string> names = parse_plugin_list(text).all;
  return (names.empty() && !text.empty()) || std::any_of(names.begin(), names.end(), has_plugin_extension)
             ? Kind::kList
             : Kind::kOther;
}

bool has_plugins(const fs::path& folder) {
  const std::vector<fs::path> names = platform::names_in_folder(GameFolder::at(folder).data);
  return std::any_of(names.begin(), names.end(),
                     [](const fs::path& name) { return has_plugin_extension(name.string()); });
}

/// The file that a folder stands for, if it is a mod manager's.
std::optional<fs::path> manager_file_in(const fs::path& folder) {
  for (const char* name : {kOrganizerIni, "modlist.txt"}) {
    if (std::optional<fs::path> file = find_in_folder(folder, name)) return file;
  }
  return find_in_folder(folder, "Morrowind.ini") ? std::nullopt : find_in_folder(folder, kOpenMwConfig);
}

class SetUpReader {
 public:
  SetUpReader(std::span<const fs::path> paths, const fs::path& game_data) {
    for (const fs::path& path : paths) {
      if (!is_folder(path)) {
        add_file(path);
        continue;
      }
      // A manager may be installed in its game's folder. Beside other paths, that stands for the game.
      const std::optional<fs::path> file = manager_file_in(path);
      if (file && (paths.size() == 1 || GameFolder::at(path).data == path)) {
        add_file(*file);
      } else {
        games_.insert(games_.begin(), GameFolder::at(path));
        set_up_.subject = path;
      }
    }
    if (!game_data.empty()) games_.push_back(GameFolder::at(game_data));
  }

  SetUp read() {
    if (lists_.empty() && organizer_.empty() && !set_up_.given.empty()) {
      read_around_plugins();
    } else if (kind_ == Kind::kOpenMwConfig) {
      read_openmw(lists_[0], games_, set_up_);
    } else if (!organizer_.empty() || (lists_.size() == 1 && is_profile(folder_of(lists_[0])))) {
      read_profile();
    } else {
      read_install();
    }
    return std::move(set_up_);
  }

 private:
  void add_file(const fs::path& path) {
    const Kind kind = kind_of_file(path);
    if (kind == Kind::kOther) return set_up_.given.push_back(path);
    const bool mixes = kind == Kind::kOrganizerIni
                           ? organizer_.empty() && lists_.size() <= 1 && kind_ != Kind::kOpenMwConfig
                       : organizer_.empty() ? lists_.empty() || (kind == Kind::kList && kind_ == kind)
                                            : lists_.empty() && kind != Kind::kOpenMwConfig;
    if (!mixes)
      throw InputError(path.string(), "cannot be opened together with " +
                                          (lists_.empty() ? organizer_ : lists_[0]).string() +
                                          "; each is a whole load order");
    if (kind == Kind::kOrganizerIni) {
      organizer_ = path;
    } else {
      kind_ = kind;
      lists_.push_back(path);
    }
  }

  void read_profile() {
    const fs::path list = lists_.empty() ? fs::path() : lists_[0];
    const bool is_in_profile = !list.empty() && is_profile(folder_of(list));
    const Organizer organizer =
        organizer_.empty() ? Organizer::of_profile(folder_of(list)) : Organizer::from_ini(organizer_);
    const fs::path profile = is_in_profile ? folder_of(list) : organizer.selected_profile();
    const bool is_its_own = is_in_profile && (kind_ != Kind::kList || has_a_lists_name(list));
    activate_profile(profile, is_its_own ? fs::path() : list, organizer.lay_folders(profile, games_, set_up_), set_up_);
  }

  /// Returns the game: the first of the folders that has a game's master.
  GameFolder lay_folders() {
    std::vector<fs::path> layers;
    std::optional<GameFolder> game;
    for (const GameFolder& each : games_) {
      layers.push_back(each.data);
      if (game || games_.size() == 1) continue;
      if (!edition_of(LayeredFolder({each.data}, {}), each.root).names.empty()) game = each;
    }
    set_up_.data = std::make_shared<LayeredFolder>(std::move(layers), LayeredFolder::Ignored());
    return game.value_or(games_.empty() ? GameFolder() : games_[0]);
  }

  /// The folders serve only for masters and textures. A plugin in a mod's folder has those of its instance.
  void read_around_plugins() {
    set_up_.subject.clear();
    lay_folders();
    const std::optional<Organizer> organizer = Organizer::of_mod(folder_of(set_up_.given.back()));
    if (!organizer) return;
    warn_on_error(set_up_.notes, [&] {
      SetUp instance;
      organizer->lay_folders(organizer->selected_profile(), games_, instance);
      set_up_.data = instance.data;
    });
  }

  void read_install() {
    if (games_.empty()) games_.push_back(GameFolder::at(folder_of(lists_[0])));
    const GameFolder game = lay_folders();
    set_up_.edition = &edition_of(*set_up_.data, game.root);
    if (const std::optional<fs::path> deployment = set_up_.data->find("vortex.deployment.json"))
      warn_on_error(set_up_.notes, [&] {
        set_up_.deployed_from = parse_vortex_deployment(as_text(read_file(*deployment)), deployment->string());
      });
    if (lists_.empty()) return activate_install(game, set_up_);
    if (kind_ == Kind::kMorrowindIni) return activate_morrowind_ini(lists_[0], set_up_);
    set_up_.subject = lists_[0];
    is_named(lists_[0], "loadorder.txt") && lists_.size() == 1 ? read_order_list(game) : read_lists(game);
  }

  void read_lists(const GameFolder& game) {
    PluginList all;
    for (const fs::path& path : lists_) {
      const PluginList list = parse_plugin_list(set_up_.read_text(path));
      all.all.insert(all.all.end(), list.all.begin(), list.all.end());
      all.starred.insert(all.starred.end(), list.starred.begin(), list.starred.end());
    }
    activate_list(all, game, {}, set_up_);
  }

  /// loadorder.txt names inactive plugins too, so it gives only the order.
  void read_order_list(const GameFolder& game) {
    const std::optional<fs::path> active = find_in_folder(folder_of(lists_[0]), "plugins.txt");
    PluginList list = parse_plugin_list(set_up_.read_text(active.value_or(lists_[0])));
    if (!active) {
      if (set_up_.edition->uses_stars) list.starred = list.all;
      set_up_.notes.emplace_back(
          "does not say what is active and has no plugins.txt beside it, so all of it is loaded");
    }
    activate_list(list, game, {}, set_up_);
    order_by_list(lists_[0], set_up_);
  }

  Kind kind_ = Kind::kOther;  ///< of `lists_`
  std::vector<fs::path> lists_;
  fs::path organizer_;             ///< its ini
  std::vector<GameFolder> games_;  ///< the first wins
  SetUp set_up_;
};

}  // namespace

bool is_part_of_set_up(const fs::path& path, ByteSpan start) {
  return is_folder(path) ? has_plugins(path) || manager_file_in(path)
                         : is_plugin(start) || kind_of_file(path) != Kind::kOther;
}

SetUp read_set_up(std::span<const fs::path> paths, const fs::path& game_data) {
  return SetUpReader(paths, game_data).read();
}

}  // namespace overland::tes
