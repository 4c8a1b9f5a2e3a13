#include "engine/sources/tes/load_order.h"

#include <set>
#include <unordered_map>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "formats/folder.h"
#include "formats/limits.h"
#include "formats/tes/plugin_list.h"
#include "formats/tes/plugin_reader.h"
#include "formats/text.h"

namespace overland::tes {
namespace fs = std::filesystem;
namespace {

constexpr uint32_t kOwnIdMask = 0xFFFFFF;

/// The game's own masters, which plugins.txt need not list. The first of each is the one without which it is no
/// install.
constexpr std::array<std::string_view, 6> kOfficialMasters{
    "Skyrim.esm,Update.esm,Dawnguard.esm,HearthFires.esm,Dragonborn.esm",
    "Fallout4.esm,DLCRobot.esm,DLCworkshop01.esm,DLCCoast.esm,DLCworkshop02.esm,DLCworkshop03.esm,DLCNukaWorld.esm",
    "FalloutNV.esm",
    "Fallout3.esm",
    "Oblivion.esm",
    "Morrowind.esm"};

fs::path data_folder_in(const fs::path& folder) {
  return find_in_folder(folder, "Data").value_or(find_in_folder(folder, "Data Files").value_or(folder));
}

std::vector<fs::path> official_masters_in(const fs::path& data) {
  for (const std::string_view list : kOfficialMasters) {
    std::vector<fs::path> found;
    for (const std::string_view name : split(list, ',')) {
      if (const std::optional<fs::path> path = find_in_folder(data, name)) found.push_back(*path);
      if (found.empty()) break;
    }
    if (!found.empty()) return found;
  }
  return {};
}

bool is_list(const fs::path& path) {
  return has_extension(path, ".txt") && !is_folder(path) &&
         !parse_plugin_list(as_text(InputFile(path).read_up_to(0, 1 << 16))).all.empty();
}

class Resolver {
 public:
  Resolver(std::span<const fs::path> paths, const OpenOptions& options) : paths_(paths) {
    if (!options.game_data.empty()) data_ = data_folder_in(options.game_data);
    for (const fs::path& path : paths) {
      if (is_folder(path)) data_ = data_folder_in(path);
    }
  }

  LoadOrder resolve() {
    for (const fs::path& path : paths_) {
      if (is_list(path)) {
        add_list(path);
      } else if (!is_folder(path)) {
        given_.push_back(path);
      }
    }
    if (given_.empty()) given_ = official_masters_in(data_);
    if (given_.empty())
      throw InputError(paths_[0].string(),
                       "none of its plugins was found; give their Data folder after it, or with --game-data");
    for (const fs::path& path : given_) add(path, 0);
    for (size_t i = order_.plugins.size(); i-- > 0;) add_data_folder(folder_of(order_.plugins[i].path));
    if (!data_.empty()) add_data_folder(data_);
    return std::move(order_);
  }

 private:
  void add_list(const fs::path& list) {
    order_.files.push_back(list);
    if (data_.empty()) data_ = data_folder_in(folder_of(list));
    std::vector<fs::path> listed = official_masters_in(data_);
    for (const char* club : {"Skyrim.ccc", "Fallout4.ccc"}) {
      const std::optional<fs::path> file = find_in_folder(data_ / "..", club);
      for (const std::string& name :
           file ? parse_plugin_list(as_text(read_file(*file))).all : std::vector<std::string>()) {
        if (const std::optional<fs::path> path = find_in_folder(data_, name)) listed.push_back(*path);
      }
    }
    for (const std::string& name : parse_plugin_list(as_text(read_file(list))).active) {
      if (const std::optional<fs::path> path = find_in_folder(data_, name)) {
        listed.push_back(*path);
      } else {
        order_.warnings.push_back(fmt::format("{}: lists {}, which is not in {}", list.string(), name, data_.string()));
      }
    }
    // The game loads masters first, whatever the list says.
    std::stable_partition(listed.begin(), listed.end(), [](const fs::path& path) {
      return has_extension(path, ".esm") || has_extension(path, ".esl") ||
             read_plugin_header(InputFile(path)).is_master;
    });
    given_.insert(given_.end(), listed.begin(), listed.end());
  }

  void add(const fs::path& path, int depth) {
    Plugin plugin{path, to_utf8(path.filename().string()), {}, {}};
    if (!started_.insert(platform::real_path(path)).second) {
      const auto is_it = [&](const Plugin& loaded) { return platform::is_same_file(loaded.path, path); };
      if (std::none_of(order_.plugins.begin(), order_.plugins.end(), is_it))
        order_.warnings.push_back(path.string() + ": is among its own masters");
      return;
    }
    if (started_.size() > limits::kPlugins || depth > limits::kMasterDepth)
      throw InputError(path.string(), "the load order is too long, or its masters are nested too deeply");
    plugin.header = read_plugin_header(InputFile(path));
    std::vector<std::string> absent;
    for (const std::string& master : plugin.header.masters) {
      if (!add_master(plugin, master, depth) && missing_.insert(lower_case(master)).second) absent.push_back(master);
      plugin.owners.push_back(owner_named(master));
    }
    if (!absent.empty()) {
      order_.warnings.push_back(fmt::format("{}: masters not found, so their land and textures are missing: {}",
                                            path.string(), joined(absent)));
    }
    plugin.owners.push_back(owner_named(plugin.name));
    if (!order_.plugins.empty() && (order_.game() == Game::kMorrowind) != (plugin.header.game == Game::kMorrowind)) {
      throw InputError(path.string(), "cannot share a load order with " + order_.plugins.back().name +
                                          ": only one of them is Morrowind's");
    }
    order_.files.push_back(path);
    order_.plugins.push_back(std::move(plugin));
  }

  bool add_master(const Plugin& plugin, const std::string& master, int depth) {
    const auto is_it = [&](const fs::path& path) {
      return equal_ignoring_case(to_utf8(path.filename().string()), master);
    };
    if (std::any_of(given_.begin(), given_.end(), is_it)) return true;  // it keeps the place that it was given
    std::optional<fs::path> path = find_in_folder(folder_of(plugin.path), master);
    if (!path && !data_.empty()) path = find_in_folder(data_, master);
    if (path) add(*path, depth + 1);
    return path.has_value();
  }

  uint32_t owner_named(const std::string& name) {
    const auto [entry, is_new] = owners_.try_emplace(lower_case(name), order_.owner_names.size());
    if (is_new) order_.owner_names.push_back(name);
    return entry->second;
  }

  void add_data_folder(const fs::path& folder) {
    if (std::count(order_.data_folders.begin(), order_.data_folders.end(), folder) == 0)
      order_.data_folders.push_back(folder);
  }

  std::span<const fs::path> paths_;
  fs::path data_;
  std::vector<fs::path> given_;
  std::set<fs::path> started_;
  std::set<std::string> missing_;
  std::unordered_map<std::string, uint32_t> owners_;
  LoadOrder order_;
};

}  // namespace

FormKey Plugin::key_of(uint32_t stored_id) const {
  if (stored_id == 0) return 0;
  return FormKey{owners[std::min<size_t>(stored_id >> 24, owners.size() - 1)] + 1} << 32 | (stored_id & kOwnIdMask);
}

std::string LoadOrder::describe(FormKey key) const {
  return key == 0 ? "default" : fmt::format("{}:{:06X}", owner_names.at((key >> 32) - 1), key & kOwnIdMask);
}

bool is_load_order(const fs::path& path, ByteSpan start) {
  if (!is_folder(path)) return is_plugin(start) || is_list(path);
  const std::vector<fs::path> entries = list_folder(data_folder_in(path));
  return std::any_of(entries.begin(), entries.end(),
                     [](const fs::path& entry) { return has_plugin_extension(entry.filename().string()); });
}

LoadOrder resolve_load_order(std::span<const fs::path> paths, const OpenOptions& options) {
  return Resolver(paths, options).resolve();
}

}  // namespace overland::tes
