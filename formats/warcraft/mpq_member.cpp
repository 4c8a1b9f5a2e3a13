#include "formats/warcraft/mpq_member.h"

#include <StormLib.h>
#include <zlib.h>

#include "formats/limits.h"
#include "formats/store/compression.h"
#include "formats/warcraft/mpq_cipher.h"

// From libbz2. On Windows StormLib has that built in, without its header.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int BZ2_bzBuffToBuffDecompress(char* out, unsigned* out_size, char* in, unsigned in_size, int is_small,
                                          int verbosity);

#include "formats/sizes.h"

namespace overland::warcraft {
namespace {

constexpr uint32_t kImploded = 0x00000100;
constexpr uint32_t kCompressed = 0x0000FF00;
constexpr uint32_t kEncrypted = 0x00010000;
constexpr uint32_t kPatch = 0x00100000;
constexpr uint32_t kOnePiece = 0x01000000;
constexpr uint32_t kHasChecksums = 0x04000000;

class MemberUnpacker {
 public:
  MemberUnpacker(const MpqMember& member, const MpqHeader& header, const InputFile& file)
      : member_(member),
        file_(file),
        start_(static_cast<uint32_t>(header.offset + member.position)),
        sector_bytes_(has(kOnePiece) ? member.bytes : uint64_t{512} << header.sector_shift),
        sectors_((member.bytes - 1) / sector_bytes_ + 1) {}

  std::optional<UnpackedMember> unpack() {
    if (!read_table()) return std::nullopt;
    UnpackedMember result{{}, true};
    for (size_t i = 0; i < sectors_; ++i) {
      const size_t wanted = as_size(std::min<uint64_t>(sector_bytes_, member_.bytes - i * sector_bytes_));
      std::optional<Bytes> stored = read(starts_[i], starts_[i + 1] - starts_[i]);
      if (!stored) return std::nullopt;
      if (has(kEncrypted)) decrypt(*stored, member_.key + static_cast<uint32_t>(i));
      const bool is_last = i + 1 == sectors_;
      std::optional<UnpackedMember> sector = unpack_sector(*stored, wanted, is_last);
      if (!sector || (sector->bytes.size() < wanted && !is_last)) return std::nullopt;
      // The table's checksums are asked only where the data have none, since protectors fill it with rubbish.
      if (!sector->is_verified && i < checksums_.size() && checksums_[i] != 0 && checksums_[i] != UINT32_MAX) {
        if (adler32_z(0, stored->data(), stored->size()) != checksums_[i]) return std::nullopt;
        sector->is_verified = true;
      }
      result.is_verified &= sector->is_verified;
      sector->bytes.resize(std::min(sector->bytes.size(), wanted));
      result.bytes.insert(result.bytes.end(), sector->bytes.begin(), sector->bytes.end());
    }
    return result;
  }

 private:
  [[nodiscard]] bool has(uint32_t flag) const { return (member_.flags & flag) != 0; }

  /// Offsets wrap at 32 bits, as in the game, which lets a protector put data before the header.
  [[nodiscard]] std::optional<Bytes> read(uint32_t offset, uint64_t count) const {
    const uint32_t at = start_ + offset;
    return at + count <= file_.size() ? std::optional(file_.read(at, count)) : std::nullopt;
  }

  bool read_table() {
    if (has(kOnePiece) || !has(kCompressed)) {
      for (size_t i = 0; i < sectors_; ++i) starts_.push_back(static_cast<uint32_t>(i * sector_bytes_));
      starts_.push_back(has(kCompressed) ? member_.stored_bytes : member_.bytes);
      return true;
    }
    std::optional<Bytes> table = read(0, (sectors_ + (has(kHasChecksums) ? 2 : 1)) * sizeof(uint32_t));
    if (!table) return false;
    if (has(kEncrypted)) decrypt(*table, member_.key - 1);
    starts_ = as_words(*table);
    const size_t wanted = sectors_ * sizeof(uint32_t);
    const uint32_t count = starts_.back() - starts_[sectors_];
    if (const std::optional<Bytes> stored =
            count > 0 && count <= wanted ? read(starts_[sectors_], count) : std::nullopt)
      checksums_ = as_words(count == wanted ? *stored : decompressed(*stored, wanted).value_or(UnpackedMember()).bytes);
    return true;
  }

  /// A sector that packing did not shorten is stored as it is. A protector may misstate the member's size, so the last
  /// may be longer or shorter than it should be, if its checksum vouches for it.
  [[nodiscard]] std::optional<UnpackedMember> unpack_sector(const Bytes& stored, size_t wanted, bool is_last) const {
    if (stored.size() == wanted) return UnpackedMember{stored};
    if (has(kImploded)) return stored.size() < wanted ? by_storm(SCompExplode, stored, wanted) : std::nullopt;
    std::optional<UnpackedMember> sector = decompressed(stored, wanted);
    const bool is_plain = !sector && is_last && stored.size() > wanted && starts_.back() == member_.stored_bytes;
    return is_plain ? UnpackedMember{stored} : sector;
  }

  /// The first byte names the method. Those for sound lose data, and no sound is read.
  [[nodiscard]] std::optional<UnpackedMember> decompressed(const Bytes& stored, size_t wanted) const {
    enum Method : uint8_t { kHuffman = 0x01, kZlib = 0x02, kPkware = 0x08, kBzip2 = 0x10, kSparse = 0x20 };
    switch (stored.empty() ? 0 : stored[0]) {
      case kZlib:
        if (auto bytes =
                inflate_verified(std::span(stored).subspan(1), as_size(std::min(sector_bytes_, wanted + limits::kMiB))))
          return UnpackedMember{std::move(*bytes), true};
        return std::nullopt;
      case kBzip2: return by_bzip2({stored.begin() + 1, stored.end()}, wanted);
      case kHuffman:
      case kPkware:
      case kSparse: return stored.size() < wanted ? by_storm(SCompDecompress, stored, wanted) : std::nullopt;
      default: return std::nullopt;
    }
  }

  /// StormLib's own loop around it never ends on some damaged streams.
  static std::optional<UnpackedMember> by_bzip2(std::vector<char> stream, size_t wanted) {
    Bytes bytes(wanted);
    auto count = static_cast<unsigned>(wanted);
    if (BZ2_bzBuffToBuffDecompress(reinterpret_cast<char*>(bytes.data()), &count, stream.data(),
                                   static_cast<unsigned>(stream.size()), 0, 0) != 0)
      return std::nullopt;
    bytes.resize(count);
    return UnpackedMember{std::move(bytes), true};
  }

  /// With room to spare, so that a damaged stream shows by giving too much.
  template <typename Decode>
  static std::optional<UnpackedMember> by_storm(const Decode& decode, Bytes stored, size_t wanted) {
    Bytes bytes(wanted + 8);
    auto count = static_cast<int>(bytes.size());
    if (decode(bytes.data(), &count, stored.data(), static_cast<int>(stored.size())) == 0 ||
        count != static_cast<int>(wanted))
      return std::nullopt;
    bytes.resize(wanted);
    return UnpackedMember{std::move(bytes)};
  }

  const MpqMember& member_;
  const InputFile& file_;
  uint32_t start_;
  uint64_t sector_bytes_;
  size_t sectors_;
  std::vector<uint32_t> starts_;  ///< of each sector, and then the last one's end
  std::vector<uint32_t> checksums_;
};

}  // namespace

std::optional<UnpackedMember> unpack_member(const MpqMember& member, const MpqHeader& header, const InputFile& file) {
  if ((member.flags & kPatch) != 0 || member.bytes > file.size() * limits::kDeflateRatio) return std::nullopt;
  return member.bytes == 0 ? UnpackedMember{{}, true} : MemberUnpacker(member, header, file).unpack();
}

}  // namespace overland::warcraft
