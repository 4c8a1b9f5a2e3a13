#include "formats/warcraft/mpq.h"

#include <algorithm>
#include <array>
#include <mutex>
#include <random>

#include <StormLib.h>
#include <fmt/core.h>

#include "engine/platform/files.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/limits.h"
#include "formats/output_file.h"
#include "formats/text/text.h"
#include "formats/warcraft/mpq_member.h"

namespace overland::warcraft {
namespace fs = std::filesystem;
namespace {

constexpr uint64_t kLargestMapBytes = 256 * limits::kMiB;  ///< that the game loads

/// The neutral version of a member if there is one, as there nearly always is. Null if there is none at all.
HANDLE open_in_any_language(HANDLE archive, const std::string& member) {
  static std::mutex mutex;  // StormLib has one language for the whole process
  const std::lock_guard lock(mutex);
  HANDLE file = nullptr;
  if (SFileOpenFileEx(archive, member.c_str(), SFILE_OPEN_FROM_MPQ, &file)) return file;
  std::array<LCID, 64> languages{};
  auto count = static_cast<DWORD>(languages.size());
  if (SFileEnumLocales(archive, member.c_str(), languages.data(), &count, 0) != 0 || count == 0) return nullptr;
  SFileSetLocale(languages[0]);
  const bool is_open = SFileOpenFileEx(archive, member.c_str(), SFILE_OPEN_FROM_MPQ, &file);
  SFileSetLocale(0);
  return is_open ? file : nullptr;
}

MpqMember member_of(HANDLE file) {
  MpqMember member;
  const auto ask = [&](SFileInfoClass what, auto& answer) {
    SFileGetFileInfo(file, what, &answer, sizeof answer, nullptr);
  };
  ask(SFileInfoByteOffset, member.position);
  ask(SFileInfoCompressedSize, member.stored_bytes);
  ask(SFileInfoFileSize, member.bytes);
  ask(SFileInfoFlags, member.flags);
  ask(SFileInfoEncryptionKey, member.key);
  return member;
}

}  // namespace

MpqArchive::Temporary::~Temporary() {
  if (!file.empty()) platform::remove_entry(file);
}

MpqArchive::MpqArchive(const fs::path& path) : name_(path.string()) { open(path); }

MpqArchive::MpqArchive(ByteSpan bytes, std::string name) : name_(std::move(name)) { open(keep_copy(bytes)); }

fs::path MpqArchive::keep_copy(ByteSpan bytes) {
  std::random_device random;
  std::error_code error;
  const fs::path folder = fs::temp_directory_path(error);
  if (error) throw InputError(name_, "cannot be unpacked to a temporary folder: " + error.message());
  if (temporary_.file.empty())
    temporary_.file = with_suffix(folder / "overland-", fmt::format("{:08x}{:08x}.mpq", random(), random()));
  write_file(temporary_.file, bytes);
  return temporary_.file;
}

MpqArchive::~MpqArchive() { SFileCloseArchive(handle_); }

void MpqArchive::refuse() const {
  throw InputError(name_, "is not a readable MPQ archive; it is cut short, damaged, or protected in an unknown way");
}

void MpqArchive::open(fs::path path) {
  const std::optional<MpqHeader> stored = find_mpq_header(file_.emplace(path));
  if (!stored) refuse();
  header_ = tamed(*stored, file_->size(), name_);
  // StormLib keeps its file open. A game's own archives are too large to copy, but nobody saves over those.
  const bool would_block_editor =
      platform::open_files_block_saving() && path != temporary_.file && file_->size() <= kLargestMapBytes;
  if (header_ != *stored || would_block_editor) {
    Bytes bytes = file_->read(0, file_->size());
    if (header_ != *stored) write_mpq_header(header_, bytes);
    file_.reset();
    path = keep_copy(bytes);
    file_.emplace(path);
  }
  constexpr DWORD kFlags = MPQ_OPEN_READ_ONLY | MPQ_OPEN_FORCE_MPQ_V1 | MPQ_OPEN_NO_LISTFILE | MPQ_OPEN_NO_ATTRIBUTES;
  // Absolute, because StormLib takes a name that starts like "http:" for a way of opening it.
  if (!SFileOpenArchive(platform::system_name(path).c_str(), 0, kFlags, &handle_)) refuse();
}

std::optional<Bytes> MpqArchive::read(std::string_view name) const {
  std::string member(name);
  std::replace(member.begin(), member.end(), '/', '\\');
  HANDLE opened = member.empty() || member.size() >= MAX_PATH ? nullptr : open_in_any_language(handle_, member);
  if (opened == nullptr) return std::nullopt;
  const std::unique_ptr<void, bool (*)(HANDLE)> file(opened, SFileCloseFile);
  const DWORD size = SFileGetFileSize(opened, nullptr);
  if (size > limits::kArchiveMemberBytes) {
    throw InputError(describe(name), fmt::format("unpacks to {} bytes; the limit is {} MiB", grouped(size),
                                                 limits::kArchiveMemberBytes / limits::kMiB));
  }
  const auto damage = [&] {
    return InputError(describe(name), "cannot be unpacked; the archive is cut short or damaged");
  };
  const auto held = file_->hold();
  if (!is_safe_to_unpack(member_of(opened), header_, *file_)) throw damage();
  // In pieces, so that an overstated size fails before it has cost much memory.
  Bytes bytes;
  while (bytes.size() < size) {
    const auto piece = static_cast<DWORD>(std::min<size_t>(size - bytes.size(), limits::kMiB));
    bytes.resize(bytes.size() + piece);
    DWORD done = 0;
    if (!SFileReadFile(opened, &bytes[bytes.size() - piece], piece, &done, nullptr) || done != piece) throw damage();
  }
  return bytes;
}

std::string MpqArchive::describe(std::string_view name) const { return fmt::format("{}/{}", name_, to_utf8(name)); }

bool is_mpq(const fs::path& path) {
  constexpr size_t kAlignment = 512;
  const Bytes start = InputFile(path).read_up_to(0, 128 * kAlignment);
  for (size_t at = 0; at < start.size(); at += kAlignment) {
    if (as_text(start).substr(at, 4) == "MPQ\x1A") return true;
  }
  return as_text(start).starts_with("HM3W");
}

}  // namespace overland::warcraft
