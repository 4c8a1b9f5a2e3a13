#pragma once

#include <chrono>
#include <span>

#include "engine/platform/files.h"

namespace overland::app {

/// Notices saved files by looking at them a few times a second, which works on every file system and survives editors
/// that replace a file instead of writing to it. Of thousands, those that were saved lately are looked at every time,
/// and the rest in turn.
class FileWatcher {
 public:
  enum class News : uint8_t { kNone, kChanging, kChanged };

  /// No save is missed that came while the files were being read, which began at `read_since`.
  void watch(std::span<const std::filesystem::path> files, std::chrono::system_clock::time_point read_since);
  /// `kChanged` comes once, when the files have stopped changing and their editor has let go of them.
  News poll();

 private:
  struct Watched {
    std::filesystem::path path;
    platform::FileStatus status;
    bool is_changing = false;
  };

  std::vector<Watched> files_;  ///< the one that was saved last first
  size_t turn_ = 0;
  std::chrono::steady_clock::time_point due_;
};

}  // namespace overland::app
