#include "formats/input_file.h"

#include <cerrno>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text.h"

namespace overland {

InputFile::InputFile(const std::filesystem::path& path) : name_(path.string()) {
  std::error_code error;
  const auto status = std::filesystem::status(path, error);
  if (status.type() == std::filesystem::file_type::not_found) throw InputError(name_, "no such file or folder");
  if (error) throw InputError(name_, error.message());
  if (!is_regular_file(status)) throw InputError(name_, is_directory(status) ? "is a folder" : "is not a plain file");
  size_ = std::filesystem::file_size(path, error);
  if (error) throw InputError(name_, error.message());
  stream_.rdbuf()->pubsetbuf(nullptr, 0);  // reads jump about, so a buffer would only copy twice
  stream_.open(path, std::ios::binary);
  if (!stream_) throw InputError(name_, "cannot be opened: " + std::generic_category().message(errno));
}

void InputFile::check_range(uint64_t offset, uint64_t count) const {
  if (offset <= size_ && count <= size_ - offset) return;
  throw InputError(name_, fmt::format("has {} bytes, but {} are needed at byte {}; the file is cut short",
                                      grouped(size_), grouped(count), grouped(offset)));
}

void InputFile::read_into(uint64_t offset, std::span<uint8_t> out) const {
  check_range(offset, out.size());
  const std::lock_guard lock(mutex_);
  stream_.clear();
  stream_.seekg(static_cast<std::streamoff>(offset));
  stream_.read(reinterpret_cast<char*>(out.data()), static_cast<std::streamsize>(out.size()));
  if (!stream_) throw InputError(name_, "became shorter or unreadable while it was open");
}

Bytes InputFile::read(uint64_t offset, uint64_t count) const {
  check_range(offset, count);
  if (count > limits::kLoadedFileBytes) {
    throw InputError(name_, fmt::format("would need {} MiB in one piece; the limit is {} MiB",
                                        grouped(count / limits::kMiB), limits::kLoadedFileBytes / limits::kMiB));
  }
  Bytes bytes(count);
  read_into(offset, bytes);
  return bytes;
}

Bytes InputFile::read_up_to(uint64_t offset, uint64_t count) const {
  return offset < size_ ? read(offset, std::min(count, size_ - offset)) : Bytes{};
}

Bytes read_file(const std::filesystem::path& path) {
  const InputFile file(path);
  return file.read(0, file.size());
}

}  // namespace overland
