#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>

namespace overland::platform {

/// Reads one version of a plain file, from any thread. Where open files block saving, it is open only during a read.
class FileReader {
 public:
  /// Where open files block saving, a file that `is_streamed` is read from a private copy, unless it is very large.
  /// Throws `std::system_error`.
  FileReader(const std::filesystem::path& path, bool is_streamed);
  FileReader(const FileReader&) = delete;
  FileReader& operator=(const FileReader&) = delete;
  ~FileReader();

  [[nodiscard]] uint64_t size() const;
  /// False if the file has changed so that these bytes can no longer be had.
  [[nodiscard]] bool read(uint64_t offset, std::span<uint8_t> out) const;
  /// Keeps the file open for a burst of reads, as long as the result lives.
  [[nodiscard]] std::shared_ptr<void> hold() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace overland::platform
