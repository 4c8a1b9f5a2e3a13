#include "engine/sources/tes/resolve_order.h"

#include <set>
#include <unordered_set>

#include <fmt/core.h>

#include "formats/folder.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace fs = std::filesystem;
namespace {

constexpr int kMostOpenFiles = 48;
constexpr size_t kMostFullPlugins = 255;
constexpr size_t kMostLightPlugins = 4096;
/// What Wrye Bash and Vortex add to a plugin's name to hide it from the game.
constexpr std::string_view kGhost = ".ghost";

std::string name_of(const fs::path& path) {
  return to_utf8((has_extension(path, kGhost) ? path.stem() : path.filename()).string());
}

std::string upper_case(std::string text) {
  for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return text;
}

class Resolver {
 public:
  Resolver(SetUp set_up, const std::vector<std::string>& may_be_damaged) : set_up_(std::move(set_up)) {
    for (const std::string& name : may_be_damaged) may_be_damaged_.insert(path_key(name));
    order_.code_page =
        TextEncoding::in_force() != TextEncoding::kUnstated ? TextEncoding::in_force() : set_up_.code_page;
  }

  LoadOrder resolve() {
    take_active();
    sort_active();
    take_given();
    for (size_t number = 0; number < candidates_.size(); ++number)
      numbers_.emplace(path_key(candidates_[number].plugin.name), number);
    for (size_t number = 0, count = candidates_.size(); number < count; ++number) place(number, 0, false);
    if (order_.plugins.empty()) fail_for_want_of_plugins();
    note_limits();
    sum_up();
    lay_given_folders();
    order_.list = set_up_.subject;
    order_.archives = set_up_.archives;
    order_.files.insert(order_.files.begin(), set_up_.files.begin(), set_up_.files.end());
    return std::move(order_);
  }

 private:
  enum class State : uint8_t { kWaiting, kStarted, kPlaced };
  struct Candidate {
    Plugin plugin;
    bool is_given = false;
    State state = State::kWaiting;
  };

  Candidate read(const fs::path& path, bool is_given) {
    if (candidates_.size() >= limits::kPlugins)
      throw InputError(path.string(),
                       fmt::format("the load order has more than {} plugins", grouped(limits::kPlugins)));
    Plugin plugin;
    plugin.file = std::make_shared<PluginFile>(path, order_.code_page, allowance_);
    plugin.name = name_of(path);
    try {
      plugin.header = plugin.file->read_header();
    } catch (const InputError&) {
      if (!may_be_damaged_.contains(path_key(plugin.name))) throw;
    }
    const auto deployed = set_up_.deployed_from.find(path_key(plugin.name));
    plugin.origin = deployed != set_up_.deployed_from.end()
                        ? deployed->second
                        : to_utf8(platform::full_path(path).parent_path().filename().string());
    plugin.is_master = set_up_.edition->is_master(plugin.name, plugin.header);
    plugin.is_official = is_official_master(plugin.name);
    return {std::move(plugin), is_given};
  }

  /// A plugin that is also given by its path is that file, in the listed one's place.
  void take_active() {
    std::unordered_map<std::string, fs::path> given;
    for (const fs::path& path : set_up_.given) given[path_key(name_of(path))] = path;
    std::unordered_set<std::string> seen;
    for (const std::vector<std::string>* names : {&set_up_.fixed, &set_up_.listed, &set_up_.groundcover}) {
      for (const std::string& name : *names) {
        const std::string key = path_key(name);
        if (!seen.insert(key).second) continue;
        const std::optional<fs::path> path = given.contains(key) ? given[key] : set_up_.data->find(name);
        if (path) {
          if (given.contains(key)) taken_.insert(platform::real_path(*path));
          Plugin& plugin = candidates_.emplace_back(read(*path, false)).plugin;
          plugin.is_fixed = names == &set_up_.fixed;
          plugin.is_groundcover = names == &set_up_.groundcover;
        } else if (names == &set_up_.groundcover) {
          set_up_.notes.push_back("its grass plugin " + name + " was not found");
        } else {
          missed_.insert(key);
          order_.missing.push_back(name);
          std::string& said = (names == &set_up_.fixed ? absent_masters_ : absent_plugins_).emplace_back(name);
          if (set_up_.data->find(key + std::string(kGhost))) said += " (hidden as .ghost)";
        }
      }
    }
  }

  void sort_active() {
    const auto listed = std::find_if(candidates_.begin(), candidates_.end(),
                                     [](const Candidate& each) { return !each.plugin.is_fixed; });
    if (set_up_.orders_by_time) {
      std::sort(listed, candidates_.end(), [](const Candidate& a, const Candidate& b) {
        const int64_t a_time = a.plugin.file->saved_at();
        const int64_t b_time = b.plugin.file->saved_at();
        return a_time != b_time ? a_time < b_time : upper_case(a.plugin.name) > upper_case(b.plugin.name);
      });
    }
    std::stable_partition(listed, candidates_.end(), [](const Candidate& each) { return each.plugin.is_master; });
  }

  void take_given() {
    for (const fs::path& path : set_up_.given) {
      if (taken_.insert(platform::real_path(path)).second) candidates_.push_back(read(path, true));
      order_.last_given = name_of(path);
    }
  }

  /// Appends a plugin to the order, after those of its masters that must be moved or fetched for it.
  void place(size_t number, int depth, bool is_hoisted) {
    if (candidates_[number].state != State::kWaiting) return;
    candidates_[number].state = State::kStarted;
    Plugin plugin = candidates_[number].plugin;
    const std::string file = plugin.file->path().string();
    if (depth > limits::kMasterDepth) throw InputError(file, "its masters are nested too deeply");
    const bool is_given = candidates_[number].is_given;
    const bool hoists = is_hoisted || (plugin.is_master && !is_given);
    std::vector<size_t> first;
    for (const std::string& master : plugin.header.masters) {
      plugin.owners.push_back(owner_named(master));
      if (plugin.is_groundcover) continue;
      const auto known = numbers_.find(path_key(master));
      if (known == numbers_.end()) {
        if (fetch(master, plugin, is_given)) first.push_back(candidates_.size() - 1);
      } else if (const Candidate& other = candidates_[known->second]; other.state == State::kStarted) {
        order_.warnings.push_back(other.plugin.file->path().string() + ": is among its own masters");
      } else if (other.state == State::kWaiting && (hoists || fetched_.contains(known->second))) {
        first.push_back(known->second);
      } else if (other.state == State::kWaiting) {
        too_early_.push_back(plugin.name + " loads before its master " + other.plugin.name);
      }
    }
    std::sort(first.begin(), first.end());
    for (const size_t master : first) place(master, depth + 1, hoists);
    plugin.owners.push_back(owner_named(plugin.name));
    check_game(plugin);
    candidates_[number].state = State::kPlaced;
    order_.files.push_back(plugin.file->path());
    order_.plugins.push_back(std::move(plugin));
  }

  void check_game(const Plugin& plugin) {
    if (may_be_damaged_.contains(path_key(plugin.name))) return;
    const bool is_morrowinds = plugin.header.game == Game::kMorrowind;
    if (!first_read_) first_read_ = {plugin.name, is_morrowinds};
    if (first_read_->second != is_morrowinds)
      throw InputError(plugin.file->path().string(),
                       "cannot share a load order with " + first_read_->first + ": only one of them is Morrowind's");
  }

  /// Makes a candidate of a master that nothing asked for. False if it is missing.
  bool fetch(const std::string& master, const Plugin& plugin, bool is_given) {
    const std::string key = path_key(master);
    std::optional<fs::path> path;
    if (is_given) {
      const fs::path folder = folder_of(plugin.file->path());
      const LayeredFolder& beside =
          beside_.try_emplace(folder, std::vector{folder}, LayeredFolder::Ignored()).first->second;
      for (const std::string& name : {key, key + std::string(kGhost)}) {
        for (const LayeredFolder* where : {&beside, set_up_.data.get()}) path = path ? path : where->find(name);
      }
    } else {
      path = set_up_.data->find(key);
    }
    if (!path) {
      if (!missed_.insert(key).second) return false;
      if (first_orphan_.empty()) first_orphan_ = plugin.file->path();
      order_.missing.push_back(master);
      absent_masters_.push_back(master);
      return false;
    }
    if (!set_up_.subject.empty()) inactive_masters_.push_back(name_of(*path));
    candidates_.push_back(read(*path, is_given));
    fetched_.insert(numbers_[key] = candidates_.size() - 1);
    return true;
  }

  uint32_t owner_named(const std::string& name) {
    const auto [entry, is_new] = owners_.try_emplace(path_key(name), order_.owner_names.size());
    if (is_new) order_.owner_names.push_back(name);
    return entry->second;
  }

  [[noreturn]] void fail_for_want_of_plugins() const {
    std::vector<std::string> clauses = set_up_.notes;
    clauses.insert(clauses.end(), set_up_.gaps.begin(), set_up_.gaps.end());
    if (!absent_plugins_.empty()) {
      clauses.push_back(
          fmt::format("none of its plugins was found ({}); give their Data folder after it, or with --game-data",
                      some_of(absent_plugins_, 3)));
    } else if (clauses.empty()) {
      clauses.emplace_back(
          "names no plugin, and no game's master was found; give their Data folder after it, or with --game-data");
    }
    throw InputError(set_up_.subject.string(), joined(clauses, "; "));
  }

  void note_limits() {
    if (set_up_.subject.empty() || set_up_.edition->masters == MasterRule::kNone) return;
    if (set_up_.edition->masters != MasterRule::kByFlagOrName) {
      if (order_.plugins.size() <= kMostFullPlugins) return;
      return set_up_.notes.push_back(
          fmt::format("{} plugins are active, and the game loads at most {}; all are loaded here",
                      grouped(order_.plugins.size()), kMostFullPlugins));
    }
    const size_t light = std::count_if(order_.plugins.begin(), order_.plugins.end(), [](const Plugin& plugin) {
      return plugin.header.is_light || lower_case(plugin.name).ends_with(".esl");
    });
    if (const size_t full = order_.plugins.size() - light; full > kMostFullPlugins || light > kMostLightPlugins) {
      set_up_.notes.push_back(fmt::format(
          "{} full and {} light plugins are active, and the game loads at most {} and {}; all are loaded here",
          grouped(full), grouped(light), kMostFullPlugins, grouped(kMostLightPlugins)));
    }
  }

  void sum_up() {
    std::vector<std::string> clauses;
    if (!absent_plugins_.empty())
      clauses.push_back(fmt::format("lists {}, which {} not found", some_of(absent_plugins_),
                                    absent_plugins_.size() == 1 ? "was" : "were"));
    if (!absent_masters_.empty())
      clauses.push_back("masters not found, so their land and textures are missing: " + some_of(absent_masters_));
    clauses.insert(clauses.end(), set_up_.gaps.begin(), set_up_.gaps.end());
    if (!order_.missing.empty()) {
      order_.gap = fmt::format("{} missing ({})",
                               counted(order_.missing.size(), "plugin") + (order_.missing.size() == 1 ? " is" : " are"),
                               some_of(order_.missing, 3));
    } else if (!clauses.empty()) {
      order_.gap = "it is not known which plugins are active";
    }
    if (!inactive_masters_.empty())
      clauses.push_back("loaded though not active, since other plugins need them: " + some_of(inactive_masters_));
    clauses.insert(clauses.end(), set_up_.notes.begin(), set_up_.notes.end());
    const std::string subject = (!set_up_.subject.empty() ? set_up_.subject
                                 : !first_orphan_.empty() ? first_orphan_
                                                          : set_up_.given.back())
                                    .string();
    order_.left_out = joined(clauses, "; ");
    if (!clauses.empty()) order_.warnings.insert(order_.warnings.begin(), subject + ": " + order_.left_out);
    if (!too_early_.empty()) order_.warnings.push_back(subject + ": the order is broken: " + some_of(too_early_, 3));
  }

  /// Textures may lie beside plugins that were given by their paths, and those of a later one win.
  void lay_given_folders() {
    std::vector<fs::path> layers;
    std::set<fs::path> seen;
    for (const fs::path& layer : set_up_.given.empty() ? std::vector<fs::path>() : set_up_.data->layers())
      seen.insert(platform::full_path(layer / ""));
    for (size_t i = set_up_.given.size(); i-- > 0;) {
      const fs::path folder = folder_of(set_up_.given[i]);
      if (seen.insert(platform::full_path(folder / "")).second) layers.push_back(folder);
    }
    order_.data = set_up_.data;
    if (layers.empty()) return;
    layers.insert(layers.end(), set_up_.data->layers().begin(), set_up_.data->layers().end());
    order_.data = std::make_shared<LayeredFolder>(std::move(layers), set_up_.data->ignored());
  }

  SetUp set_up_;
  std::unordered_set<std::string> may_be_damaged_;
  std::shared_ptr<PluginFile::Allowance> allowance_ = std::make_shared<PluginFile::Allowance>(kMostOpenFiles);
  std::vector<Candidate> candidates_;
  std::unordered_map<std::string, size_t> numbers_;  ///< in `candidates_`, by `path_key`
  std::unordered_set<size_t> fetched_;
  std::set<fs::path> taken_;  ///< of the given plugins
  std::map<fs::path, LayeredFolder> beside_;
  std::unordered_map<std::string, uint32_t> owners_;
  std::optional<std::pair<std::string, bool>> first_read_;  ///< a plugin, and whether it is Morrowind's

  std::unordered_set<std::string> missed_;
  std::vector<std::string> absent_plugins_;
  std::vector<std::string> absent_masters_;
  std::vector<std::string> inactive_masters_;
  std::vector<std::string> too_early_;
  fs::path first_orphan_;
  LoadOrder order_;
};

}  // namespace

LoadOrder resolve_order(SetUp set_up, const std::vector<std::string>& may_be_damaged) {
  return Resolver(std::move(set_up), may_be_damaged).resolve();
}

}  // namespace overland::tes
