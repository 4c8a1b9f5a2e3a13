#include "formats/store/layered_folder.h"

#include <algorithm>

#include "engine/platform/files.h"
#include "formats/folder.h"
#include "formats/input_file.h"

namespace overland {
namespace fs = std::filesystem;

const LayeredFolder::Listing& LayeredFolder::listing_of(const std::string& folder) const {
  if (const auto known = listings_.find(folder); known != listings_.end()) return known->second;
  const auto is_ignored = [&](const std::string& key) {
    return std::count(ignored_.names.begin(), ignored_.names.end(), key) > 0 ||
           std::any_of(ignored_.suffixes.begin(), ignored_.suffixes.end(),
                       [&](const std::string& suffix) { return key.ends_with(suffix); });
  };
  Listing listing;
  for (const fs::path& part : folder.empty() ? layers_ : entries_at(folder)) {
    std::vector<fs::path> names = platform::names_in_folder(part);
    std::sort(names.begin(), names.end());  // on Linux, two may differ only in case
    for (const fs::path& name : names) {
      if (const std::string key = path_key(name.string()); !is_ignored(key)) listing[key].push_back(part / name);
    }
  }
  return listings_[folder] = std::move(listing);
}

const std::vector<fs::path>& LayeredFolder::entries_at(const std::string& key) const {
  static const std::vector<fs::path> kNone;
  const size_t slash = key.rfind('/');
  const Listing& listing = listing_of(slash == std::string::npos ? "" : key.substr(0, slash));
  const auto found = listing.find(key.substr(slash + 1));
  return found != listing.end() ? found->second : kNone;
}

std::optional<fs::path> LayeredFolder::find(std::string_view name) const {
  constexpr ptrdiff_t kDeepest = 32;
  const std::string key = path_key(name);
  if (std::count(key.begin(), key.end(), '/') > kDeepest) return std::nullopt;
  const std::lock_guard lock(mutex_);
  for (const fs::path& entry : entries_at(key)) {
    // One that cannot be looked at still wins, so that reading it says why.
    const platform::FileStatus status = platform::status_of(entry);
    if (status.kind == platform::FileStatus::kFile || status.error) return entry;
  }
  return std::nullopt;
}

std::vector<std::string> LayeredFolder::names() const {
  const std::lock_guard lock(mutex_);
  std::vector<std::string> keys;
  for (const auto& [key, entries] : listing_of("")) keys.push_back(key);
  std::sort(keys.begin(), keys.end());
  return keys;
}

std::optional<Bytes> LayeredFolder::read(std::string_view name) const {
  const std::optional<fs::path> path = find(name);
  return path ? std::optional(read_file(*path)) : std::nullopt;
}

std::string LayeredFolder::describe(std::string_view name) const {
  const std::optional<fs::path> path = find(name);
  return path ? path->string() : std::string(name);
}

}  // namespace overland
