#include "demos/overland/viewer/file_watcher.h"

#include <utility>

namespace overland::app {

FileWatcher::Stamp FileWatcher::stamp_of(const std::filesystem::path& file) {
  std::error_code missing_has_its_own_stamp;
  return {last_write_time(file, missing_has_its_own_stamp), file_size(file, missing_has_its_own_stamp)};
}

void FileWatcher::watch(std::span<const std::filesystem::path> files) {
  std::map<std::filesystem::path, Stamp> before = std::exchange(stamps_, {});
  for (const std::filesystem::path& file : files) stamps_[file] = before.contains(file) ? before[file] : stamp_of(file);
}

FileWatcher::News FileWatcher::poll() {
  const auto now = std::chrono::steady_clock::now();
  if (now < due_) return News::kNone;
  due_ = now + std::chrono::milliseconds(240);
  bool differs = false;
  for (auto& [file, stamp] : stamps_) {
    const Stamp current = stamp_of(file);
    differs |= std::exchange(stamp, current) != current;
  }
  const bool was_changing = std::exchange(is_changing_, differs);
  return differs ? News::kChanging : was_changing ? News::kChanged : News::kNone;
}

}  // namespace overland::app
