#include <algorithm>
#include <array>
#include <mutex>

#include <fcntl.h>
#include <io.h>

#include "engine/platform/files.h"
#include "engine/platform/win32.h"

namespace overland::platform {
namespace fs = std::filesystem;
namespace {

/// A name that starts so may have any length.
constexpr std::wstring_view kLongPrefix = LR"(\\?\)";
constexpr std::wstring_view kLongNetworkPrefix = LR"(\\?\UNC\)";
constexpr std::wstring_view kDevicePrefix = LR"(\\.\)";
constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

std::error_code last_error() { return {static_cast<int>(GetLastError()), std::system_category()}; }

/// Null on failure. With no `access` it only serves to ask about the file, and is in nobody's way.
Handle open(const std::wstring& name, DWORD access) {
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
  constexpr uint64_t kTicksBefore1970 = 116'444'736'000'000'000;
  return {(facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileStatus::kFolder : FileStatus::kFile,
          uint64_t{facts.nFileSizeHigh} << 32 | facts.nFileSizeLow,
          static_cast<int64_t>((ticks_of(facts.ftLastWriteTime) - kTicksBefore1970) * 100),
          {}};
}

FileStatus status_of_open(const Handle& file) {
  BY_HANDLE_FILE_INFORMATION facts{};
  return file && GetFileInformationByHandle(file.get(), &facts) != 0 ? status_from(facts) : FileStatus();
}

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
  const Handle file = open(system_name(path), 0);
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
    return (facts.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 ? status_of_open(open(name, 0))
                                                                        : status_from(facts);
  const DWORD error = GetLastError();
  const bool is_missing =
      name.empty() || error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND || error == ERROR_INVALID_NAME;
  return {.error = is_missing ? std::error_code() : last_error()};
}

bool is_same_file(const fs::path& a, const fs::path& b) {
  std::array<BY_HANDLE_FILE_INFORMATION, 2> facts{};
  const std::array files{open(system_name(a), 0), open(system_name(b), 0)};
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
  return !open(name, GENERIC_READ) && GetLastError() == ERROR_SHARING_VIOLATION;
}

bool open_files_block_saving() { return true; }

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

std::FILE* open_for_writing(const fs::path& path, std::error_code& error) {
  const std::wstring name = system_name(path);
  HANDLE handle = CreateFileW(name.c_str(), GENERIC_WRITE, kShareAll, nullptr,
                              name.starts_with(kDevicePrefix) ? OPEN_EXISTING : CREATE_NEW, 0, nullptr);
  if (handle != INVALID_HANDLE_VALUE)
    return _fdopen(_open_osfhandle(reinterpret_cast<intptr_t>(handle), _O_BINARY), "wb");
  error = last_error();
  return nullptr;
}

/// Reads that overlap in time share one handle, and the last of them closes it.
struct FileReader::State {
  [[nodiscard]] Handle open_for_reading() const {
    Handle file(nullptr, CloseHandle);
    patiently([&] { return (file = open(name, GENERIC_READ)) != nullptr; });
    return file;
  }

  std::wstring name;
  FileStatus version;
  std::mutex mutex;
  std::weak_ptr<void> shared;
};

FileReader::FileReader(const fs::path& path) : state_(std::make_unique<State>()) {
  state_->name = system_name(path);
  const Handle file = state_->open_for_reading();
  if (!file) throw std::system_error(last_error());
  state_->version = status_of_open(file);
}

FileReader::~FileReader() = default;

uint64_t FileReader::size() const { return state_->version.size; }

bool FileReader::read(uint64_t offset, std::span<uint8_t> out) const {
  constexpr size_t kLargestPiece = 16 << 20;  // network drives refuse much more
  const std::shared_ptr<const void> file = hold();
  while (file && !out.empty()) {
    OVERLAPPED at{};
    at.Offset = static_cast<DWORD>(offset);
    at.OffsetHigh = static_cast<DWORD>(offset >> 32);
    DWORD count = 0;
    const auto wanted = static_cast<DWORD>(std::min(out.size(), kLargestPiece));
    if (ReadFile(const_cast<void*>(file.get()), out.data(), wanted, &count, &at) == 0 || count == 0) break;
    out = out.subspan(count);
    offset += count;
  }
  return out.empty();
}

std::shared_ptr<const void> FileReader::hold() const {
  const std::lock_guard lock(state_->mutex);
  if (std::shared_ptr<void> file = state_->shared.lock()) return file;
  Handle opened = state_->open_for_reading();
  // Offsets into the old version would find nonsense in a new one.
  if (status_of_open(opened) != state_->version) return nullptr;
  std::shared_ptr<void> file = std::move(opened);
  state_->shared = file;
  return file;
}

}  // namespace overland::platform
