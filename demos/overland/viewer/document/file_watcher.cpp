#include "demos/overland/viewer/document/file_watcher.h"

#include <algorithm>
#include <map>
#include <utility>

namespace overland::app {

void FileWatcher::watch(std::span<const std::filesystem::path> files,
                        std::chrono::system_clock::time_point read_since) {
  std::map<std::filesystem::path, Watched> before;
  for (Watched& file : std::exchange(files_, {})) before[file.path] = file;
  for (const std::filesystem::path& file : files) {
    const platform::FileStatus status = platform::status_of(file);
    const bool is_fresh = std::chrono::nanoseconds(status.saved_at) >= read_since.time_since_epoch();
    files_.push_back(before.contains(file) ? before[file] : Watched{file, status, is_fresh});
  }
  std::sort(files_.begin(), files_.end(),
            [](const Watched& a, const Watched& b) { return a.status.saved_at > b.status.saved_at; });
}

FileWatcher::News FileWatcher::poll() {
  const auto now = std::chrono::steady_clock::now();
  if (now < due_) return News::kNone;
  due_ = now + std::chrono::milliseconds(240);
  bool was_changing = false;
  bool is_changing = false;
  constexpr size_t kGroup = 64;
  const size_t group = 1 + turn_++ % std::max<size_t>(files_.size() / kGroup, 1);
  for (size_t i = 0; i < files_.size(); ++i) {
    Watched& file = files_[i];
    if (i >= kGroup && i / kGroup != group && !file.is_changing) continue;
    const platform::FileStatus status = platform::status_of(file.path);
    was_changing |= file.is_changing;
    file.is_changing =
        std::exchange(file.status, status) != status || (file.is_changing && platform::is_locked(file.path));
    is_changing |= file.is_changing;
  }
  return is_changing ? News::kChanging : was_changing ? News::kChanged : News::kNone;
}

}  // namespace overland::app
