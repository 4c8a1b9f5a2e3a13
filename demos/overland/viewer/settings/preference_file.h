#pragma once

#include <filesystem>
#include <utility>

#include "demos/overland/viewer/settings/preferences.h"

namespace overland::app {

/// settings.json in the user's config folder. Nothing in it is lost: a broken file is set aside before it is replaced,
/// one from a later release is left alone, and what others wrote to it meanwhile is kept.
class PreferenceFile {
 public:
  explicit PreferenceFile(std::filesystem::path path) : path_(std::move(path)) {}

  /// All that can be read, and the defaults for the rest; `warning` then says why.
  Preferences load(std::string& warning);
  /// Writes what changed since the last call, if anything. Returns a warning, or nothing. Throws `InputError`, and then
  /// the next call tries again.
  std::string save(const Preferences& preferences);
  /// Whether ending now would lose a bookmark that could have been saved.
  [[nodiscard]] bool lacks_bookmarks_of(const Preferences& preferences) const {
    return !is_read_only_ && preferences.bookmarks != saved_.bookmarks;
  }

 private:
  std::filesystem::path path_;
  Preferences saved_;
  bool is_read_only_ = false;
};

}  // namespace overland::app
