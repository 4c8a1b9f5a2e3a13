#pragma once

#include "demos/overland/viewer/state.h"
#include "formats/byte_reader.h"

/// Choosing what to open and where to save, with the system's dialogs where it has them.
namespace overland::app {

void choose_files(State& state);
void choose_folder(State& state);

struct SavedKind {
  const char* stem;
  const char* extension;  ///< with its dot
  const char* title;
};

/// As a new file in the user's pictures folder, or else in the working folder.
void save_numbered(State& state, const SavedKind& kind, ByteSpan bytes);
/// Asks for a name. Without dialogs it is `save_numbered`.
void save_as(State& state, const SavedKind& kind, Bytes bytes);

}  // namespace overland::app
