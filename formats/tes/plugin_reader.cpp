#include "formats/tes/plugin_reader.h"

#include <utility>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/sizes.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace {

constexpr uint64_t kBufferBytes = 32 << 10;
constexpr uint32_t kCompressedFlag = 0x40000;
constexpr size_t kLongestText = 512;

}  // namespace

bool is_plugin(ByteSpan start) { return as_text(start).starts_with("TES4") || as_text(start).starts_with("TES3"); }

PluginReader::PluginReader(const InputFile& file) : file_(file) {
  const Bytes start = file.read_up_to(0, 28);
  if (!is_plugin(start)) throw InputError(file.name(), "is not an Elder Scrolls or Fallout plugin");
  if (as_text(start).starts_with("TES3")) {
    head_bytes_ = 16;
  } else if (start.size() >= 24 && as_text(start).substr(20, 4) == "HEDR") {
    head_bytes_ = 20;
  }
}

ByteSpan PluginReader::bytes_at(uint64_t offset, uint64_t count) {
  if (offset < buffer_offset_ || offset + count > buffer_offset_ + buffer_.size()) {
    buffer_offset_ = offset;
    buffer_ =
        file_.read(offset, std::max(count, std::min(kBufferBytes, file_.size() - std::min(offset, file_.size()))));
  }
  return ByteSpan(buffer_).subspan(as_size(offset - buffer_offset_), as_size(count));
}

RecordHead PluginReader::head_at(uint64_t offset, uint64_t limit) {
  ByteReader reader(bytes_at(offset, head_bytes_), file_.name());
  RecordHead head;
  head.type = reader.chars(4);
  const uint32_t size = reader.u32();
  head.flags = reader.u32();
  head.id = reader.u32();
  if (is_morrowind()) head.flags = std::exchange(head.id, 0);
  if (head_bytes_ == 24) head.form_version = reader.at(20).u16();
  head.body = offset + head_bytes_;
  head.end = (head.type == "GRUP" ? offset : head.body) + size;  // only a group counts its own head
  if (head.end < head.body || head.end > limit) {
    reader.fail(
        fmt::format("its {} at byte {} runs past the end of {}", to_utf8(head.type), grouped(offset),
                    head.end > file_.size() ? "the file; the file is cut short" : "its group; the file is damaged"));
  }
  return head;
}

RecordPlace PluginReader::place_of(const RecordHead& head) const {
  return {head.body, static_cast<uint32_t>(head.end - head.body),
          !is_morrowind() && (head.flags & kCompressedFlag) != 0};
}

Subrecords PluginReader::fields_of(const RecordHead& head) {
  const RecordPlace place = place_of(head);
  ByteSpan body = bytes_at(place.offset, place.size);
  if (place.is_compressed) {
    Inflated unpacked = unpack_body(body, true, file_.name());
    bad_checksums_ += unpacked.checksum_matches ? 0 : 1;
    body = body_ = std::move(unpacked.bytes);
  }
  return {body, file_.name(), is_morrowind()};
}

bool is_base_type(std::string_view type) {
  constexpr std::string_view kTypes =
      "STAT TREE FLOR ACTI DOOR CONT FURN MSTT LIGH MISC SCOL NPC_ CREA LVLN LVLC LEVC LVLI TACT TERM SOUN IDLM ASPC "
      "TXST HAZD ALCH INGR BOOK NOTE WEAP ARMO AMMO KEYM SLGM SCRL CLOT APPA GRAS PWAT REPA LOCK PROB";
  for (size_t at = 0; at < kTypes.size(); at += 5) {
    if (kTypes.substr(at, 4) == type) return true;
  }
  return false;
}

std::string text_of(Subrecord& field) {
  return to_utf8(field.data.padded_text(std::min(field.data.size(), kLongestText)));
}

}  // namespace overland::tes
