#include <array>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/store/compression.h"
#include "formats/tes/archive.h"

namespace overland::tes {
namespace {

constexpr uint64_t kBa2HeadBytes = 24;
constexpr uint64_t kBa2HashBytes = 12;  ///< of a member's name, extension and folder
constexpr uint64_t kFileEntryBytes = 36;
constexpr uint64_t kTextureEntryBytes = 24;
constexpr uint64_t kChunkEntryBytes = 24;
constexpr uint64_t kMostLevels = 16;
constexpr uint64_t kUsualNameBytes = 262;  ///< the longest path of Windows, and its length

/// The archive keeps a texture's levels without a header.
Bytes dds_header(uint32_t width, uint32_t height, uint32_t levels, uint32_t dxgi_format) {
  std::array<uint32_t, 37> words{0, 124, 0x21007, height, width, 0, 0, levels};
  std::memcpy(words.data(), "DDS ", 4);
  words[19] = 32;  // the pixel format's size
  words[20] = 4;   // it has a code
  std::memcpy(&words[21], "DX10", 4);
  words[27] = 0x401008;  // a texture with levels
  words[32] = dxgi_format;
  words[33] = 3;  // two dimensions
  words[35] = 1;  // no array
  Bytes bytes(sizeof words);
  std::memcpy(bytes.data(), words.data(), bytes.size());
  return bytes;
}

class Ba2 final : public Archive {
 public:
  Ba2(const std::filesystem::path& path, int least_side) : Archive(path), least_side_(least_side) {
    const Bytes head_bytes = file().read(0, kBa2HeadBytes);
    ByteReader head = ByteReader(head_bytes, file().name()).at(4);
    const uint32_t version = head.u32();
    if (version == 2 || version == 3) head.fail("is a Starfield archive, which is not supported");
    if (version != 1 && version != 7 && version != 8)
      head.fail(fmt::format("is BA2 version {}; 1, 7 and 8 are known", version));
    const std::string_view kind = head.chars(4);
    if (kind != "GNRL" && kind != "DX10") head.fail("holds neither files nor textures for a PC");
    has_textures_ = kind == "DX10";
    const uint64_t count = head.u32();
    check_count(count);
    const uint64_t names_at = head.u64();
    if (names_at == 0 && count > 0) head.fail("stores no file names");
    read_entries(count);
    const Bytes name_bytes = file().read_up_to(names_at, count * kUsualNameBytes);
    ByteReader names(name_bytes, file().name());
    for (size_t number = 0; number < count; ++number) name_member(number, names.chars(names.u16()));
  }

 private:
  struct Chunk {
    uint64_t offset;
    uint32_t packed_size;  ///< 0 if it is stored as it is
    uint32_t size;
    int first_level = 0;
  };
  struct Member {
    std::vector<Chunk> chunks;
    uint16_t height = 0;
    uint16_t width = 0;
    uint8_t levels = 0;
    uint8_t dxgi_format = 0;
  };

  void read_entries(uint64_t count) {
    const uint64_t longest = has_textures_ ? kTextureEntryBytes + kMostLevels * kChunkEntryBytes : kFileEntryBytes;
    const Bytes bytes = file().read_up_to(kBa2HeadBytes, count * longest);
    ByteReader entries(bytes, file().name());
    members_.resize(entries.expect(count, has_textures_ ? kTextureEntryBytes : kFileEntryBytes, "members"));
    for (Member& member : members_) {
      entries.skip(kBa2HashBytes + 1);
      const uint8_t chunks = entries.u8();
      entries.skip(2);
      if (has_textures_) {
        member = {{}, entries.u16(), entries.u16(), entries.u8(), entries.u8()};
        entries.skip(2);
      }
      for (int left = has_textures_ ? chunks : 1; left > 0; --left) {
        member.chunks.push_back({entries.u64(), entries.u32(), entries.u32(), has_textures_ ? entries.u16() : 0});
        entries.skip(has_textures_ ? 6 : 4);
      }
    }
  }

  [[nodiscard]] Bytes unpack(size_t number, const std::string& description) const override {
    const Member& member = members_[number];
    std::span<const Chunk> chunks = member.chunks;
    int level = 0;
    for (; chunks.size() > 1; chunks = chunks.subspan(1)) {
      const int next = chunks[1].first_level;
      if (next >= std::min<int>(member.levels, kMostLevels) ||
          std::min(member.width, member.height) >> next < least_side_)
        break;
      level = next;
    }
    Bytes bytes = has_textures_ ? dds_header(member.width >> level, member.height >> level, member.levels - level,
                                             member.dxgi_format)
                                : Bytes();
    for (const Chunk& chunk : chunks) {
      if (bytes.size() + chunk.size > limits::kArchiveMemberBytes)
        throw InputError(description,
                         fmt::format("unpacks to more than {} MiB", limits::kArchiveMemberBytes / limits::kMiB));
      const Bytes part = chunk.packed_size == 0
                             ? file().read(chunk.offset, chunk.size)
                             : inflate_zlib(file().read(chunk.offset, chunk.packed_size), chunk.size, description)
                                   .verified(description);
      bytes.insert(bytes.end(), part.begin(), part.end());
    }
    return bytes;
  }

  int least_side_;
  bool has_textures_ = false;
  std::vector<Member> members_;
};

}  // namespace

std::unique_ptr<Archive> open_ba2(const std::filesystem::path& path, int least_side) {
  return std::make_unique<Ba2>(path, least_side);
}

}  // namespace overland::tes
