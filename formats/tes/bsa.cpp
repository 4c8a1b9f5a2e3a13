#include <fmt/core.h>

#include "formats/store/compression.h"
#include "formats/tes/archive.h"

namespace overland::tes {
namespace {

constexpr size_t kHeaderBytes = 36;
constexpr uint64_t kFileRecordBytes = 16;
constexpr uint32_t kHasNames = 0x003;
constexpr uint32_t kCompressedByDefault = 0x004;
constexpr uint32_t kMembersStartWithPath = 0x100;
constexpr uint32_t kInvertsCompression = 0x40000000;
constexpr uint32_t kSizeMask = 0x3FFFFFFF;

class Bsa final : public Archive {
 public:
  explicit Bsa(const std::filesystem::path& path);

 private:
  struct Member {
    uint32_t size_and_flag;
    uint32_t offset;
  };

  [[nodiscard]] Bytes unpack(size_t number, const std::string& description) const override;

  uint32_t version_ = 0;
  uint32_t flags_ = 0;
  std::vector<Member> members_;
};

Bsa::Bsa(const std::filesystem::path& path) : Archive(path) {
  const Bytes header_bytes = file().read(0, kHeaderBytes);
  ByteReader header(header_bytes, file().name());
  header.skip(4);
  version_ = header.u32();
  if (version_ < 103 || version_ > 105) header.fail(fmt::format("is BSA version {}; 103 to 105 are known", version_));
  const uint32_t directory_at = header.u32();
  flags_ = header.u32();
  if ((flags_ & kHasNames) != kHasNames) header.fail("stores no file names");
  const uint64_t folders = header.u32();
  const uint64_t files = header.u32();
  check_count(files);
  const uint64_t folder_record_bytes = version_ == 105 ? 24 : 16;
  const uint64_t blocks_bytes = folders + header.u32() + files * kFileRecordBytes;
  const Bytes directory_bytes = file().read(directory_at, folders * folder_record_bytes + blocks_bytes + header.u32());

  ByteReader names(directory_bytes, file().name());
  ByteReader folder_records = names.slice(folders * folder_record_bytes);
  ByteReader blocks = names.slice(blocks_bytes);
  while (!folder_records.done()) {
    const uint32_t count = folder_records.slice(folder_record_bytes).at(8).u32();
    const std::string folder(blocks.padded_text(blocks.u8()));
    for (size_t left = blocks.expect(count, kFileRecordBytes, "files"); left > 0; --left) {
      if (members_.size() == files) header.fail("lists more files than it states");
      blocks.skip(8);  // the name's hash
      name_member(members_.size(), (folder == "." ? "" : folder + "/").append(names.terminated_text()));
      members_.push_back({blocks.u32(), blocks.u32()});
    }
  }
}

Bytes Bsa::unpack(size_t number, const std::string& description) const {
  const auto [size_and_flag, offset] = members_[number];
  const Bytes stored = file().read(offset, size_and_flag & kSizeMask);
  ByteReader reader(stored, description);
  // Version 103 sets this flag without meaning it.
  if (version_ >= 104 && (flags_ & kMembersStartWithPath) != 0) reader.skip(reader.u8());
  if (((flags_ & kCompressedByDefault) != 0) == ((size_and_flag & kInvertsCompression) != 0)) {
    return Bytes(stored.begin() + static_cast<ptrdiff_t>(reader.position()), stored.end());
  }
  const uint32_t size = reader.u32();
  const ByteSpan packed = reader.bytes(reader.remaining());
  return version_ == 105 ? inflate_lz4_frame(packed, size, description)
                         : inflate_zlib(packed, size, description).verified(description);
}

}  // namespace

std::unique_ptr<Archive> open_bsa(const std::filesystem::path& path) { return std::make_unique<Bsa>(path); }

}  // namespace overland::tes
