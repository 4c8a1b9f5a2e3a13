#include "formats/output_file.h"

#include <cerrno>
#include <random>
#include <utility>

#include <fmt/core.h>

#include "formats/input_error.h"

namespace overland {
namespace fs = std::filesystem;

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path_, ignored);
  if (is_directory(status)) throw InputError(path_.string(), "cannot be written: it is a folder");
  if (is_other(status)) {
    stream_ = std::fopen(path_.string().c_str(), "wb");  // renaming would replace the device itself
  } else {
    partial_ = fmt::format("{}.{:08x}.part", path_.string(), std::random_device()());
    stream_ = std::fopen(partial_.string().c_str(), "wbx");
  }
  if (stream_ == nullptr) fail();
}

OutputFile::~OutputFile() {
  if (stream_ != nullptr) std::fclose(stream_);
  std::error_code ignored;
  if (!partial_.empty()) fs::remove(partial_, ignored);
}

void OutputFile::write(ByteSpan bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) fail();
}

void OutputFile::commit() {
  if (std::fclose(std::exchange(stream_, nullptr)) != 0) fail();
  if (partial_.empty()) return;
  std::error_code error;
  fs::rename(partial_, path_, error);
  if (error) throw InputError(path_.string(), "cannot be written: " + error.message());
  partial_.clear();
}

void OutputFile::fail() const {
  throw InputError(path_.string(), "cannot be written: " + std::generic_category().message(errno));
}

void write_file(const fs::path& path, ByteSpan bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace overland
