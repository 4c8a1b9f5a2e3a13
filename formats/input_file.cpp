#include "formats/input_file.h"

#include <fmt/core.h>

#include "engine/platform/file_reader.h"
#include "engine/platform/files.h"
#include "formats/files_read.h"
#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/sizes.h"
#include "formats/text/text.h"

namespace overland {

InputFile::InputFile(const std::filesystem::path& path, Use use) : name_(path.string()) {
  using Status = platform::FileStatus;
  const Status status = platform::status_of(path);
  if (status.error) throw InputError(name_, status.error.message());
  if (status.kind == Status::kMissing) throw InputError(name_, "no such file or folder");
  if (status.kind != Status::kFile)
    throw InputError(name_, status.kind == Status::kFolder ? "is a folder" : "is not a plain file");
  try {
    reader_ = std::make_unique<platform::FileReader>(path, use == Use::kStreamed);
  } catch (const std::system_error& error) {
    throw InputError(name_, "cannot be opened: " + error.code().message());
  }
  size_ = reader_->size();
  files_read::note(path);
}

InputFile::~InputFile() = default;

void InputFile::check_range(uint64_t offset, uint64_t count) const {
  if (offset <= size_ && count <= size_ - offset) return;
  throw InputError(name_, fmt::format("has {} bytes, but {} are needed at byte {}; the file is cut short",
                                      grouped(size_), grouped(count), grouped(offset)));
}

void InputFile::read_into(uint64_t offset, std::span<uint8_t> out) const {
  check_range(offset, out.size());
  if (!reader_->read(offset, out))
    throw InputError(name_, "became shorter or unreadable, or was saved again, while it was open");
}

std::shared_ptr<void> InputFile::hold() const { return reader_->hold(); }

Bytes InputFile::read(uint64_t offset, uint64_t count) const {
  check_range(offset, count);
  if (count > limits::kLoadedFileBytes) {
    throw InputError(name_, fmt::format("would need {} MiB in one piece; the limit is {} MiB",
                                        grouped(count / limits::kMiB), limits::kLoadedFileBytes / limits::kMiB));
  }
  Bytes bytes(as_size(count));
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
