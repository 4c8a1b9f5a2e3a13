#pragma once

#include <filesystem>
#include <string>
#include <vector>

/// The system's dialogs for choosing files. Each blocks the calling thread's window until it is answered.
namespace overland::platform {

struct FileDialog {
  enum Kind : uint8_t { kOpenFiles, kOpenFolder, kSave };

  struct Filter {
    std::string title;
    std::vector<std::string> extensions;  ///< with their dots; none stands for all files
  };

  Kind kind = kOpenFiles;
  std::filesystem::path folder{};  ///< to start in; if empty, the system chooses
  std::filesystem::path name{};    ///< suggested for saving. Its extension is added to a name typed without one
  std::vector<Filter> filters{};
};

bool has_file_dialogs();
/// Nothing if it was cancelled, or if the system has no such dialog.
std::vector<std::filesystem::path> ask_for_files(const FileDialog& dialog);

}  // namespace overland::platform
