#include "demos/overland/viewer/file_watcher.h"

#include <utility>

namespace overland::app {

void FileWatcher::watch(std::span<const std::filesystem::path> files,
                        std::chrono::system_clock::time_point read_since) {
  std::map<std::filesystem::path, Watched> before = std::exchange(files_, {});
  for (const std::filesystem::path& file : files) {
    const platform::FileStatus status = platform::status_of(file);
    const bool is_fresh = std::chrono::nanoseconds(status.saved_at) >= read_since.time_since_epoch();
    files_[file] = before.contains(file) ? before[file] : Watched{status, is_fresh};
  }
}

FileWatcher::News FileWatcher::poll() {
  const auto now = std::chrono::steady_clock::now();
  if (now < due_) return News::kNone;
  due_ = now + std::chrono::milliseconds(240);
  bool was_changing = false;
  bool is_changing = false;
  for (auto& [path, file] : files_) {
    const platform::FileStatus status = platform::status_of(path);
    was_changing |= file.is_changing;
    file.is_changing = std::exchange(file.status, status) != status || (file.is_changing && platform::is_locked(path));
    is_changing |= file.is_changing;
  }
  return is_changing ? News::kChanging : was_changing ? News::kChanged : News::kNone;
}

}  // namespace overland::app
