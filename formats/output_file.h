#pragma once

#include <cstdio>
#include <filesystem>

#include "formats/byte_reader.h"

namespace overland {

/// A file that appears whole or not at all: bytes go to a neighbour that `commit` renames into place, and that is
/// removed otherwise. A link is followed, and a file that is read-only is left alone. Every failure throws
/// `InputError`.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(ByteSpan bytes);
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::filesystem::path target_;   ///< where its links lead
  std::filesystem::path partial_;  ///< empty when writing straight to a device or pipe
  std::FILE* stream_ = nullptr;
};

void write_file(const std::filesystem::path& path, ByteSpan bytes);

}  // namespace overland
