#include "formats/warcraft/object_changes.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

#include "formats/limits.h"
#include "formats/text/text.h"
#include "formats/warcraft/slk.h"

namespace overland::warcraft {
namespace {

enum ValueKind : uint8_t { kWhole, kReal, kLimitedReal, kText };

TypeChanges::Setting read_value(ByteReader& reader, uint32_t kind) {
  if (kind > kText) reader.fail(fmt::format("has a value of kind {}; 0 to 3 are known", kind));
  if (kind == kText) return std::string(reader.terminated_text());
  const double number = kind == kWhole ? static_cast<double>(reader.i32()) : reader.f32();
  return std::isfinite(number) ? number : 0.0;
}

}  // namespace

std::string_view field_id(std::string_view column, char letter) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 24> kFields{{
      {"name", "dnam bnam unam"}, {"file", "dfil bfil umdl"}, {"numvar", "dvar bvar"},   {"pathtex", "dptx bptx upat"},
      {"modelscale", "usca"},     {"vertr", "dvr1"},          {"vertg", "dvg1"},         {"vertb", "dvb1"},
      {"colorr", "bvcr"},         {"colorg", "bvcg"},         {"colorb", "bvcb"},        {"red", "uclr"},
      {"green", "uclg"},          {"blue", "uclb"},           {"texid", "btxi"},         {"texfile", "btxf"},
      {"isbldg", "ubdg"},         {"level", "ulev"},          {"moveheight", "umvh"},    {"defscale", "ddes"},
      {"minscale", "dmis bmis"},  {"maxscale", "dmas bmas"},  {"maxpitch", "dmap bmap"}, {"maxroll", "dmar bmar"},
  }};
  for (const auto& [name, ids] : kFields) {
    for (size_t at = 0; name == column && at < ids.size(); at += 5) {
      if (ids[at] == letter) return ids.substr(at, 4);
    }
  }
  return {};
}

void parse_slk_changes(std::string_view stored, char letter, ObjectChanges& changes) {
  for (const SlkRow& row : decode_slk(stored)) {
    const auto id = std::find_if(row.begin(), row.end(), [](const auto& cell) {
      return cell.first == "doodid" || cell.first == "destructableid" || cell.first == "unituiid" ||
             cell.first == "unitbalanceid" || cell.first == "unitid";
    });
    if (id == row.end() || id->second.size() != 4) continue;
    TypeChanges& type = changes[id->second];
    for (const auto& [column, text] : row) {
      // The names in these tables are keys into the game's own texts.
      const std::string field(column == "name" ? "" : field_id(column, letter));
      const std::optional<double> number = parse_number(text);
      if (!field.empty() && text != "_" && text != "-")
        type.fields[{field, 0}] = number ? TypeChanges::Setting(*number) : text;
    }
  }
}

void decode_object_changes(ByteSpan bytes, std::string_view file, bool has_variations, ObjectChanges& changes) {
  ByteReader reader(bytes, file);
  const int version = reader.i32();
  if (version < 1 || version > 3) reader.fail(fmt::format("is version {}; 1 to 3 are known", version));
  uint64_t entries = 0;
  const auto counted = [&](uint64_t least_bytes, const char* items) {
    const size_t count = reader.expect(reader.u32(), least_bytes, items);
    if ((entries += count) > limits::kWarcraftChanges)
      reader.fail(fmt::format("has more than {} changes", grouped(limits::kWarcraftChanges)));
    return count;
  };
  for (const bool is_new : {false, true}) {
    for (size_t types = counted(12, "types"); types > 0; --types) {
      const std::string base(reader.chars(4));
      const std::string id(reader.chars(4));
      TypeChanges& type = changes[is_new ? id : base];
      type.base = base;
      for (size_t sets = version >= 3 ? counted(8, "sets of changes") : 1; sets > 0; --sets) {
        reader.skip(version >= 3 ? 4 : 0);
        for (size_t left = counted(13, "changes"); left > 0; --left) {
          const std::string field(reader.chars(4));
          const uint32_t kind = reader.u32();
          const int variation = has_variations ? reader.slice(8).i32() : 0;
          type.fields[{field, variation}] = read_value(reader, kind);
          reader.skip(4);
        }
      }
    }
  }
}

}  // namespace overland::warcraft
