#include "engine/sources/tes/set_up/game_rules.h"

#include <unordered_set>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "engine/sources/tes/set_up/windows_places.h"
#include "formats/folder.h"
#include "formats/text/ini.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace fs = std::filesystem;
namespace {

void add_present(const std::vector<std::string>& names, const LayeredFolder& data, std::vector<std::string>& to) {
  std::copy_if(names.begin(), names.end(), std::back_inserter(to),
               [&](const std::string& name) { return data.find(name); });
}

std::optional<fs::path> find_in(const fs::path& folder, std::string_view name) {
  return folder.empty() ? std::nullopt : find_in_folder(folder, name);
}

/// Each store's release has a folder of its own.
std::string user_folder_of(const GameFolder& game, const Edition& edition) {
  const std::string_view suffix =
      find_in(game.root, "Galaxy64.dll") ? edition.gog_suffix
      : find_in(game.root, "EOSSDK-Win64-Shipping.dll") || find_in(game.root, "EOSSDK-Win32-Shipping.dll")
          ? edition.epic_suffix
      : find_in(game.root, "appxmanifest.xml") ? edition.microsoft_suffix
                                               : "";
  return std::string(edition.user_folder).append(suffix);
}

bool keeps_settings_in_root(const GameFolder& game, const Edition& edition) {
  const std::optional<fs::path> ini =
      edition.user_folder == "Oblivion" ? find_in(game.root, "Oblivion.ini") : std::nullopt;
  return ini && Ini(read_set_up_file(*ini)).find("general", "busemygamesdirectory") == "0";
}

/// The folder with the game's inis; empty if none is found.
fs::path settings_folder(const GameFolder& game, const fs::path& profile, const Edition& edition) {
  if (edition.inis.empty()) return {};
  for (const std::string& name : items_of(edition.inis)) {
    if (find_in(profile, name)) return profile;
  }
  if (game.root.empty() || keeps_settings_in_root(game, edition)) return game.root;
  for (const WindowsUser& user : players_of(game.root, edition)) {
    if (std::optional<fs::path> found = find_in(user.documents, "My Games/" + user_folder_of(game, edition)))
      return *found;
  }
  return {};
}

std::vector<std::string> test_files_in(const fs::path& folder, SetUp& set_up) {
  constexpr int kTestFiles = 10;
  std::vector<std::string> names(kTestFiles);
  for (const std::string& name : items_of(set_up.edition->inis)) {
    const std::optional<fs::path> path = find_in(folder, name);
    if (!path) continue;
    const Ini ini(set_up.read_text(*path));
    for (int i = 0; i < kTestFiles; ++i)
      names[i] = ini.find("general", fmt::format("stestfile{}", i + 1)).value_or(names[i]);
  }
  std::erase(names, "");
  return names;
}

void add_unlisted(const GameFolder& game, bool reads_club_list, SetUp& set_up) {
  const Edition& edition = *set_up.edition;
  const LayeredFolder& data = *set_up.data;
  const std::vector<std::string> own = items_of(edition.fixed);
  if (!own.empty()) set_up.fixed.push_back(own[0]);  // even if it is missing, so that this is said
  add_present(own, data, set_up.fixed);
  // It names everything on sale, so those that are absent are not missed.
  if (const std::optional<fs::path> club =
          edition.club_list.empty() || !reads_club_list ? std::nullopt : find_in(game.root, edition.club_list))
    add_present(parse_plugin_list(set_up.read_text(*club)).all, data, set_up.fixed);
  add_present(items_of(edition.always), data, set_up.listed);
  for (const std::string& name : edition.reads_nam_files ? data.names() : std::vector<std::string>()) {
    const std::string stem = name.substr(0, name.rfind('.'));
    if (name.ends_with(".nam")) add_present({stem + ".esm", stem + ".esp"}, data, set_up.listed);
  }
  set_up.orders_by_time = edition.orders_by_time;
}

std::optional<fs::path> find_plugin_list(const GameFolder& game, const Edition& edition) {
  if (!edition.user_folder.empty() && !keeps_settings_in_root(game, edition)) {
    for (const WindowsUser& user : players_of(game.root, edition)) {
      if (std::optional<fs::path> list = find_in(user.local_data, user_folder_of(game, edition) + "/plugins.txt"))
        return list;
    }
  }
  return find_in(game.root, "plugins.txt");
}

}  // namespace

GameFolder GameFolder::at(const fs::path& folder) {
  for (const char* name : {"Data", "Data Files"}) {
    if (const std::optional<fs::path> data = find_in_folder(folder, name); data && is_folder(*data))
      return {folder, *data};
  }
  return {platform::full_path(folder / ".."), folder};
}

void activate_list(const PluginList& list, const GameFolder& game, const fs::path& profile, SetUp& set_up) {
  // Only the later editions write stars.
  if (!list.starred.empty() && set_up.edition == &edition_named("Skyrim"))
    set_up.edition = &edition_named("Skyrim Special Edition");
  const Edition& edition = *set_up.edition;
  set_up.listed = edition.uses_stars || !list.starred.empty() ? list.starred : list.all;
  if (set_up.listed.empty() && !list.all.empty())
    set_up.notes.emplace_back("has no line that starts with a star, so in this game none of its plugins is active");
  const std::vector<std::string> test_files = test_files_in(settings_folder(game, profile, edition), set_up);
  const bool is_replaced = edition.test_files_replace_lists && !test_files.empty();
  if (is_replaced) {
    set_up.listed.clear();
    set_up.notes.push_back("is not used by the game, whose ini has sTestFile lines: " + some_of(test_files));
  }
  add_present(test_files, *set_up.data, set_up.listed);
  add_unlisted(game, !is_replaced, set_up);
}

void activate_morrowind_ini(const fs::path& ini, SetUp& set_up) {
  const Ini read(set_up.read_text(ini));
  set_up.subject = ini;
  set_up.edition = &edition_named("Morrowind");
  set_up.listed = read.numbered("game files", "gamefile");
  set_up.orders_by_time = true;
  // A copy of the folder may have lost the times, and nothing can come before this.
  for (const std::string& name : set_up.listed) {
    if (equal_ignoring_case(name, set_up.edition->fixed)) set_up.fixed = {name};
  }
  std::vector<std::string> archives = read.numbered("archives", "archive");
  if (set_up.data->find("Morrowind.bsa")) archives.insert(archives.begin(), "Morrowind.bsa");
  set_up.archives = std::move(archives);
  if (set_up.listed.empty()) activate_own({}, "has no GameFile under [Game Files]", set_up);
}

void activate_own(const GameFolder& game, std::string_view reason, SetUp& set_up) {
  add_unlisted(game, true, set_up);
  add_present(items_of(set_up.edition->expansions), *set_up.data, set_up.listed);
  std::unordered_set<std::string> active;
  for (const std::vector<std::string>* names : {&set_up.fixed, &set_up.listed}) {
    for (const std::string& name : *names) active.insert(path_key(name));
  }
  std::vector<std::string> left_out;
  for (const std::string& name : set_up.data->names()) {
    if (const std::optional<fs::path> path =
            has_plugin_extension(name) && !active.contains(name) ? set_up.data->find(name) : std::nullopt)
      left_out.push_back(to_utf8(path->filename().string()));
  }
  if (!left_out.empty())
    set_up.gaps.push_back(fmt::format("{}, so {} left out: {}", reason,
                                      counted(left_out.size(), "plugin") + (left_out.size() == 1 ? " was" : " were"),
                                      some_of(left_out)));
}

void activate_install(const GameFolder& game, SetUp& set_up) {
  const bool is_morrowind = set_up.edition == &edition_named("Morrowind");
  const std::optional<fs::path> ini = find_in(game.root, "Morrowind.ini");
  if (ini && (is_morrowind || set_up.edition->fixed.empty())) return activate_morrowind_ini(*ini, set_up);
  if (const std::optional<fs::path> list = find_plugin_list(game, *set_up.edition)) {
    set_up.subject = *list;
    return activate_list(parse_plugin_list(set_up.read_text(*list)), game, {}, set_up);
  }
  activate_own(game,
               is_morrowind ? "has no Morrowind.ini (give that, or openmw.cfg)"
                            : "its plugins.txt was not found (give it before the folder)",
               set_up);
}

void order_by_list(const fs::path& load_order, SetUp& set_up) {
  std::unordered_map<std::string, size_t> places;
  for (const std::string& name : parse_plugin_list(set_up.read_text(load_order)).all)
    places.emplace(path_key(name), places.size());
  if (places.empty()) return;
  std::multimap<size_t, std::string> ordered;
  for (std::string& name : set_up.listed) {
    const auto place = places.find(path_key(name));
    ordered.emplace(place != places.end() ? place->second : places.size(), std::move(name));
  }
  set_up.listed.clear();
  for (auto& [place, name] : ordered) set_up.listed.push_back(std::move(name));
  set_up.orders_by_time = false;
}

}  // namespace overland::tes
