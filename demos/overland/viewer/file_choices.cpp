#include "demos/overland/viewer/file_choices.h"

#include <algorithm>

#include <fmt/core.h>

#include "demos/overland/common/outputs.h"
#include "demos/overland/common/parse_arguments.h"
#include "demos/overland/common/publishing.h"
#include "demos/overland/common/site_folder.h"
#include "demos/overland/viewer/document/command_line.h"
#include "engine/platform/desktop.h"
#include "engine/platform/dialogs.h"
#include "engine/platform/files.h"
#include "engine/platform/page.h"
#include "engine/sources/open_world.h"
#include "engine/sources/own_files.h"
#include "formats/folder.h"
#include "formats/output_file.h"
#include "formats/text/text.h"

namespace overland::app {
namespace fs = std::filesystem;
namespace {

using platform::FileDialog;

std::vector<FileDialog::Filter> terrain_filters() {
  std::vector<FileDialog::Filter> filters{{"All terrain", {".zip", ".gz"}}};
  for (const WorldFormat& format : world_formats()) {
    filters[0].extensions.insert(filters[0].extensions.end(), format.extensions.begin(), format.extensions.end());
    if (!format.extensions.empty()) filters.push_back({format.title, format.extensions});
  }
  filters.push_back({"All files", {}});
  return filters;
}

void ask(State& state, const std::string& title, FileDialog dialog, const FileTaker& take) {
  if (dialog.kind != FileDialog::kSave && state.document && !state.document->arguments.paths.empty())
    dialog.folder = folder_of(state.document->arguments.paths.back());
  const FileTaker guarded = [take](State& later, const std::vector<fs::path>& chosen) {
    try {
      if (!chosen.empty()) take(later, chosen);
    } catch (const InputError& error) {
      later.error = error.what();
    }
  };
  if (platform::has_file_dialogs()) {
    state.between_frames = [dialog, guarded](State& later) { guarded(later, platform::ask_for_files(dialog)); };
  } else {
    state.file_request = {title, dialog, guarded};
  }
}

void protect(const State& state, const fs::path& path) {
  Arguments saving = state.document->arguments;
  saving.output = path;
  protect_inputs(saving, state.document->world());
}

fs::path unused_name(const SavedKind& kind) {
  for (int number = 1;; ++number) {
    const std::string name = fmt::format("{}-{:03}{}", kind.stem, number, kind.extension);
    if (fs::path path = platform::pictures_folder() / platform::path_from_text(name); !is_present(path)) return path;
  }
}

void save(State& state, const fs::path& path, ByteSpan bytes) {
  try {
    protect(state, path);
    write_file(path, bytes);
    state.notify(saved_notice(path));
  } catch (const InputError& error) {
    state.error = error.what();
  }
}

void publish(State& state, const Arguments& arguments) {
  try {
    const Published site = publish_site(state.document->world(), arguments);
    state.notify("Published " + platform::full_path(arguments.output).string() +
                 (site.left_out.empty() ? "" : ", without " + some_of(site.left_out, 3)));
  } catch (const std::runtime_error& error) {
    state.error = error.what();
  }
}

}  // namespace

void choose_files(State& state) {
  ask(state, "Open", {.filters = terrain_filters()}, [](State& later, const auto& paths) {
    later.open(platform::has_file_dialogs() ? in_working_order(paths) : paths);
  });
}

void choose_folder(State& state) {
  ask(state, "Open a folder", {.kind = FileDialog::kOpenFolder},
      [](State& later, const auto& paths) { later.open(paths); });
}

void choose_old_version(State& state) {
  ask(state, "Compare with an earlier version", {.filters = terrain_filters()},
      [](State& later, const auto& paths) { later.compare_with(paths); });
}

void choose_game_data(State& state) {
  ask(state, "Take game data from", {.kind = FileDialog::kOpenFolder},
      [](State& later, const auto& paths) { later.take_game_data_from(paths[0]); });
}

void choose_shaders(State& state) {
  ask(state, "Take shaders from", {.kind = FileDialog::kOpenFolder},
      [](State& later, const auto& paths) { later.shaders = paths[0]; });
}

void choose_site(State& state) {
  if (find_page().empty()) return void(state.error = kHowToGetThePage);
  ask(state, "Publish a web site in", {.kind = FileDialog::kOpenFolder}, [](State& later, const auto& paths) {
    const Document& document = *later.document;
    Arguments arguments = parse_arguments(option_words(document)).value();
    arguments.paths = document.arguments.paths;
    arguments.output = paths[0];
    if (!can_hold_site(arguments.output))
      arguments.output /= with_suffix(arguments.paths.empty() ? "overland" : arguments.paths.back().stem(), "-site");
    later.between_frames = [arguments](State& last) { publish(last, arguments); };
  });
}

std::string saved_notice(const fs::path& path) {
  return "Saved " + (platform::kIsPage ? path.filename() : platform::full_path(path)).string();
}

bool can_reopen(const std::vector<std::string>& paths) {
  const std::vector<fs::path> files = paths_from_texts(paths);
  return !platform::kIsPage || std::all_of(files.begin(), files.end(), is_present);
}

void save_numbered(State& state, const SavedKind& kind, ByteSpan bytes) { save(state, unused_name(kind), bytes); }

void ask_where_to_save(State& state, const SavedKind& kind, const std::function<void(State&, const fs::path&)>& take) {
  const FileDialog dialog{.kind = FileDialog::kSave,
                          .folder = platform::has_file_dialogs() ? fs::path() : platform::pictures_folder(),
                          .name = unused_name(kind).filename(),
                          .filters = {{kind.title, {kind.extension}}}};
  ask(state, std::string("Save: ") + kind.title, dialog, [take](State& later, const std::vector<fs::path>& paths) {
    protect(later, paths[0]);
    take(later, paths[0]);
  });
}

void save_as(State& state, const SavedKind& kind, Bytes bytes) {
  ask_where_to_save(state, kind,
                    [bytes = std::move(bytes)](State& later, const fs::path& path) { save(later, path, bytes); });
}

}  // namespace overland::app
