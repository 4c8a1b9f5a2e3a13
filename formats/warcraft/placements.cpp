#include "formats/warcraft/placements.h"

#include <cmath>
#include <exception>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

constexpr int kLatestVersion = 13;
/// Protectors and optimisers leave a few after the last record.
constexpr size_t kMostSpareBytes = 7;
constexpr uint8_t kFixedHeightFlag = 0x04;

struct Form {
  int version;
  int subversion;
  bool has_skins;
};

float tame_f32(ByteReader& reader, float otherwise) {
  const float value = reader.f32();
  return std::abs(value) < kNowhere ? value : otherwise;
}

/// What doodads and units begin with.
Placement read_start(ByteReader& reader, const Form& form) {
  Placement placed;
  placed.offset = static_cast<uint32_t>(reader.position());
  placed.type = reader.chars(4);
  placed.variation = reader.u32();
  for (float& coordinate : placed.position) coordinate = tame_f32(reader, kNowhere);
  placed.angle = tame_f32(reader, 0);
  for (float& factor : placed.scale) factor = tame_f32(reader, 1);
  placed.skin = form.has_skins ? reader.chars(4) : placed.type;
  reader.skip(form.version == kLatestVersion ? 4 : 0);
  placed.has_fixed_height = (reader.u8() & kFixedHeightFlag) != 0 && form.version > 6;
  return placed;
}

void skip_list(ByteReader& reader, uint64_t item_bytes) { reader.skip(item_bytes * reader.u32()); }

DropSets read_drops(ByteReader& reader) {
  DropSets sets;
  for (size_t left = reader.expect(reader.u32(), 4, "item sets"); left > 0; --left) {
    std::vector<Drop> set;
    for (size_t items = reader.expect(reader.u32(), 8, "items"); items > 0; --items)
      set.push_back({std::string(reader.chars(4)), reader.i32()});
    if (!set.empty()) sets.push_back(std::move(set));
  }
  return sets;
}

std::shared_ptr<const Belongings> kept_if_any(Belongings own) {
  const bool is_none =
      own.drops.empty() && own.drop_table < 0 && own.items.empty() && own.abilities.empty() && own.gate_region < 0;
  return is_none ? nullptr : std::make_shared<const Belongings>(std::move(own));
}

Placement read_doodad(ByteReader& reader, const Form& form) {
  Placement doodad = read_start(reader, form);
  if (form.version >= 7) doodad.life = reader.u8();
  if (form.version >= 8) {
    const int table = reader.i32();
    doodad.belongings = kept_if_any({read_drops(reader), table});
  }
  doodad.serial = reader.i32();
  reader.skip(form.version == kLatestVersion ? 16 : 0);
  return doodad;
}

void skip_random_choice(ByteReader& reader) {
  const int mode = reader.i32();
  if (mode < -1 || mode > 2) reader.fail("has a unit whose layout is not the known one");
  mode == 2 ? skip_list(reader, 8) : reader.skip(4 * static_cast<uint64_t>(mode + 1));
}

Placement read_unit(ByteReader& reader, const Form& form) {
  Placement unit = read_start(reader, form);
  unit.has_fixed_height = false;
  unit.owner = reader.i32();
  reader.skip(2 + 8);
  Belongings own;
  if (form.subversion >= 11) own.drop_table = reader.i32();
  own.drops = read_drops(reader);
  unit.gold = reader.i32();
  reader.skip(4);
  unit.hero_level = reader.i32();
  reader.skip(form.subversion >= 10 ? 12 : 0);
  for (size_t left = reader.expect(reader.u32(), 8, "items"); left > 0; --left)
    own.items.emplace_back(reader.slice(8).at(4).chars(4));
  for (size_t left = reader.expect(reader.u32(), 12, "abilities"); left > 0; --left) {
    ByteReader ability = reader.slice(12);
    own.abilities.emplace_back(ability.at(0).chars(4), ability.at(8).i32());
  }
  skip_random_choice(reader);
  if (form.subversion > 7) {
    reader.skip(4);
    own.gate_region = reader.i32();
    unit.serial = reader.i32();
  }
  unit.belongings = kept_if_any(std::move(own));
  reader.skip(form.version == kLatestVersion ? 12 : 0);
  return unit;
}

Placement read_terrain_doodad(ByteReader& reader) {
  Placement piece;
  piece.offset = static_cast<uint32_t>(reader.position());
  piece.type = piece.skin = reader.chars(4);
  reader.skip(4);
  piece.position = {static_cast<float>(reader.i32()), static_cast<float>(reader.i32()), 0};
  piece.life = 255;
  piece.is_terrain_doodad = true;
  return piece;
}

std::vector<Placement> read_all(ByteReader reader, const Form& form, bool are_units, size_t spare_bytes) {
  constexpr size_t kLeastBytes = 41;
  const char* items = are_units ? "units" : "doodads";
  const size_t count = reader.expect(reader.u32(), kLeastBytes, items);
  if (count > limits::kWarcraftPlacements)
    reader.fail(fmt::format("has more than {} {}", grouped(limits::kWarcraftPlacements), items));
  std::vector<Placement> all(count);
  for (Placement& placed : all) placed = are_units ? read_unit(reader, form) : read_doodad(reader, form);
  if (!are_units && reader.remaining() > kMostSpareBytes) {
    reader.skip(4);
    for (size_t left = reader.expect(reader.u32(), 16, "terrain doodads"); left > 0; --left) {
      if (all.size() == limits::kWarcraftPlacements) reader.fail("has too many terrain doodads");
      all.push_back(read_terrain_doodad(reader));
    }
  }
  if (reader.remaining() > spare_bytes)
    reader.fail(fmt::format("goes on after its {}; its layout is not the known one", items));
  return all;
}

std::vector<Placement> decode(ByteSpan bytes, std::string_view file, bool expects_skins, bool are_units) {
  ByteReader reader(bytes, file);
  if (reader.chars(4) != "W3do") reader.fail(are_units ? "is not a list of units" : "is not a list of doodads");
  const int version = reader.i32();
  if ((version < 6 || version > 8) && version != kLatestVersion)
    reader.fail(fmt::format("is version {}; 6, 7, 8 and 13 are known", version));
  const int subversion = reader.i32();
  std::exception_ptr first_fault;
  for (const size_t spare_bytes : {size_t{0}, kMostSpareBytes}) {
    for (const bool has_skins : {expects_skins, !expects_skins}) {
      try {
        return read_all(reader, {version, subversion, has_skins}, are_units, spare_bytes);
      } catch (const InputError&) {
        if (!first_fault) first_fault = std::current_exception();
      }
    }
  }
  std::rethrow_exception(first_fault);
}

}  // namespace

std::vector<Placement> decode_doodads(ByteSpan bytes, std::string_view file, bool expects_skins) {
  return decode(bytes, file, expects_skins, false);
}

std::vector<Placement> decode_units(ByteSpan bytes, std::string_view file, bool expects_skins) {
  return decode(bytes, file, expects_skins, true);
}

}  // namespace overland::warcraft
