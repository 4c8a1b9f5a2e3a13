#include <array>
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
  fs::path real = fs::absolute(path, error);
  constexpr int kMostLinks = 40;
  for (int i = 0; i < kMostLinks && fs::is_symlink(real, error) && !fs::exists(real, error); ++i)
    real = real.parent_path() / fs::read_symlink(real, error);  // to a file that is yet to be made
  real = fs::weakly_canonical(real, error);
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

std::optional<fs::path> as_on_disk(const fs::path& path) {
  return status_of(path).kind != FileStatus::kMissing ? std::optional(path) : std::nullopt;
}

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

void set_saved_at(const fs::path& path, int64_t time) {
  const timespec at{time / 1'000'000'000, static_cast<long>(time % 1'000'000'000)};
  const std::array<timespec, 2> read_and_saved{at, at};
  utimensat(AT_FDCWD, path.c_str(), read_and_saved.data(), 0);
}

bool is_read_only(const fs::path& path) {
  struct stat found {};
  return stat(path.c_str(), &found) == 0 &&
         ((found.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0 || access(path.c_str(), W_OK) != 0);
}

void copy_permissions(const fs::path& from, const fs::path& to) {
  struct stat found {};
  if (stat(from.c_str(), &found) == 0) chmod(to.c_str(), found.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
}

std::FILE* open_for_writing(const fs::path& path, std::error_code& error) {
  std::FILE* stream = std::fopen(path.c_str(), status_of(path).kind == FileStatus::kOther ? "wb" : "wbx");
  if (stream == nullptr) error = last_error();
  return stream;
}

}  // namespace overland::platform
