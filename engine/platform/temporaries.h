#pragma once

#include <filesystem>
#include <functional>
#include <mutex>

/// Files and folders that must not outlive the process, even if it is interrupted. Thread-safe.
namespace overland::platform {

/// Call it before making the file. At an interruption `release` runs first, to close what would keep it from going.
void add_temporary(const std::filesystem::path& path, std::function<void()> release = {});
/// With all that is in it. One that has been renamed is only forgotten.
void remove_temporary(const std::filesystem::path& path);

/// A new folder among the system's temporary files, which goes with this object. Whoever writes to it makes it.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() { remove_temporary(path_); }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// Makes an interruption wait, as long as the result lives: for steps that create something, or belong together.
[[nodiscard]] std::unique_lock<std::recursive_mutex> hold_off_interruption();
/// For a process that is about to end. From then on, the other functions never return.
void remove_temporaries_for_good();

}  // namespace overland::platform
