#include <algorithm>

#include "engine/platform/desktop.h"
#include "engine/platform/dialogs.h"
#include "engine/platform/files.h"
#include "engine/platform/page_calls.h"

namespace overland::platform {

bool has_file_dialogs() { return true; }

// Without filters, since phones refuse the files of extensions that they do not know.
std::vector<std::filesystem::path> ask_for_files(const FileDialog& dialog) {
  if (dialog.kind == FileDialog::kSave) return {pictures_folder() / dialog.name};
  const std::vector<std::string> names =
      page::ask(dialog.kind == FileDialog::kOpenFolder ? "chooseFolder" : "chooseFiles");
  std::vector<std::filesystem::path> paths(names.size());
  std::transform(names.begin(), names.end(), paths.begin(), path_from_text);
  return paths;
}

}  // namespace overland::platform
