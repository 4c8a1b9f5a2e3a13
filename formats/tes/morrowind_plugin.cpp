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
  for (uint64_t offset = 0; offset < reader.file().size();) {
    const RecordHead head = reader.head_at(offset, reader.file().size());
    if (head.type == "LAND") index.cells.push_back(read_land(reader, head));
    if (head.type == "LTEX") index.textures.push_back(read_texture(reader.fields_of(head)));
    offset = head.end;
  }
}

}  // namespace overland::tes
