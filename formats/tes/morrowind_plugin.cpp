#include "formats/tes/plugin_reader.h"

namespace overland::tes {
namespace {

/// They are stored as 4 x 4 blocks of 4 x 4.
Grid<uint16_t> read_squares(ByteReader data) {
  Grid<uint16_t> squares(16, 16);
  for (int i = 0; i < 256; ++i) squares(i / 16 % 4 * 4 + i % 4, i / 64 * 4 + i / 4 % 4) = data.u16();
  return squares;
}

CellRecord read_land(PluginReader& reader, const RecordHead& head) {
  CellRecord cell;
  cell.describes_cell = false;
  LandRecord land;
  land.place = reader.place_of(head);
  land.body_bytes = land.place.size;
  Subrecords fields = reader.fields_of(head);
  while (std::optional<Subrecord> field = fields.next()) {
    if (field->type == "INTV") cell.position = std::pair{field->data.at(0).i32(), field->data.at(4).i32()};
    if (field->type == "VTEX") land.squares = read_squares(field->data);
    land.is_deleted |= field->type == "DELE";
  }
  cell.land = std::move(land);
  return cell;
}

/// The name of an outdoor cell, which comes before its references. Those are left unread.
void read_cell_name(PluginReader& reader, const RecordHead& head, PluginIndex& index) {
  constexpr uint64_t kHeadingBytes = 160;
  ByteReader start(reader.bytes_at(head.body, std::min(head.end - head.body, kHeadingBytes)), reader.file().name());
  if (start.size() < 8 || start.chars(4) != "NAME") return;
  const uint32_t length = start.u32();
  if (length < 2 || start.remaining() < uint64_t{length} + 20) return;
  Subrecord name{"NAME", start.slice(length)};
  if (start.chars(4) != "DATA") return;
  start.skip(4);
  if ((start.u32() & kIndoorsFlag) != 0) return;
  CellRecord& cell = index.cells.emplace_back();
  cell.position = std::pair{start.at(start.position()).i32(), start.at(start.position() + 4).i32()};
  cell.editor_id = text_of(name);
}

TextureRecord read_texture(Subrecords fields) {
  TextureRecord texture;
  while (std::optional<Subrecord> field = fields.next()) {
    if (field->type == "NAME") texture.editor_id = text_of(*field);
    if (field->type == "INTV") texture.id = field->data.u32() + 1;  // 0 is the default texture
    if (field->type == "DATA") texture.path = text_of(*field);
  }
  return texture;
}

}  // namespace

void index_morrowind(PluginReader& reader, PluginIndex& index) {
  index.worlds.emplace_back().editor_id = "Morrowind";
  reader.each_in(0, reader.file().size(), [&](const RecordHead& head) {
    if (head.type == "LAND") index.cells.push_back(read_land(reader, head));
    if (head.type == "CELL") read_cell_name(reader, head, index);
    if (head.type == "LTEX") index.textures.push_back(read_texture(reader.fields_of(head)));
  });
}

}  // namespace overland::tes
