#pragma once

#include <memory>

#include "engine/platform/files.h"
#include "engine/platform/win32.h"

namespace overland::platform {

constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

constexpr uint64_t kTicksBefore1970 = 116'444'736'000'000'000;

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

inline std::error_code last_error() { return {static_cast<int>(GetLastError()), std::system_category()}; }

/// Null on failure. With no `access` it only serves to ask about the file, and is in nobody's way.
inline Handle open_file(const std::wstring& name, DWORD access) {
  HANDLE handle = CreateFileW(name.c_str(), access, kShareAll, nullptr, OPEN_EXISTING,
                              access == 0 ? FILE_FLAG_BACKUP_SEMANTICS : 0, nullptr);
  return {handle != INVALID_HANDLE_VALUE ? handle : nullptr, CloseHandle};
}

/// Editors and virus scanners hold a file for a moment. Repeats `attempt` for up to a second while it meets that.
template <typename Attempt>
bool patiently(const Attempt& attempt, DWORD also_passing = ERROR_SHARING_VIOLATION) {
  constexpr DWORD kPauseMs = 20;
  for (int left = 50; !attempt(); --left) {
    if (left == 0 || (GetLastError() != ERROR_SHARING_VIOLATION && GetLastError() != also_passing)) return false;
    Sleep(kPauseMs);
  }
  return true;
}

/// `Facts` is any of the system's structures that describe a file.
template <typename Facts>
FileStatus status_from(const Facts& facts) {
  return {(facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileStatus::kFolder : FileStatus::kFile,
          uint64_t{facts.nFileSizeHigh} << 32 | facts.nFileSizeLow,
          static_cast<int64_t>((ticks_of(facts.ftLastWriteTime) - kTicksBefore1970) * 100),
          {}};
}

inline FileStatus status_of_open(HANDLE file) {
  BY_HANDLE_FILE_INFORMATION facts{};
  return file != nullptr && GetFileInformationByHandle(file, &facts) != 0 ? status_from(facts) : FileStatus();
}

}  // namespace overland::platform
