#pragma once

#include <chrono>
#include <filesystem>
#include <map>
#include <span>

namespace overland::app {

/// Notices saved files by looking at them a few times a second, which works on every file system and survives editors
/// that replace a file instead of writing to it.
class FileWatcher {
 public:
  enum class News : uint8_t { kNone, kChanging, kChanged };

  /// Files that were watched before keep their last stamp, so a save during a reload is not missed.
  void watch(std::span<const std::filesystem::path> files);
  /// `kChanged` comes once, when the files have stopped changing.
  News poll();

 private:
  using Stamp = std::pair<std::filesystem::file_time_type, uintmax_t>;
  static Stamp stamp_of(const std::filesystem::path& file);

  std::map<std::filesystem::path, Stamp> stamps_;
  std::chrono::steady_clock::time_point due_;
  bool is_changing_ = false;
};

}  // namespace overland::app
