#include "engine/sources/tes/data_files.h"

#include <set>
#include <unordered_set>

#include "engine/support/parallel.h"
#include "formats/folder.h"
#include "formats/tes/archive.h"
#include "formats/tes/plugin_list.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace fs = std::filesystem;
namespace {

std::string stem_of(const std::string& name) { return name.substr(0, name.rfind('.')); }

/// Whether a plugin loads the archive whose stem is its own with `rest` added, and textures may be in it.
bool is_loaded_for(Game game, std::string_view rest) {
  const bool takes_any = game == Game::kOblivion || game == Game::kFallout3 || game == Game::kNewVegas;
  if (takes_any) return rest.find("voices") == std::string_view::npos && rest.find("sounds") == std::string_view::npos;
  return rest.empty() || rest.starts_with(" - textures") || rest == " - main" || rest == " - materials";
}

/// Each plugin's, from the last plugin back; then those that an ini may name.
std::vector<std::string> archive_names(const LoadOrder& order) {
  std::set<std::string> unclaimed;
  std::unordered_set<std::string> plugin_stems;
  for (const std::string& name : order.data->names()) {
    if (name.ends_with(".bsa") || name.ends_with(".ba2")) unclaimed.insert(name);
    if (has_plugin_extension(name)) plugin_stems.insert(stem_of(name));
  }
  std::vector<std::string> names;
  for (auto plugin = order.plugins.rbegin(); plugin != order.plugins.rend(); ++plugin) {
    const std::string stem = stem_of(path_key(plugin->name));
    for (auto name = unclaimed.lower_bound(stem); name != unclaimed.end() && name->starts_with(stem);) {
      const std::string whole = stem_of(*name);
      // "Mod Patch.bsa" is not Mod.esp's if there is a Mod Patch.esp.
      const bool is_its = whole.size() >= stem.size() &&
                          is_loaded_for(order.game(), std::string_view(whole).substr(stem.size())) &&
                          (whole == stem || !plugin_stems.contains(whole));
      if (is_its) names.push_back(*name);
      name = is_its ? unclaimed.erase(name) : std::next(name);
    }
  }
  for (const std::string& name : unclaimed) {
    const size_t kind = name.rfind(" - textures");
    const bool is_of_inactive_plugin =
        !order.list.empty() && plugin_stems.contains(kind != std::string::npos ? name.substr(0, kind) : stem_of(name));
    if (!is_of_inactive_plugin && (order.game() == Game::kMorrowind || name.find("textures") != std::string::npos ||
                                   name.find("materials") != std::string::npos))
      names.push_back(name);
  }
  return names;
}

}  // namespace

std::vector<fs::path> archives_of(const LoadOrder& order) {
  std::vector<fs::path> paths;
  for (const std::string& name :
       order.archives ? std::vector(order.archives->rbegin(), order.archives->rend()) : archive_names(order)) {
    if (const std::optional<fs::path> path = order.data->find(name)) paths.push_back(*path);
  }
  return paths;
}

void search_data(const LoadOrder& order, const std::vector<fs::path>& archives, std::vector<std::string> names,
                 int least_side, const WarningLog& log, const TakeFile& take) {
  const auto search = [&](const FileStore& store) {
    parallel_for(names.size(), [&](size_t number) {
      try {
        const std::optional<Bytes> bytes = names[number].empty() ? std::nullopt : store.read(names[number]);
        if (!bytes) return;
        take(number, *bytes, store.describe(names[number]));
        names[number].clear();
      } catch (const InputError& error) {
        log.add(error.what());
      }
    });
  };
  search(*order.data);
  const TextEncoding encoding(order.code_page);
  for (const fs::path& path : archives) {
    if (std::all_of(names.begin(), names.end(), [](const std::string& name) { return name.empty(); })) return;
    try {
      search(*open_archive(path, least_side));
    } catch (const InputError& error) {
      log.add(error.what());
    }
  }
}

}  // namespace overland::tes
