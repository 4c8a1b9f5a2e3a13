#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/render/quality.h"
#include "engine/sources/option.h"
#include "engine/terrain/source.h"

namespace overland::app {

struct Bookmark {
  std::string name;
  std::vector<std::string> paths;  ///< of its world; absolute
  std::string part;                ///< its worldspace or chapter
  Pose pose;

  bool operator==(const Bookmark&) const = default;
};

/// How the user chose to read some files.
struct Import {
  std::vector<std::string> paths;  ///< absolute
  int64_t bytes = 0;               ///< of all of them, since another size may mean another layout
  std::map<std::string, std::string> options;

  bool operator==(const Import&) const = default;
};

/// What the viewer remembers.
struct Preferences {
  bool inspector = true;
  bool map = true;
  bool labels = true;
  std::optional<Quality> quality;
  std::vector<std::vector<std::string>> recent;  ///< load orders, the latest first
  std::vector<Bookmark> bookmarks;
  std::map<std::string, std::string> options{};  ///< by name, as on a command line: those that are preferences
  std::vector<Import> imports{};                 ///< the latest first

  bool operator==(const Preferences&) const = default;
};

/// Null if no format has it.
const Option* option_named(const std::string& name);

/// Keeps those of `settings` that `open` sets, in place of what was kept for these files.
void remember_import(std::span<const std::filesystem::path> paths, std::span<const Setting> settings,
                     const OpenOptions& open, Preferences& preferences);
/// Sets those that `open` leaves unset, and returns whether there were any.
bool apply_import(const Preferences& preferences, std::span<const std::filesystem::path> paths, OpenOptions& open);

/// Sets the remembered options that `open` leaves unset. A value that means nothing here is passed over.
void apply_preferred_options(const Preferences& preferences, OpenOptions& open);

/// The bytes of settings.json. Throws `InputError`. `is_later` is set if a later release wrote them, even then.
Preferences parse_preferences(std::string_view text, const std::string& file, bool& is_later);

/// The text of settings.json. It keeps the keys of `old_text` that mean nothing here; that is empty, or has been
/// parsed.
std::string format_preferences(const Preferences& preferences, std::string_view old_text);

/// The changes that both `ours` and `theirs` made to `base`. Where they clash, ours win.
Preferences merge_preferences(const Preferences& base, const Preferences& ours, const Preferences& theirs);

}  // namespace overland::app
