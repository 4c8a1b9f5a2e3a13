#include "formats/tes/bsa.h"

#include <fmt/core.h>

#include "formats/compression.h"
#include "formats/folder.h"
#include "formats/limits.h"
#include "formats/text.h"

namespace overland::tes {
namespace {

constexpr size_t kHeaderBytes = 36;
constexpr uint64_t kFileRecordBytes = 16;
constexpr uint32_t kHasNames = 0x003;
constexpr uint32_t kCompressedByDefault = 0x004;
constexpr uint32_t kMembersStartWithPath = 0x100;
constexpr uint32_t kInvertsCompression = 0x40000000;
constexpr uint32_t kSizeMask = 0x3FFFFFFF;

}  // namespace

BsaArchive::BsaArchive(const std::filesystem::path& path) : file_(path) {
  const Bytes header_bytes = file_.read(0, kHeaderBytes);
  ByteReader header(header_bytes, file_.name());
  if (header.padded_text(4) != "BSA") header.fail("is not a BSA archive of Oblivion or a later game");
  version_ = header.u32();
  if (version_ < 103 || version_ > 105) header.fail(fmt::format("is BSA version {}; 103 to 105 are known", version_));
  const uint32_t directory_at = header.u32();
  flags_ = header.u32();
  if ((flags_ & kHasNames) != kHasNames) header.fail("stores no file names");
  const uint64_t folders = header.u32();
  const uint64_t files = header.u32();
  if (files > limits::kArchiveMembers)
    header.fail(fmt::format("has more than {} members", grouped(limits::kArchiveMembers)));
  const uint64_t folder_record_bytes = version_ == 105 ? 24 : 16;
  const uint64_t blocks_bytes = folders + header.u32() + files * kFileRecordBytes;
  const Bytes directory_bytes = file_.read(directory_at, folders * folder_record_bytes + blocks_bytes + header.u32());

  ByteReader names(directory_bytes, file_.name());
  ByteReader folder_records = names.slice(folders * folder_record_bytes);
  ByteReader blocks = names.slice(blocks_bytes);
  while (!folder_records.done()) {
    const uint32_t count = folder_records.slice(folder_record_bytes).at(8).u32();
    const std::string folder = folded_path(blocks.padded_text(blocks.u8()));
    for (size_t left = blocks.expect(count, kFileRecordBytes, "files"); left > 0; --left) {
      if (members_.size() == files) header.fail("lists more files than it states");
      blocks.skip(8);  // the name's hash
      const Member member{blocks.u32(), blocks.u32()};
      members_.emplace((folder.empty() || folder == "." ? "" : folder + "/") + folded_path(names.terminated_text()),
                       member);
    }
  }
}

std::optional<Bytes> BsaArchive::read(std::string_view name) const {
  const auto found = members_.find(folded_path(name));
  if (found == members_.end()) return std::nullopt;
  const auto [size_and_flag, offset] = found->second;
  const Bytes stored = file_.read(offset, size_and_flag & kSizeMask);
  const std::string description = describe(name);
  ByteReader reader(stored, description);
  // Version 103 sets this flag without meaning it.
  if (version_ >= 104 && (flags_ & kMembersStartWithPath) != 0) reader.skip(reader.u8());
  if (((flags_ & kCompressedByDefault) != 0) == ((size_and_flag & kInvertsCompression) != 0)) {
    return Bytes(stored.begin() + static_cast<ptrdiff_t>(reader.position()), stored.end());
  }
  const uint32_t size = reader.u32();
  const ByteSpan packed = reader.bytes(reader.remaining());
  return version_ == 105 ? inflate_lz4_frame(packed, size, description) : inflate_zlib(packed, size, description).bytes;
}

std::string BsaArchive::describe(std::string_view name) const {
  return file_.name() + "/" + to_utf8(folded_path(name));
}

std::vector<std::string> BsaArchive::names() const {
  std::vector<std::string> names;
  names.reserve(members_.size());
  for (const auto& [name, member] : members_) names.push_back(name);
  return names;
}

}  // namespace overland::tes
