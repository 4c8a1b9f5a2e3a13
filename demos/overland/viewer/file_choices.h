#pragma once

#include "demos/overland/viewer/state.h"
#include "formats/byte_reader.h"

/// Choosing what to open and where to save, with the system's dialogs where it has them.
namespace overland::app {

void choose_files(State& state);
void choose_folder(State& state);
void choose_old_version(State& state);
void choose_game_data(State& state);
void choose_shaders(State& state);
/// It starts at the present view. A folder that holds other things gets it in a subfolder.
void choose_site(State& state);

/// A page loses the user's files when it is closed. On the desktop, a missing one is worth an error message.
bool can_reopen(const std::vector<std::string>& paths);
std::string saved_notice(const std::filesystem::path& path);

struct SavedKind {
  const char* stem;
  const char* extension;  ///< with its dot
  const char* title;
};

constexpr SavedKind kFlightFile{"overland-flight", ".csv", "Flight"};

/// As a new file in the user's pictures folder, or else in the working folder.
void save_numbered(State& state, const SavedKind& kind, ByteSpan bytes);
/// `take` gets one name, which is no input and whose file may be replaced. What it throws is shown.
void ask_where_to_save(State& state, const SavedKind& kind,
                       const std::function<void(State&, const std::filesystem::path&)>& take);
/// Asks for a name.
void save_as(State& state, const SavedKind& kind, Bytes bytes);

}  // namespace overland::app
