#include "demos/overland/viewer/settings/preferences.h"

#include <algorithm>
#include <set>
#include <type_traits>
#include <utility>

#include "engine/platform/files.h"
#include "engine/sources/open_world.h"
#include "formats/folder.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

Import import_of(std::span<const std::filesystem::path> paths) {
  Import import;
  for (const std::filesystem::path& path : paths) {
    import.paths.push_back(platform::full_path(path).string());
    import.bytes += static_cast<int64_t>(platform::status_of(path).size);
  }
  return import;
}

template <typename T>
T merged(const T& base, const T& ours, const T& theirs) {
  return ours == base ? theirs : ours;
}

template <typename T>
std::vector<T> merged(const std::vector<T>& base, const std::vector<T>& ours, const std::vector<T>& theirs) {
  const auto has = [](const std::vector<T>& list, const T& item) {
    return std::find(list.begin(), list.end(), item) != list.end();
  };
  if (ours == base) return theirs;
  std::vector<T> result = ours;
  std::erase_if(result, [&](const T& item) { return has(base, item) && !has(theirs, item); });
  for (const T& item : theirs) {
    if (!has(base, item) && !has(ours, item)) result.push_back(item);
  }
  return result;
}

}  // namespace

Preferences newcomer_preferences() {
  Preferences preferences;
  preferences.workspace.open.clear();
  preferences.is_newcomer = preferences.steering.shows_hints = true;
  return preferences;
}

const Option* option_named(const std::string& name) {
  for (const WorldFormat& format : world_formats()) {
    for (const Option& option : format.options) {
      if (option.name == name) return &option;
    }
  }
  return nullptr;
}

void remember_import(std::span<const std::filesystem::path> paths, std::span<const Setting> settings,
                     const OpenOptions& open, Preferences& preferences) {
  Import import = import_of(paths);
  for (const Setting& setting : settings) {
    const Option* option = option_named(setting.option);
    if (const std::optional<std::string> text = option != nullptr ? option->spell(open) : std::nullopt)
      import.options[setting.option] =
          option->kind == Option::Kind::kPath ? platform::full_path(platform::path_from_text(*text)).string() : *text;
  }
  std::erase_if(preferences.imports, [&](const Import& each) { return each.paths == import.paths; });
  if (!import.options.empty()) preferences.imports.insert(preferences.imports.begin(), import);
}

bool apply_import(const Preferences& preferences, std::span<const std::filesystem::path> paths, OpenOptions& open) {
  const Import wanted = import_of(paths);
  const auto import = std::find_if(preferences.imports.begin(), preferences.imports.end(),
                                   [&](const Import& each) { return each.paths == wanted.paths; });
  if (import == preferences.imports.end()) return false;
  const OpenOptions before = open;
  for (const auto& [name, text] : import->options) {
    const Option* option = option_named(name);
    if (option == nullptr || option->spell(open)) continue;
    // These could keep the files from opening at all, and then the panel could not mend them.
    const bool is_layout = name == "columns" || name == "samples";
    if ((is_layout && import->bytes != wanted.bytes) ||
        (option->kind == Option::Kind::kPath && !is_present(platform::path_from_text(text))))
      continue;
    try {
      option->parse(text, open);
    } catch (const OptionError&) {
      continue;  // a later release may know more values
    }
  }
  return open != before;
}

void apply_preferred_options(const Preferences& preferences, OpenOptions& open, bool gives_camera) {
  for (const WorldFormat& format : world_formats()) {
    for (const Option& option : format.options) {
      if (!option.is_a_preference || option.spell(open)) continue;
      const auto stored = preferences.options.find(option.name);
      const std::string text = stored != preferences.options.end()        ? stored->second
                               : preferences.is_newcomer && !gives_camera ? option.for_newcomers
                                                                          : "";
      const auto is_named = [&](const std::string& choice) { return equal_ignoring_case(choice, text); };
      if (std::any_of(option.choices.begin(), option.choices.end(), is_named)) option.parse(text, open);
    }
  }
}

Preferences merge_preferences(const Preferences& base, const Preferences& ours, const Preferences& theirs) {
  const auto merge = [&](auto member) { return merged(base.*member, ours.*member, theirs.*member); };
  Preferences all{merge(&Preferences::workspace), merge(&Preferences::labels),     merge(&Preferences::quality),
                  merge(&Preferences::recent),    merge(&Preferences::bookmarks),  merge(&Preferences::options),
                  merge(&Preferences::imports),   merge(&Preferences::worlds),     merge(&Preferences::window),
                  merge(&Preferences::steering),  merge(&Preferences::is_newcomer)};
  std::set<std::vector<std::string>> known;
  std::erase_if(all.worlds, [&](const WorldMemory& world) { return !known.insert(world.paths).second; });
  return all;
}

}  // namespace overland::app
