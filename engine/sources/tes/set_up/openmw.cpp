#include "engine/sources/tes/set_up/openmw.h"

#include <set>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "engine/sources/tes/set_up/windows_places.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/tes/openmw_config.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace fs = std::filesystem;
namespace {

/// The folder that a word such as "?userdata?" stands for. OpenMW's own is taken to be where the first file is.
fs::path folder_for(std::string_view word, const fs::path& first_folder) {
  const platform::UserFolders user = platform::user_folders();
  if (word == "?userconfig?") return openmw_folders(user)[0];
  if (word == "?userdata?") return user.data.empty() ? openmw_folders(user)[0] : user.data / "openmw";
  return word == "?global?" && !user.home.empty() ? "/usr/share/games/openmw" : first_folder;
}

/// A folder that is not found keeps its name, for the message. None is guessed from the end of its path: many end
/// alike.
fs::path resolve(std::string_view text, const fs::path& folder, const fs::path& first_folder) {
  const size_t word_end = text.starts_with('?') ? text.find('?', 1) + 1 : 0;
  const fs::path start = word_end > 0 ? folder_for(text.substr(0, word_end), first_folder) : folder;
  std::string rest = (word_end > 0 ? "./" : "") + std::string(text.substr(word_end));
  if (fs::path direct = start / platform::path_from_text(rest); is_present(direct)) return direct;
  std::replace(rest.begin(), rest.end(), '\\', '/');
  return find_windows_path(rest, start, false).value_or(start / platform::path_from_text(rest));
}

template <typename T>
void merge(const OpenMwConfig& config, const char* key, const std::vector<T>& more, std::vector<T>& all) {
  if (std::count(config.replaced.begin(), config.replaced.end(), key) > 0) all.clear();
  all.insert(all.end(), more.begin(), more.end());
}

}  // namespace

void read_openmw(const fs::path& config, const std::vector<GameFolder>& below, SetUp& set_up) {
  std::vector<fs::path> data;
  std::vector<fs::path> local;
  std::vector<std::string> archives;
  std::vector<fs::path> files{config};
  std::set<fs::path> seen{platform::real_path(config)};
  for (size_t i = 0; i < files.size(); ++i) {
    const OpenMwConfig read = parse_openmw_config(set_up.read_text(files[i]));
    if (data.size() + read.data.size() + read.data_local.size() > limits::kDataFolders ||
        files.size() + read.configs.size() > limits::kConfigFiles)
      throw InputError(files[i].string(), fmt::format("names more than {} data folders or {} other files",
                                                      grouped(limits::kDataFolders), limits::kConfigFiles));
    const auto folders = [&](const std::vector<std::string>& texts) {
      std::vector<fs::path> found(texts.size());
      std::transform(texts.begin(), texts.end(), found.begin(),
                     [&](const std::string& text) { return resolve(text, folder_of(files[i]), folder_of(config)); });
      return found;
    };
    merge(read, "data", folders(read.data), data);
    merge(read, "data-local", folders(read.data_local), local);
    merge(read, "content", read.content, set_up.listed);
    merge(read, "groundcover", read.groundcover, set_up.groundcover);
    merge(read, "fallback-archive", read.archives, archives);
    for (const int page : {1250, 1251, 1252}) {
      if (read.encoding == fmt::format("win{}", page)) set_up.code_page = page;
    }
    for (const fs::path& folder : folders(read.configs)) {
      const std::optional<fs::path> next = find_in_folder(folder, kOpenMwConfig);
      if (next && seen.insert(platform::real_path(*next)).second) files.push_back(*next);
    }
  }

  std::vector<std::string> absent;
  for (const fs::path& folder : data) {
    if (!is_folder(folder)) absent.push_back(folder.string());
  }
  if (!absent.empty())
    set_up.notes.push_back(
        fmt::format("names {} that cannot be found: {}", counted(absent.size(), "data folder"), some_of(absent, 3)));
  if (!local.empty()) data.push_back(local.back());
  std::reverse(data.begin(), data.end());
  for (const GameFolder& game : below) data.push_back(game.data);
  // Scripts are text. The engine's own are not in any of the user's folders.
  std::erase_if(set_up.listed, [](const std::string& name) { return lower_case(name).ends_with(".omwscripts"); });
  set_up.subject = config;
  set_up.edition = &edition_named("OpenMW");
  set_up.data = std::make_shared<LayeredFolder>(std::move(data), LayeredFolder::Ignored());
  set_up.archives = std::move(archives);
}

std::vector<fs::path> openmw_folders(const platform::UserFolders& user) {
  if (user.home.empty()) return {user.documents / "My Games" / "OpenMW"};
  return {user.config / "openmw", user.home / ".var/app/org.openmw.OpenMW/config/openmw"};
}

}  // namespace overland::tes
