#include <algorithm>
#include <array>
#include <mutex>
#include <utility>

#include "engine/platform/file_reader.h"
#include "engine/platform/win32_files.h"

namespace overland::platform {
namespace {

/// Enough for 8193 x 8193 heights of 16 bits, but not for the games' own masters, which nobody saves.
constexpr uint64_t kLargestCopy = 150 << 20;

/// Null on failure.
Handle open_for_reading(const std::wstring& name) {
  Handle file(nullptr, CloseHandle);
  patiently([&] { return (file = open_file(name, GENERIC_READ)) != nullptr; });
  return file;
}

bool read_at(HANDLE file, uint64_t offset, std::span<uint8_t> out) {
  constexpr size_t kLargestPiece = 16 << 20;  // network drives refuse much more
  while (!out.empty()) {
    OVERLAPPED at{};
    at.Offset = static_cast<DWORD>(offset);
    at.OffsetHigh = static_cast<DWORD>(offset >> 32);
    DWORD count = 0;
    const auto wanted = static_cast<DWORD>(std::min(out.size(), kLargestPiece));
    if (ReadFile(file, out.data(), wanted, &count, &at) == 0 || count == 0) return false;
    out = out.subspan(count);
    offset += count;
  }
  return true;
}

/// The system keeps it in its cache if it can, and removes it when it is closed, even by a crash. Null on failure.
std::shared_ptr<void> temporary_copy(HANDLE file, uint64_t size) {
  const std::wstring folder = text_from([](wchar_t* out, DWORD room) { return GetTempPathW(room, out); });
  std::array<wchar_t, MAX_PATH> name{};
  if (GetTempFileNameW(folder.c_str(), L"ovl", 0, name.data()) == 0) return nullptr;
  HANDLE created = CreateFileW(name.data(), GENERIC_READ | GENERIC_WRITE, kShareAll, nullptr, CREATE_ALWAYS,
                               FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, nullptr);
  if (created == INVALID_HANDLE_VALUE) return nullptr;
  std::shared_ptr<void> copy(created, CloseHandle);
  std::vector<uint8_t> piece;
  for (uint64_t done = 0; done < size; done += piece.size()) {
    piece.resize(std::min<uint64_t>(size - done, 1 << 20));
    DWORD count = 0;
    if (!read_at(file, done, piece) ||
        WriteFile(created, piece.data(), static_cast<DWORD>(piece.size()), &count, nullptr) == 0)
      return nullptr;
  }
  return copy;
}

}  // namespace

struct FileReader::State {
  std::wstring name;
  FileStatus version;
  bool wants_copy = false;  ///< at the first read, since most plugins of a load order are never flown over
  std::mutex mutex;
  std::shared_ptr<void> copy;
  std::weak_ptr<void> original;  ///< reads that overlap in time share it, and the last of them closes it
};

FileReader::FileReader(const std::filesystem::path& path, bool is_streamed) : state_(std::make_unique<State>()) {
  state_->name = system_name(path);
  const Handle file = open_for_reading(state_->name);
  if (!file) throw std::system_error(last_error());
  state_->version = status_of_open(file.get());
  state_->wants_copy = is_streamed && size() <= kLargestCopy;
}

FileReader::~FileReader() = default;

uint64_t FileReader::size() const { return state_->version.size; }

bool FileReader::read(uint64_t offset, std::span<uint8_t> out) const {
  const std::shared_ptr<void> file = hold();
  return file && read_at(file.get(), offset, out);
}

std::shared_ptr<void> FileReader::hold() const {
  State& state = *state_;
  const std::lock_guard lock(state.mutex);
  if (state.copy) return state.copy;
  if (std::shared_ptr<void> file = state.original.lock()) return file;
  std::shared_ptr<void> file = open_for_reading(state.name);
  // Offsets into the old version would find nonsense in a new one.
  if (status_of_open(file.get()) != state.version) return nullptr;
  if (std::exchange(state.wants_copy, false)) state.copy = temporary_copy(file.get(), size());
  state.original = file;
  return state.copy ? state.copy : file;
}

}  // namespace overland::platform
