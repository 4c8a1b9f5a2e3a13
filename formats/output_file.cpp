#include "formats/output_file.h"

#include <cerrno>
#include <random>
#include <utility>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "engine/platform/temporaries.h"
#include "formats/folder.h"
#include "formats/input_error.h"

namespace overland {
namespace fs = std::filesystem;

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  const platform::FileStatus::Kind kind = platform::status_of(path_).kind;
  if (kind == platform::FileStatus::kFolder) throw InputError(path_.string(), "cannot be written: it is a folder");
  const bool is_device = kind == platform::FileStatus::kOther;  // renaming would replace the device itself
  if (!is_device && platform::is_read_only(path_))
    throw InputError(path_.string(), "cannot be written: it is read-only");
  const auto held = platform::hold_off_interruption();
  if (!is_device) {
    target_ = platform::real_path(path_);
    // Without the file's own name, which may be as long as a name can be.
    partial_ = with_suffix(target_.parent_path() / "overland-", fmt::format("{:08x}.part", std::random_device()()));
  }
  std::error_code error;
  stream_ = platform::open_for_writing(is_device ? path_ : partial_, error);
  if (stream_ == nullptr) throw InputError(path_.string(), "cannot be written: " + error.message());
  if (is_device) return;
  platform::add_temporary(partial_);
  platform::copy_permissions(target_, partial_);
}

OutputFile::~OutputFile() {
  if (stream_ != nullptr) std::fclose(stream_);
  if (!partial_.empty()) platform::remove_temporary(partial_);
}

void OutputFile::write(ByteSpan bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) fail();
}

void OutputFile::commit() {
  if (std::fclose(std::exchange(stream_, nullptr)) != 0) fail();
  if (partial_.empty()) return;
  const auto held = platform::hold_off_interruption();
  if (const std::error_code error = platform::rename_file(partial_, target_))
    throw InputError(path_.string(), "cannot be written: " + error.message());
  platform::remove_temporary(std::exchange(partial_, {}));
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
