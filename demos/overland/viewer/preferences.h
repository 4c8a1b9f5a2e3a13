#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/render/quality.h"
#include "engine/terrain/geometry.h"

namespace overland::app {

struct Bookmark {
  std::string name;
  std::vector<std::string> paths;  ///< of its world; absolute
  std::string part;                ///< its worldspace or chapter
  Pose pose;

  bool operator==(const Bookmark&) const = default;
};

/// What the viewer remembers.
struct Preferences {
  bool inspector = true;
  bool map = true;
  bool labels = true;
  std::optional<Quality> quality;
  std::vector<std::vector<std::string>> recent;  ///< load orders, the latest first
  std::vector<Bookmark> bookmarks;

  bool operator==(const Preferences&) const = default;
};

/// The bytes of settings.json. Throws `InputError`. `is_later` is set if a later release wrote them, even then.
Preferences parse_preferences(std::string_view text, const std::string& file, bool& is_later);

/// settings.json in the user's config folder. Nothing in it is ever lost: a broken file is set aside before it is
/// replaced, and one from a later release is left alone.
class PreferenceFile {
 public:
  explicit PreferenceFile(std::filesystem::path path) : path_(std::move(path)) {}

  /// The defaults if there is no file or it is unusable; `warning` then says why.
  Preferences load(std::string& warning);
  /// Only writes if something changed. Throws `InputError`, once.
  void save(const Preferences& preferences);

 private:
  std::filesystem::path path_;
  Preferences saved_;
  bool is_broken_ = false;
  bool is_read_only_ = false;
};

}  // namespace overland::app
