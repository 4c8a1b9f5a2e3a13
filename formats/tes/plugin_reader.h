#pragma once

#include "formats/tes/plugin_index.h"

/// What the indexers of Morrowind and of the later games share.
namespace overland::tes {

bool is_plugin(ByteSpan start);

constexpr uint32_t kDeletedFlag = 0x20;
constexpr uint32_t kIndoorsFlag = 0x1;  ///< in the DATA of a Morrowind cell

struct RecordHead {
  std::string type;
  uint32_t flags = 0;  ///< a group's label
  uint32_t id = 0;     ///< a group's kind
  uint16_t form_version = 0;
  uint64_t body = 0;  ///< offsets in the file
  uint64_t end = 0;
};

/// Reads record heads and bodies from front to back, through a buffer.
class PluginReader {
 public:
  explicit PluginReader(const InputFile& file);

  [[nodiscard]] bool is_morrowind() const { return head_bytes_ == 16; }
  [[nodiscard]] bool is_oblivion() const { return head_bytes_ == 20; }
  [[nodiscard]] const InputFile& file() const { return file_; }

  /// The record or group at `offset`, which must end by `limit`.
  RecordHead head_at(uint64_t offset, uint64_t limit);
  template <typename Visit>
  void each_in(uint64_t offset, uint64_t end, const Visit& visit) {
    while (offset < end) {
      const RecordHead head = head_at(offset, end);
      visit(head);
      offset = head.end;
    }
  }
  /// Valid until the next read.
  ByteSpan bytes_at(uint64_t offset, uint64_t count);
  [[nodiscard]] RecordPlace place_of(const RecordHead& head) const;
  /// Valid until the next read.
  Subrecords fields_of(const RecordHead& head);
  [[nodiscard]] size_t bad_checksums() const { return bad_checksums_; }

 private:
  const InputFile& file_;
  size_t head_bytes_ = 24;
  uint64_t buffer_offset_ = 0;
  Bytes buffer_;
  Bytes body_;
  size_t bad_checksums_ = 0;
};

void index_morrowind(PluginReader& reader, PluginIndex& index);

/// Whether references can have records of this type as their base.
bool is_base_type(std::string_view type);

/// A field that holds one text.
std::string text_of(Subrecord& field);

}  // namespace overland::tes
