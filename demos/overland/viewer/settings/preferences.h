#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "demos/overland/viewer/settings/workspace.h"
#include "engine/render/quality.h"
#include "engine/sources/option.h"
#include "engine/terrain/source.h"

namespace overland::app {

struct Bookmark {
  std::string name;
  std::vector<std::string> paths;  ///< of its world; absolute
  std::string part;                ///< its worldspace or chapter
  Pose pose;
  std::optional<double> hour{};

  bool operator==(const Bookmark&) const = default;
};

/// How the user chose to read some files.
struct Import {
  std::vector<std::string> paths;  ///< absolute
  int64_t bytes = 0;               ///< of all of them, since another size may mean another layout
  std::map<std::string, std::string> options;

  bool operator==(const Import&) const = default;
};

/// How a world was left.
struct WorldMemory {
  std::vector<std::string> paths;  ///< absolute
  std::vector<std::string> words;  ///< its camera and options, as on a command line
  std::string mode;                ///< of the camera
  std::string extent;              ///< since another world may since have been saved under that name

  bool operator==(const WorldMemory&) const = default;
};

/// In the window system's units.
struct WindowPlace {
  glm::ivec2 corner{0};
  glm::ivec2 size{0};  ///< as it is while not maximised
  bool is_maximised = false;

  bool operator==(const WindowPlace&) const = default;
};

/// How the camera answers to the user.
struct Steering {
  bool glides = true;  ///< see `Navigator::set_gliding`; never over maps and plugins
  bool inverts_look = false;
  bool shows_hints = false;
  /// By what they do: those that are not the usual ones, such as "Ctrl+F". An empty text is no key.
  std::map<std::string, std::string> keys{};

  bool operator==(const Steering&) const = default;
};

/// What the viewer remembers.
struct Preferences {
  Workspace workspace{};
  bool labels = true;
  std::optional<Quality> quality;
  std::vector<std::vector<std::string>> recent;  ///< load orders, the latest first
  std::vector<Bookmark> bookmarks;
  std::map<std::string, std::string> options{};  ///< by name, as on a command line: those that are preferences
  std::vector<Import> imports{};                 ///< the latest first
  std::vector<WorldMemory> worlds{};             ///< the latest first
  std::optional<WindowPlace> window{};
  Steering steering{};
  bool is_newcomer = false;  ///< the settings were begun by a release that has `Option::for_newcomers`

  bool operator==(const Preferences&) const = default;
};

/// For someone who has no settings yet: the world and little else.
Preferences newcomer_preferences();

/// Null if no format has it.
const Option* option_named(const std::string& name);

/// Keeps those of `settings` that `open` sets, in place of what was kept for these files.
void remember_import(std::span<const std::filesystem::path> paths, std::span<const Setting> settings,
                     const OpenOptions& open, Preferences& preferences);
/// Sets those that `open` leaves unset, and returns whether there were any.
bool apply_import(const Preferences& preferences, std::span<const std::filesystem::path> paths, OpenOptions& open);

/// Sets the remembered options that `open` leaves unset. A value that means nothing here is passed over.
/// A command that `gives_camera` may be from an earlier release, and gets none of a newcomer's choices.
void apply_preferred_options(const Preferences& preferences, OpenOptions& open, bool gives_camera = false);

/// The changes that both `ours` and `theirs` made to `base`. Where they clash, ours win.
Preferences merge_preferences(const Preferences& base, const Preferences& ours, const Preferences& theirs);

}  // namespace overland::app
