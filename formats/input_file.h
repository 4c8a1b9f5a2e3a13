#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "formats/byte_reader.h"

namespace overland {
namespace platform {
class FileReader;
}

/// A file that is read in pieces, from any thread. It is not memory-mapped, and it gives one version only: a file that
/// is written over while open gives an `InputError`, not a crash or a mixture. On Windows, where an open file could not
/// be saved by its editor, it is open only during a read.
class InputFile {
 public:
  enum class Use : uint8_t {
    kBrief,
    kStreamed,  ///< read again and again while a world is shown. On Windows that goes to a private copy, up to 150 MiB
  };

  explicit InputFile(const std::filesystem::path& path, Use use = Use::kBrief);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] uint64_t size() const { return size_; }

  void read_into(uint64_t offset, std::span<uint8_t> out) const;
  /// The range is checked against the file's size before anything is allocated.
  [[nodiscard]] Bytes read(uint64_t offset, uint64_t count) const;
  /// Like `read`, but stops at the end of the file.
  [[nodiscard]] Bytes read_up_to(uint64_t offset, uint64_t count) const;
  /// Keeps the file open as long as the result lives, which makes a burst of small reads quicker on Windows.
  [[nodiscard]] std::shared_ptr<void> hold() const;

 private:
  void check_range(uint64_t offset, uint64_t count) const;

  std::string name_;
  uint64_t size_ = 0;
  std::unique_ptr<platform::FileReader> reader_;
};

Bytes read_file(const std::filesystem::path& path);

}  // namespace overland
