#include "demos/overland/viewer/file_choices.h"

#include <fmt/core.h>

#include "demos/overland/commands/common.h"
#include "engine/platform/desktop.h"
#include "engine/platform/dialogs.h"
#include "engine/platform/files.h"
#include "engine/sources/open_world.h"
#include "formats/folder.h"
#include "formats/output_file.h"

namespace overland::app {
namespace fs = std::filesystem;
namespace {

using platform::FileDialog;

std::vector<FileDialog::Filter> terrain_filters() {
  std::vector<FileDialog::Filter> filters{{"All terrain", {}}};
  for (const WorldFormat& format : world_formats()) {
    filters[0].extensions.insert(filters[0].extensions.end(), format.extensions.begin(), format.extensions.end());
    if (!format.extensions.empty()) filters.push_back({format.title, format.extensions});
  }
  filters.push_back({"All files", {}});
  return filters;
}

void ask_to_open(State& state, FileDialog dialog) {
  if (state.document && !state.document->arguments.paths.empty())
    dialog.folder = folder_of(state.document->arguments.paths.back());
  state.between_frames = [dialog](State& later) {
    if (const std::vector<fs::path> chosen = platform::ask_for_files(dialog); !chosen.empty()) later.open(chosen);
  };
}

fs::path unused_name(const SavedKind& kind) {
  for (int number = 1;; ++number) {
    const std::string name = fmt::format("{}-{:03}{}", kind.stem, number, kind.extension);
    if (fs::path path = platform::pictures_folder() / platform::path_from_text(name); !is_present(path)) return path;
  }
}

void save(State& state, const fs::path& path, ByteSpan bytes) {
  try {
    Arguments saving = state.document->arguments;
    saving.output = path;
    protect_inputs(saving, state.document->world());
    write_file(path, bytes);
    state.notify("Saved " + platform::full_path(path).string());
  } catch (const InputError& error) {
    state.error = error.what();
  }
}

}  // namespace

void choose_files(State& state) {
  if (platform::has_file_dialogs())
    return ask_to_open(state, {.kind = FileDialog::kOpenFiles, .filters = terrain_filters()});
  state.browser.is_open = state.browser.focus_typed = true;
}

void choose_folder(State& state) { ask_to_open(state, {.kind = FileDialog::kOpenFolder}); }

void save_numbered(State& state, const SavedKind& kind, ByteSpan bytes) { save(state, unused_name(kind), bytes); }

void save_as(State& state, const SavedKind& kind, Bytes bytes) {
  if (!platform::has_file_dialogs()) return save_numbered(state, kind, bytes);
  state.between_frames = [kind, bytes = std::move(bytes)](State& later) {
    const FileDialog dialog{
        .kind = FileDialog::kSave, .name = unused_name(kind).filename(), .filters = {{kind.title, {kind.extension}}}};
    for (const fs::path& path : platform::ask_for_files(dialog)) save(later, path, bytes);
  };
}

}  // namespace overland::app
