#include "formats/warcraft/doodads.h"

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text.h"

namespace overland::warcraft {
namespace {

constexpr int kLatestVersion = 13;

Doodad read_doodad(ByteReader& reader, int version, bool has_skin) {
  Doodad doodad;
  doodad.type = reader.chars(4);
  doodad.variation = reader.u32();
  doodad.x = reader.f32();
  doodad.y = reader.f32();
  reader.skip(4 * 4);  // height, rotation, two scales
  doodad.scale = reader.f32();
  reader.skip((has_skin ? 4 : 0) + (version == kLatestVersion ? 4 : 0) + (version >= 7 ? 1 : 0));
  doodad.life = reader.u8();
  if (version >= 8) {
    reader.skip(4);
    for (size_t sets = reader.expect(reader.u32(), 4, "item sets"); sets > 0; --sets)
      reader.skip(uint64_t{8} * reader.u32());
  }
  reader.skip(4 + (version == kLatestVersion ? 16 : 0));
  return doodad;
}

std::vector<Doodad> read_all(ByteReader reader, int version, bool has_skins) {
  constexpr size_t kLeastBytes = 41;
  constexpr uint64_t kTerrainDoodadBytes = 16;
  const size_t count = reader.expect(reader.u32(), kLeastBytes, "doodads");
  if (count > limits::kWarcraftDoodads)
    reader.fail(fmt::format("has more than {} doodads", grouped(limits::kWarcraftDoodads)));
  std::vector<Doodad> doodads(count);
  for (Doodad& doodad : doodads) doodad = read_doodad(reader, version, has_skins);
  if (!reader.done()) {
    reader.skip(4);
    reader.skip(reader.u32() * kTerrainDoodadBytes);
  }
  if (!reader.done()) reader.fail("goes on after its last doodad; its layout is not the known one");
  return doodads;
}

void skip_changes(ByteReader& reader) {
  constexpr uint32_t kTextValue = 3;
  for (size_t changes = reader.expect(reader.u32(), 13, "changes"); changes > 0; --changes) {
    reader.skip(4);
    reader.u32() == kTextValue ? reader.terminated_text() : reader.chars(4);
    reader.skip(4);
  }
}

}  // namespace

std::vector<Doodad> decode_doodads(ByteSpan bytes, std::string_view file, bool expects_skins) {
  ByteReader reader(bytes, file);
  if (reader.chars(4) != "W3do") reader.fail("is not a list of doodads");
  const int version = reader.i32();
  if ((version < 6 || version > 8) && version != kLatestVersion)
    reader.fail(fmt::format("is version {}; 6, 7, 8 and 13 are known", version));
  reader.skip(4);
  try {
    return read_all(reader, version, expects_skins);
  } catch (const InputError&) {
    return read_all(reader, version, !expects_skins);
  }
}

std::unordered_map<std::string, std::string> decode_custom_types(ByteSpan bytes, std::string_view file) {
  ByteReader reader(bytes, file);
  const int version = reader.i32();
  if (version < 1 || version > 3) reader.fail(fmt::format("is version {}; 1 to 3 are known", version));
  std::unordered_map<std::string, std::string> bases;
  for (const bool is_custom : {false, true}) {
    for (size_t types = reader.expect(reader.u32(), 12, "types"); types > 0; --types) {
      const std::string_view base = reader.chars(4);
      const std::string_view id = reader.chars(4);
      if (is_custom) bases.emplace(id, base);
      for (size_t sets = version >= 3 ? reader.expect(reader.u32(), 8, "sets of changes") : 1; sets > 0; --sets) {
        reader.skip(version >= 3 ? 4 : 0);
        skip_changes(reader);
      }
    }
  }
  return bases;
}

}  // namespace overland::warcraft
