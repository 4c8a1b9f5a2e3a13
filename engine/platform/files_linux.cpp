#include <cerrno>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/platform/files.h"

namespace overland::platform {
namespace fs = std::filesystem;
namespace {

std::error_code last_error() { return {errno, std::generic_category()}; }

}  // namespace

fs::path path_from_text(std::string_view text) { return {text}; }

fs::path full_path(const fs::path& path) {
  std::error_code ignored;
  return fs::absolute(path, ignored).lexically_normal();
}

fs::path real_path(const fs::path& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? full_path(path) : real;
}

std::string system_name(const fs::path& path) { return fs::absolute(path); }

FileStatus status_of(const fs::path& path) {
  struct stat found {};
  if (stat(path.c_str(), &found) != 0)
    return {.error = errno == ENOENT || errno == ENOTDIR ? std::error_code() : last_error()};
  const FileStatus::Kind kind = S_ISREG(found.st_mode)   ? FileStatus::kFile
                                : S_ISDIR(found.st_mode) ? FileStatus::kFolder
                                                         : FileStatus::kOther;
  // Unsigned, since a file may claim any year.
  const uint64_t nanoseconds = static_cast<uint64_t>(found.st_mtim.tv_sec) * 1'000'000'000 + found.st_mtim.tv_nsec;
  return {kind, static_cast<uint64_t>(found.st_size), static_cast<int64_t>(nanoseconds), {}};
}

bool is_same_file(const fs::path& a, const fs::path& b) {
  std::error_code either_is_missing;
  return fs::equivalent(a, b, either_is_missing);
}

bool is_locked(const fs::path& /*path*/) { return false; }
bool open_files_block_saving() { return false; }

std::vector<fs::path> names_in_folder(const fs::path& folder) {
  std::vector<fs::path> names;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator(); entry.increment(error))
    names.push_back(entry->path().filename());
  return names;
}

std::error_code make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  return error;
}

std::error_code rename_file(const fs::path& from, const fs::path& to) {
  return std::rename(from.c_str(), to.c_str()) == 0 ? std::error_code() : last_error();
}

void remove_entry(const fs::path& path) { std::remove(path.c_str()); }

std::FILE* open_for_writing(const fs::path& path, std::error_code& error) {
  std::FILE* stream = std::fopen(path.c_str(), status_of(path).kind == FileStatus::kOther ? "wb" : "wbx");
  if (stream == nullptr) error = last_error();
  return stream;
}

/// The descriptor stays open, so a file that is replaced goes on giving its old bytes.
struct FileReader::State {
  int descriptor = -1;
  uint64_t size = 0;
};

FileReader::FileReader(const fs::path& path) : state_(std::make_unique<State>()) {
  state_->descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (state_->descriptor < 0) throw std::system_error(last_error());
  struct stat found {};
  if (fstat(state_->descriptor, &found) == 0) state_->size = found.st_size;
}

FileReader::~FileReader() { close(state_->descriptor); }

uint64_t FileReader::size() const { return state_->size; }

bool FileReader::read(uint64_t offset, std::span<uint8_t> out) const {
  while (!out.empty()) {
    const ssize_t count = pread(state_->descriptor, out.data(), out.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return false;
    out = out.subspan(count);
    offset += count;
  }
  return true;
}

std::shared_ptr<const void> FileReader::hold() const { return nullptr; }

}  // namespace overland::platform
