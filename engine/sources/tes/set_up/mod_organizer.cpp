#include "engine/sources/tes/set_up/mod_organizer.h"

#include <functional>

#include <fmt/core.h>

#include "engine/platform/desktop.h"
#include "engine/platform/files.h"
#include "engine/sources/tes/set_up/windows_places.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace fs = std::filesystem;
namespace {

fs::path parent_of(const fs::path& folder) { return platform::full_path(folder / ".."); }

fs::path stated_folder(std::string_view stated, const char* usual, const fs::path& base) {
  constexpr std::string_view kBase = "%BASE_DIR%";
  const std::string text =
      stated.starts_with(kBase) ? "." + std::string(stated.substr(kBase.size())) : std::string(stated);
  if (std::optional<fs::path> found = find_windows_path(text, base)) return *found;
  return find_in_folder(base, usual).value_or(base / platform::path_from_text(usual));
}

Organizer organizer_with(const fs::path& ini, OrganizerSettings settings, const fs::path& home) {
  const fs::path base = find_windows_path(settings.base_folder, home).value_or(home);
  Organizer organizer{ini,
                      {},
                      stated_folder(settings.mods_folder, "mods", base),
                      stated_folder(settings.profiles_folder, "profiles", base),
                      stated_folder(settings.overwrite_folder, "overwrite", base)};
  organizer.settings = std::move(settings);
  return organizer;
}

/// The first instance that is wanted, among those whose ini is above `folder` and those that the user has.
std::optional<Organizer> find_owner(const fs::path& folder, const std::function<bool(const Organizer&)>& is_wanted) {
  constexpr int kLevels = 3;
  std::vector<fs::path> inis;
  fs::path above = folder;
  for (int level = 0; level < kLevels; ++level) {
    if (const std::optional<fs::path> ini = find_in_folder(above = parent_of(above), kOrganizerIni))
      inis.push_back(*ini);
  }
  for (const fs::path& ini : organizers_of(platform::user_folders().local_data)) inis.push_back(ini);
  std::optional<Organizer> owner;
  Warnings of_other_instances;
  for (size_t i = 0; i < inis.size() && !owner; ++i) {
    warn_on_error(of_other_instances, [&] {
      if (Organizer organizer = Organizer::from_ini(inis[i]); is_wanted(organizer)) owner = std::move(organizer);
    });
  }
  return owner;
}

std::vector<std::string> keys_of(std::vector<std::string> names) {
  std::transform(names.begin(), names.end(), names.begin(), path_key);
  return names;
}

}  // namespace

Organizer Organizer::from_ini(const fs::path& ini) {
  return organizer_with(ini, parse_organizer_ini(read_set_up_file(ini)), folder_of(ini));
}

Organizer Organizer::of_profile(const fs::path& profile) {
  const fs::path profiles = parent_of(profile);
  const auto has_it = [&](const Organizer& organizer) { return platform::is_same_file(organizer.profiles, profiles); };
  if (std::optional<Organizer> owner = find_owner(profile, has_it)) return *owner;
  return organizer_with({}, parse_organizer_ini(""), parent_of(profiles));
}

std::optional<Organizer> Organizer::of_mod(const fs::path& folder) {
  return find_owner(folder, [&](const Organizer& organizer) {
    return platform::is_same_file(organizer.mods, parent_of(folder)) ||
           platform::is_same_file(organizer.overwrite, folder);
  });
}

std::vector<fs::path> Organizer::all_profiles() const {
  std::vector<fs::path> folders = list_folder(profiles);
  std::erase_if(folders, [](const fs::path& folder) { return !is_profile(folder); });
  return folders;
}

fs::path Organizer::selected_profile() const {
  const std::vector<fs::path> all = all_profiles();
  const std::string wanted = settings.profile.empty() ? "Default" : settings.profile;
  std::vector<std::string> names;
  for (const fs::path& profile : all) {
    if (path_key(names.emplace_back(to_utf8(profile.filename().string()))) == path_key(wanted)) return profile;
  }
  if (all.size() == 1 && settings.profile.empty()) return all[0];
  throw InputError(ini.string(), all.empty() ? "has no profile with a modlist.txt in " + profiles.string()
                                             : fmt::format("has no profile \"{}\"; open one of these in {}: {}", wanted,
                                                           profiles.string(), some_of(names)));
}

GameFolder Organizer::lay_folders(const fs::path& profile, const std::vector<GameFolder>& below, SetUp& set_up) const {
  if (!ini.empty()) set_up.files.push_back(ini);
  std::unordered_map<std::string, fs::path> installed;
  for (const fs::path& name : platform::names_in_folder(mods)) installed.emplace(path_key(name.string()), mods / name);
  const fs::path list = find_in_folder(profile, "modlist.txt").value_or(profile / "modlist.txt");
  std::vector<fs::path> layers{overwrite};
  std::vector<std::string> absent;
  for (const std::string& name : parse_mod_list(set_up.read_text(list))) {
    const auto found = installed.find(path_key(name));
    found != installed.end() ? layers.push_back(found->second) : absent.push_back(name);
  }
  if (layers.size() > limits::kDataFolders)
    throw InputError(list.string(), fmt::format("has more than {} mods", grouped(limits::kDataFolders)));
  if (!absent.empty())
    set_up.notes.push_back(fmt::format("there is no folder in {} for {}: {}", mods.string(),
                                       counted(absent.size(), "enabled mod"), some_of(absent, 3)));

  for (const GameFolder& game : below) layers.push_back(game.data);
  GameFolder game = below.empty() ? GameFolder() : below[0];
  if (const std::optional<fs::path> stated =
          below.empty() ? find_windows_path(settings.game_path, folder_of(ini)) : std::nullopt) {
    game = GameFolder::at(*stated);
    layers.push_back(game.data);
  }
  set_up.data = std::make_shared<LayeredFolder>(
      std::move(layers), LayeredFolder::Ignored{keys_of(settings.skipped_suffixes), keys_of(settings.skipped_folders)});
  set_up.edition = &edition_named(settings.game_name);
  if (set_up.edition->names.empty()) set_up.edition = &edition_of(*set_up.data, game.root);
  if (game.data.empty())
    set_up.notes.push_back(
        (settings.game_path.empty() ? "the game was not found" : "the game is not at " + settings.game_path) +
        " (give the game's folder with --game-data)");
  return game;
}

bool is_profile(const fs::path& folder) { return find_in_folder(folder, "modlist.txt").has_value(); }

void activate_profile(const fs::path& profile, const fs::path& list, const GameFolder& game, SetUp& set_up) {
  std::optional<fs::path> ini;
  if (set_up.edition == &edition_named("Morrowind") || set_up.edition->names.empty()) {
    ini = find_in_folder(profile, "Morrowind.ini");
    if (!ini && !game.root.empty()) ini = find_in_folder(game.root, "Morrowind.ini");
  }
  const std::optional<fs::path> plugins = list.empty() ? find_in_folder(profile, "plugins.txt") : list;
  set_up.subject = plugins.value_or(profile);
  if (ini) {
    activate_morrowind_ini(*ini, set_up);
  } else if (plugins && (set_up.edition != &edition_named("Morrowind") ||
                         !parse_plugin_list(read_set_up_file(*plugins)).all.empty())) {
    activate_list(parse_plugin_list(set_up.read_text(*plugins)), game, profile, set_up);
  } else {
    activate_own(game, "nothing says which plugins are active", set_up);
  }
  // Copying an instance loses the files' times, so its lists count for more.
  set_up.orders_by_time &= ini.has_value();
  const std::optional<fs::path> order = find_in_folder(profile, "loadorder.txt");
  if (order && list.empty() && !set_up.edition->uses_stars) order_by_list(*order, set_up);
}

std::vector<fs::path> organizers_of(const fs::path& local_data) {
  const std::optional<fs::path> folder = local_data.empty() ? std::nullopt : find_in_folder(local_data, "ModOrganizer");
  if (!folder) return {};
  std::vector<fs::path> homes = list_folder(*folder);
  if (const std::optional<fs::path> handlers = find_in_folder(*folder, "nxmhandler.ini")) {
    Warnings of_no_interest;
    warn_on_error(of_no_interest, [&] {
      for (const std::string& program : parse_link_handlers(read_set_up_file(*handlers))) {
        if (const std::optional<fs::path> found = find_windows_path(program, *folder))
          homes.push_back(folder_of(*found));
      }
    });
  }
  std::vector<fs::path> inis;
  for (const fs::path& home : homes) {
    if (const std::optional<fs::path> ini = find_in_folder(home, kOrganizerIni)) inis.push_back(*ini);
  }
  return inis;
}

}  // namespace overland::tes
