#include <array>

#include <fcntl.h>
#include <io.h>

#include "engine/platform/files.h"
#include "engine/platform/win32_files.h"

namespace overland::platform {
namespace fs = std::filesystem;
namespace {

/// A name that starts so may have any length.
constexpr std::wstring_view kLongPrefix = LR"(\\?\)";
constexpr std::wstring_view kLongNetworkPrefix = LR"(\\?\UNC\)";
constexpr std::wstring_view kDevicePrefix = LR"(\\.\)";

fs::path without_prefix(const std::wstring& name) {
  if (name.starts_with(kLongNetworkPrefix)) return LR"(\\)" + name.substr(kLongNetworkPrefix.size());
  return name.starts_with(kLongPrefix) && name.find(L':') == kLongPrefix.size() + 1 ? name.substr(kLongPrefix.size())
                                                                                    : name;
}

}  // namespace

fs::path path_from_text(std::string_view text) {
  std::wstring wide = widened(text);
  // No name has a quote, but Explorer's "Copy as path" adds two, and a shell leaves one after "C:\Games\".
  std::erase(wide, L'"');
  return wide;
}

fs::path full_path(const fs::path& path) {
  return text_from([&](wchar_t* out, DWORD room) { return GetFullPathNameW(path.c_str(), room, out, nullptr); });
}

fs::path real_path(const fs::path& path) {
  const Handle file = open_file(system_name(path), 0);
  const std::wstring name =
      text_from([&](wchar_t* out, DWORD room) { return GetFinalPathNameByHandleW(file.get(), out, room, 0); });
  return name.empty() ? full_path(path) : without_prefix(name);
}

std::wstring system_name(const fs::path& path) {
  std::wstring full = full_path(path);
  // The prefix is left out where it is not needed, since the drivers of virtual folders know it less well.
  constexpr size_t kLongestPlain = MAX_PATH - 20;
  if (full.size() <= kLongestPlain || full.starts_with(kLongPrefix) || full.starts_with(kDevicePrefix)) return full;
  return full.starts_with(LR"(\\)") ? std::wstring(kLongNetworkPrefix) + full.substr(2)
                                    : std::wstring(kLongPrefix) + full;
}

FileStatus status_of(const fs::path& path) {
  const std::wstring name = system_name(path);
  if (name.starts_with(kDevicePrefix)) return {.kind = FileStatus::kOther, .error = {}};
  WIN32_FILE_ATTRIBUTE_DATA facts{};
  if (GetFileAttributesExW(name.c_str(), GetFileExInfoStandard, &facts) != 0)
    return (facts.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 ? status_of_open(open_file(name, 0).get())
                                                                        : status_from(facts);
  const DWORD error = GetLastError();
  const bool is_missing =
      name.empty() || error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND || error == ERROR_INVALID_NAME;
  return {.error = is_missing ? std::error_code() : last_error()};
}

bool is_same_file(const fs::path& a, const fs::path& b) {
  std::array<BY_HANDLE_FILE_INFORMATION, 2> facts{};
  const std::array files{open_file(system_name(a), 0), open_file(system_name(b), 0)};
  for (size_t i = 0; i < files.size(); ++i) {
    if (!files.at(i) || GetFileInformationByHandle(files.at(i).get(), &facts.at(i)) == 0) return false;
  }
  const auto& [one, other] = facts;
  // Some network drives give every file the same number, and others a new one each time.
  return real_path(a) == real_path(b) ||
         (one.dwVolumeSerialNumber == other.dwVolumeSerialNumber && one.nFileIndexHigh == other.nFileIndexHigh &&
          one.nFileIndexLow == other.nFileIndexLow && status_from(one) == status_from(other));
}

bool is_locked(const fs::path& path) {
  const std::wstring name = system_name(path);
  return !open_file(name, GENERIC_READ) && GetLastError() == ERROR_SHARING_VIOLATION;
}

bool open_files_block_saving() { return true; }

std::optional<fs::path> as_on_disk(const fs::path& path) {
  if (path.filename().native().find_first_of(L"*?<>") != std::wstring::npos) return std::nullopt;  // wildcards
  WIN32_FIND_DATAW found{};
  HANDLE search = FindFirstFileW(system_name(path).c_str(), &found);
  if (search == INVALID_HANDLE_VALUE) return std::nullopt;
  FindClose(search);
  return fs::path(path).replace_filename(found.cFileName);
}

std::vector<fs::path> names_in_folder(const fs::path& folder) {
  std::vector<fs::path> names;
  WIN32_FIND_DATAW found{};
  HANDLE search = folder.empty() ? INVALID_HANDLE_VALUE : FindFirstFileW(system_name(folder / "*").c_str(), &found);
  if (search == INVALID_HANDLE_VALUE) return names;
  do {
    const std::wstring_view name = found.cFileName;
    // A name with half a surrogate pair has no spelling in UTF-8.
    if (name != L"." && name != L".." && widened(narrowed(name)) == name) names.emplace_back(name);
  } while (FindNextFileW(search, &found) != 0);
  FindClose(search);
  return names;
}

std::error_code make_folder(const fs::path& path) {
  const fs::path full = full_path(path);
  if (status_of(full).kind == FileStatus::kFolder) return {};
  if (full.has_relative_path()) make_folder(full.parent_path());
  if (CreateDirectoryW(system_name(full).c_str(), nullptr) != 0) return {};
  const std::error_code error = last_error();
  return status_of(full).kind == FileStatus::kFolder ? std::error_code() : error;
}

std::error_code rename_file(const fs::path& from, const fs::path& to) {
  const std::wstring old_name = system_name(from);
  const std::wstring new_name = system_name(to);
  const auto move = [&] { return MoveFileExW(old_name.c_str(), new_name.c_str(), MOVEFILE_REPLACE_EXISTING) != 0; };
  return patiently(move, ERROR_ACCESS_DENIED) ? std::error_code() : last_error();
}

void remove_entry(const fs::path& path) {
  if (const std::wstring name = system_name(path); DeleteFileW(name.c_str()) == 0) RemoveDirectoryW(name.c_str());
}

void set_saved_at(const fs::path& path, int64_t time) {
  const uint64_t ticks = kTicksBefore1970 + time / 100;
  const FILETIME at{static_cast<DWORD>(ticks), static_cast<DWORD>(ticks >> 32)};
  if (const Handle file = open_file(system_name(path), FILE_WRITE_ATTRIBUTES))
    SetFileTime(file.get(), nullptr, nullptr, &at);
}

bool is_read_only(const fs::path& path) {
  const DWORD attributes = GetFileAttributesW(system_name(path).c_str());
  return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_READONLY) != 0;
}

void copy_permissions(const fs::path& /*from*/, const fs::path& /*to*/) {}

std::FILE* open_for_writing(const fs::path& path, std::error_code& error) {
  const std::wstring name = system_name(path);
  HANDLE handle = CreateFileW(name.c_str(), GENERIC_WRITE, kShareAll, nullptr,
                              name.starts_with(kDevicePrefix) ? OPEN_EXISTING : CREATE_NEW, 0, nullptr);
  if (handle != INVALID_HANDLE_VALUE)
    return _fdopen(_open_osfhandle(reinterpret_cast<intptr_t>(handle), _O_BINARY), "wb");
  error = last_error();
  return nullptr;
}

}  // namespace overland::platform
