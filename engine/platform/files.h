#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string_view>
#include <system_error>
#include <vector>

/// The file system. Elsewhere `std::filesystem::path` is only taken apart and put together: on Windows the library's
/// other functions fail beyond 260 characters, mangle network paths, and count times in whole seconds.
namespace overland::platform {

/// The one way to make a path from text that is not plain ASCII; `path::string` is its inverse. Text is UTF-8, though
/// Linux takes any bytes.
std::filesystem::path path_from_text(std::string_view text);
/// Absolute, and without "." or "..".
std::filesystem::path full_path(const std::filesystem::path& path);
/// The same, with links followed, so that all spellings of a file that exists give one path.
std::filesystem::path real_path(const std::filesystem::path& path);
/// What to give a library that opens the file itself.
std::filesystem::path::string_type system_name(const std::filesystem::path& path);

struct FileStatus {
  enum Kind : uint8_t { kMissing, kFile, kFolder, kOther };

  Kind kind = kMissing;
  uint64_t size = 0;
  int64_t saved_at = 0;   ///< nanoseconds since 1970
  std::error_code error;  ///< set if it is not known whether there is such a file

  bool operator==(const FileStatus&) const = default;
};

/// It never stands in the way of a program that is saving the file.
FileStatus status_of(const std::filesystem::path& path);
/// False if either is missing.
bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b);
/// Whether another program has it open and lets nobody read it.
bool is_locked(const std::filesystem::path& path);
/// Whether a file that is open here can keep another program from saving it.
bool open_files_block_saving();

/// The path with its last part in the letter case that it has on disk. Nothing if the system finds no such file.
std::optional<std::filesystem::path> as_on_disk(const std::filesystem::path& path);
/// In no order; none if it cannot be listed.
std::vector<std::filesystem::path> names_in_folder(const std::filesystem::path& folder);
/// With its parents. It is no fault if it exists.
std::error_code make_folder(const std::filesystem::path& path);
/// Replaces `to` in one step.
std::error_code rename_file(const std::filesystem::path& from, const std::filesystem::path& to);
/// A file or an empty folder, if it can.
void remove_entry(const std::filesystem::path& path);

/// Nanoseconds since 1970.
void set_saved_at(const std::filesystem::path& path, int64_t time);
/// Whether its owner has marked it so, whoever is asking.
bool is_read_only(const std::filesystem::path& path);
/// For a new file that is to take an old one's place. On Windows a file has its folder's permissions anyway.
void copy_permissions(const std::filesystem::path& from, const std::filesystem::path& to);

/// A new file, or a device that exists; never a file that exists. Null on failure.
std::FILE* open_for_writing(const std::filesystem::path& path, std::error_code& error);

}  // namespace overland::platform
