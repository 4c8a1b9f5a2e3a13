#include "formats/tes/archive.h"

namespace overland::tes {
namespace {

class MorrowindBsa final : public Archive {
 public:
  explicit MorrowindBsa(const std::filesystem::path& path) : Archive(path) {
    constexpr uint64_t kHeadBytes = 12;
    constexpr uint64_t kHashBytes = 8;
    const Bytes head_bytes = file().read(0, kHeadBytes);
    const ByteReader head(head_bytes, file().name());
    const uint64_t count = head.at(8).u32();
    check_count(count);
    const Bytes directory_bytes = file().read(kHeadBytes, head.at(4).u32());
    const uint64_t data_at = kHeadBytes + directory_bytes.size() + count * kHashBytes;
    ByteReader directory(directory_bytes, file().name());
    ByteReader places = directory.slice(8 * count);
    ByteReader name_offsets = directory.slice(4 * count);
    const ByteReader names = directory.slice(directory.remaining());
    while (!places.done()) {
      name_member(members_.size(), names.at(name_offsets.u32()).terminated_text());
      members_.push_back({places.u32(), data_at + places.u32()});
    }
  }

 private:
  struct Member {
    uint32_t size;
    uint64_t offset;
  };

  [[nodiscard]] Bytes unpack(size_t number, const std::string& /*description*/) const override {
    return file().read(members_[number].offset, members_[number].size);
  }

  std::vector<Member> members_;
};

}  // namespace

std::unique_ptr<Archive> open_morrowind_bsa(const std::filesystem::path& path) {
  return std::make_unique<MorrowindBsa>(path);
}

}  // namespace overland::tes
