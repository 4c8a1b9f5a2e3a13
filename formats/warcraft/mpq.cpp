#include "formats/warcraft/mpq.h"

#include <algorithm>
#include <array>
#include <mutex>
#include <random>
#include <utility>

#include <StormLib.h>
#include <fmt/core.h>
#include <zlib.h>

#include "engine/platform/files.h"
#include "engine/platform/temporaries.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/limits.h"
#include "formats/output_file.h"
#include "formats/text/text.h"
#include "formats/warcraft/mpq_tables.h"

namespace overland::warcraft {
namespace fs = std::filesystem;
namespace {

constexpr uint64_t kLargestMapBytes = 256 * limits::kMiB;  ///< that the game loads

std::mutex storm_mutex;  ///< StormLib has one language for the whole process

/// The neutral version of a member if there is one, as there nearly always is. Null if there is none at all.
HANDLE open_in_any_language(HANDLE archive, const std::string& member) {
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
  ask(SFileInfoFileIndex, member.number);
  return member;
}

}  // namespace

MpqArchive::Temporary::~Temporary() {
  if (!file.empty()) platform::remove_temporary(file);
}

MpqArchive::MpqArchive(const fs::path& path) : name_(path.string()) { open(path); }

MpqArchive::MpqArchive(ByteSpan bytes, std::string name) : name_(std::move(name)) { open(keep_copy(bytes)); }

fs::path MpqArchive::keep_copy(ByteSpan bytes) {
  std::random_device random;
  std::error_code error;
  const fs::path folder = fs::temp_directory_path(error);
  if (error) throw InputError(name_, "cannot be unpacked to a temporary folder: " + error.message());
  if (temporary_.file.empty()) {
    temporary_.file = with_suffix(folder / "overland-", fmt::format("{:08x}{:08x}.mpq", random(), random()));
    platform::add_temporary(temporary_.file, [this] { close(); });
  }
  write_file(temporary_.file, bytes);
  return temporary_.file;
}

MpqArchive::~MpqArchive() { close(); }

void MpqArchive::close() {
  const std::lock_guard lock(storm_mutex);
  if (handle_ != nullptr) SFileCloseArchive(std::exchange(handle_, nullptr));
}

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
  const auto held = platform::hold_off_interruption();
  // Absolute, because StormLib takes a name that starts like "http:" for a way of opening it.
  if (!SFileOpenArchive(platform::system_name(path).c_str(), 0, kFlags, &handle_)) refuse();
}

std::optional<MpqMember> MpqArchive::find(std::string_view name) const {
  std::string member(name);
  std::replace(member.begin(), member.end(), '/', '\\');
  const std::lock_guard lock(storm_mutex);
  HANDLE opened = member.empty() || member.size() >= MAX_PATH ? nullptr : open_in_any_language(handle_, member);
  if (opened == nullptr) return std::nullopt;
  const std::unique_ptr<void, bool (*)(HANDLE)> file(opened, SFileCloseFile);
  return member_of(opened);
}

std::optional<bool> MpqArchive::is_as_listed(const MpqMember& member, ByteSpan bytes) const {
  constexpr uint32_t kVersion = 100;
  constexpr uint32_t kHasCrc = 1;
  if (!attributes_) {
    const std::optional<MpqMember> list = find("(attributes)");
    const bool is_sensible = list && list->bytes <= limits::kArchiveMemberBytes;
    attributes_ = (is_sensible ? unpack_member(*list, header_, *file_) : std::nullopt).value_or(UnpackedMember()).bytes;
  }
  ByteReader list(*attributes_, name_);
  const uint64_t place = (2 + uint64_t{member.number}) * sizeof(uint32_t);
  if (list.size() < place + sizeof(uint32_t) || list.u32() != kVersion || (list.u32() & kHasCrc) == 0)
    return std::nullopt;
  const uint32_t listed = list.at(place).u32();
  return listed != 0 ? std::optional(listed == crc32_z(0, bytes.data(), bytes.size())) : std::nullopt;
}

/// Protectors leave a list that is stale or made up. It is believed if it is right about all other members that are
/// tried.
bool MpqArchive::has_true_list(const MpqMember& except) const {
  for (const char* name : {"war3map.w3e", "war3map.w3i", "war3map.doo", "war3map.wpm", "war3map.j"}) {
    const std::optional<MpqMember> other = find(name);
    if (!other || other->number == except.number || other->bytes > limits::kArchiveMemberBytes) continue;
    const std::optional<UnpackedMember> unpacked = unpack_member(*other, header_, *file_);
    if (unpacked && !is_as_listed(*other, unpacked->bytes).value_or(true)) return false;
  }
  return true;
}

std::optional<Bytes> MpqArchive::read(std::string_view name) const {
  const std::optional<MpqMember> member = find(name);
  if (!member) return std::nullopt;
  if (member->bytes > limits::kArchiveMemberBytes) {
    throw InputError(describe(name), fmt::format("unpacks to {} bytes; the limit is {} MiB", grouped(member->bytes),
                                                 limits::kArchiveMemberBytes / limits::kMiB));
  }
  const auto held = file_->hold();
  std::optional<UnpackedMember> unpacked = unpack_member(*member, header_, *file_);
  if (!unpacked) throw InputError(describe(name), "cannot be unpacked; the archive is cut short or damaged");
  if (!unpacked->is_verified && !is_as_listed(*member, unpacked->bytes).value_or(true) && has_true_list(*member))
    throw InputError(describe(name), "fails the checksum that the archive lists for it; the archive is damaged");
  return std::move(unpacked->bytes);
}

bool MpqArchive::has_lost_members() const { return has_garbled_table(header_, *file_); }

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
