#include "demos/overland/common/site_folder.h"

#include <algorithm>
#include <set>

#include "engine/platform/files.h"
#include "engine/tools/json.h"
#include "formats/files_read.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/output_file.h"
#include "formats/text/text.h"

namespace overland::app {
namespace fs = std::filesystem;
namespace {

constexpr int kSiteListVersion = 1;

fs::path site_list_in(const fs::path& folder) { return folder / "overland-site.json"; }

std::set<std::string> read_site_list(const fs::path& folder) {
  const fs::path file = site_list_in(folder);
  if (!is_present(file)) return {};
  const files_read::Glance glance;
  const Value list = parse_json(as_text(read_file(file)), file.string());
  const auto* names = list["files"].get_if<Value::List>();
  if (names == nullptr || list["version"].to_text() != std::to_string(kSiteListVersion))
    throw InputError(file.string(), "is damaged or from a later release, so it does not say which files to replace");
  std::set<std::string> all;
  for (const Value& name : *names) all.insert(name.to_text());
  return all;
}

void make_folder_of(const fs::path& file) {
  if (const std::error_code error = platform::make_folder(file.parent_path()))
    throw InputError(file.parent_path().string(), "cannot be made: " + error.message());
}

void write_site_list(const fs::path& folder, const std::set<std::string>& names) {
  make_folder_of(site_list_in(folder));
  const Record list{{"version", kSiteListVersion}, {"files", Value::List(names.begin(), names.end())}};
  write_file(site_list_in(folder), as_bytes(to_json(list) + "\n"));
}

/// Neither a name in the list nor a link may lead out of the site.
fs::path place_in_site(const fs::path& folder, const std::string& name) {
  const fs::path root = platform::real_path(folder);
  const fs::path relative = platform::path_from_text(name);
  fs::path place = (root / relative).lexically_normal();
  if (relative.has_root_path() || std::count(relative.begin(), relative.end(), "..") > 0 ||
      case_folded(platform::real_path(place).string()) != case_folded(place.string()))
    throw InputError(folder.string(), "has \"" + name + "\", which leads out of it, so it is left as it is");
  files_read::protect_from(place);
  return place;
}

}  // namespace

bool can_hold_site(const fs::path& folder) {
  const std::vector<fs::path> entries = list_folder(folder);
  const auto is_hidden = [](const fs::path& entry) { return entry.filename().string().starts_with('.'); };
  return !is_present(folder) || is_present(site_list_in(folder)) ||
         (is_folder(folder) && std::all_of(entries.begin(), entries.end(), is_hidden));
}

void write_site(const fs::path& folder, const std::map<std::string, fs::path>& files) {
  if (!can_hold_site(folder))
    throw InputError(folder.string(),
                     "is neither an empty folder nor a site that Overland wrote, so it is left as it is");
  const std::set<std::string> earlier = read_site_list(folder);
  std::set<std::string> names;
  for (const auto& [name, source] : files) names.insert(name);
  std::map<std::string, fs::path> places;
  std::set<std::string> both = earlier;
  both.insert(names.begin(), names.end());
  for (const std::string& name : both) {
    const fs::path& place = places[name] = place_in_site(folder, name);
    if (!earlier.contains(name) && is_present(place))
      throw InputError(place.string(), "is not Overland's, so it will not be overwritten");
  }
  write_site_list(folder, both);  // so that whatever an interruption leaves is still known as ours
  for (const auto& [name, source] : files) copy_whole_file(source, places[name]);
  for (const std::string& name : earlier) {
    if (names.contains(name)) continue;
    // And the folders that this leaves empty.
    for (fs::path left = platform::path_from_text(name); !left.empty(); left = left.parent_path())
      platform::remove_entry(folder / left);
  }
  write_site_list(folder, names);
}

void copy_whole_file(const fs::path& from, const fs::path& to) {
  constexpr uint64_t kPieceBytes = 1 << 22;
  const InputFile source(from);
  make_folder_of(to);
  OutputFile copy(to);
  for (uint64_t at = 0; at < source.size(); at += kPieceBytes) copy.write(source.read_up_to(at, kPieceBytes));
  copy.commit();
}

}  // namespace overland::app
