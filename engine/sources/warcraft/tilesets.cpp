#include "engine/sources/warcraft/tilesets.h"

#include <charconv>

#include <fmt/core.h>

#include "engine/art/named_looks.h"
#include "engine/sources/warcraft/tables.h"
#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

/// The columns of the table's row that starts with `id`; none if there is no such row.
std::vector<std::string_view> find_row(std::string_view table, std::string_view id) {
  const std::string_view text = embedded_table(table);
  const size_t start = id.find_first_of("\t\n") == std::string_view::npos ? text.find(fmt::format("\n{}\t", id))
                                                                          : std::string_view::npos;
  if (start == std::string_view::npos) return {};
  return split(trimmed(text.substr(start + 1, text.find('\n', start + 1) - start)), '\t');
}

Rgba parse_colour(std::string_view hex) {
  uint32_t value = 0;
  std::from_chars(hex.data(), hex.data() + hex.size(), value, 16);
  return rgb(value);
}

std::optional<GroundKind> listed_ground(std::string_view id) {
  const std::vector<std::string_view> row = find_row("warcraft_tiles.tsv", id);
  if (row.empty()) return std::nullopt;
  return GroundKind{std::string(row.at(1)),
                    "TerrainArt/" + std::string(row.at(2)),
                    row.at(3) == "wide",
                    {pattern_named(row.at(5)), parse_colour(row.at(4))}};
}

/// Ids of later patches and of mods mostly keep the habit of three letters for the kind of ground.
Look guess_look(std::string_view id) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> kHints{{{"gr", "grass"},
                                                                                 {"rok", "rock"},
                                                                                 {"rck", "rock"},
                                                                                 {"sn", "snow"},
                                                                                 {"ice", "ice"},
                                                                                 {"lf", "leaves"},
                                                                                 {"lv", "leaves"},
                                                                                 {"san", "sand"},
                                                                                 {"dr", "dirt"}}};
  for (const auto& [letters, word] : kHints) {
    if (id.substr(std::min<size_t>(id.size(), 1)).starts_with(letters)) return look_for_name(word).value_or(Look{});
  }
  return look_for_unknown(stable_hash(id), false);
}

}  // namespace

GroundKind ground_kind(std::string_view id) {
  // The game's own table spells one cliff foot with a capital.
  const std::vector<std::string_view> alias = find_row("warcraft_aliases.tsv", id == "CAc2" ? "cAc2" : id);
  return listed_ground(alias.empty() ? id : alias.at(1)).value_or(GroundKind{"unknown", {}, true, guess_look(id)});
}

GroundKind blight_kind(char tileset) {
  return listed_ground({&tileset, 1}).value_or(listed_ground("L").value_or(GroundKind{}));
}

CliffKind cliff_kind(std::string_view id, char map_tileset) {
  std::vector<std::string_view> row = find_row("warcraft_cliffs.tsv", id);
  const bool is_known = !row.empty();
  if (!is_known) row = find_row("warcraft_cliffs.tsv", std::string{'C', map_tileset, 'd', 'i'});
  if (row.empty()) row = find_row("warcraft_cliffs.tsv", "CLdi");
  return {is_known ? std::string(row.at(1)) : "", row.at(2) == "masonry", std::string(row.at(3)),
          parse_colour(row.at(4))};
}

WaterKind water_kind(char tileset) {
  constexpr Rgba kClear{255, 255, 255, 10};
  constexpr Rgba kLake = rgb(0x44A0A0);
  constexpr Rgba kMurk = rgb(0x24525C);
  switch (tileset) {
    case 'I':
    case 'N':
      return {-89.6, {{kClear, {240, 240, 240, 219}, {117, 117, 117, 219}, {150, 180, 220, 180}}}, rgb(0x3A7088)};
    case 'A':
      return {-76.8,
              {{{100, 100, 100, 10}, {150, 150, 255, 150}, {200, 255, 255, 219}, {150, 150, 150, 250}}},
              rgb(0x38788C)};
    case 'D': return {-96, {{kClear, {255, 255, 255, 180}, {255, 255, 255, 219}, {255, 255, 255, 250}}}, kMurk};
    case 'C':
      return {-89.6,
              {{{200, 255, 255, 10}, {200, 255, 255, 219}, {200, 255, 255, 219}, {255, 255, 255, 250}}},
              rgb(0x245A40)};
    case 'B':
      return {-89.6, {{kClear, {200, 117, 200, 255}, {117, 117, 255, 219}, {255, 255, 255, 250}}}, rgb(0x22586C)};
    case 'X':
      return {-89.6,
              {{{230, 230, 230, 10}, {240, 240, 240, 219}, {255, 255, 255, 219}, {255, 255, 255, 250}}},
              rgb(0x285878)};
    case 'G':
      return {-76.8, {{{100, 200, 150, 10}, {150, 255, 250, 150}, {200, 255, 250, 219}, {150, 250, 190, 250}}}, kMurk};
    case 'O': return {-192, {}, {}};
    case 'J':
    case 'K': return {-89.6, {{kClear, {255, 255, 255, 180}, {255, 255, 255, 219}, {255, 255, 255, 250}}}, kMurk};
    default: return {-89.6, {{kClear, {117, 117, 200, 219}, {117, 117, 200, 219}, {96, 96, 192, 250}}}, kLake};
  }
}

std::optional<TreeKind> tree_kind(std::string_view type) {
  constexpr std::array<std::pair<std::string_view, TreeKind>, 17> kTrees{{
      {"LTlt VTlt Yts1 Ytsc", {rgb(0x2C5E26)}},
      {"FTtw", {rgb(0x94501C)}},
      {"WTtw", {rgb(0x28483A)}},
      {"WTst YTst", {rgb(0x28483A), true}},
      {"ATtr ATtc", {rgb(0x205C3E)}},
      {"BTtw BTtc BPtw", {rgb(0x5A6424)}},
      {"CTtr CTtc", {rgb(0x44543E)}},
      {"DTsh", {rgb(0x8A4A34)}},
      {"GTsh", {rgb(0x3C7078)}},
      {"ITtw ITtc NTiw", {rgb(0x4E7C8C)}},
      {"NTtw NTtc", {rgb(0x566058)}},
      {"JTct JTtw", {rgb(0x625442)}},
      {"KTtw OTtw", {rgb(0x84502C)}},
      {"YTct", {rgb(0x346024)}},
      {"YTft", {rgb(0x965A20)}},
      {"YTwt", {rgb(0x4C6450)}},
      {"ZTtw ZTtc ZPtw", {rgb(0x2E6A26)}},
  }};
  for (const auto& [types, look] : kTrees) {
    if (type.size() == 4 && types.find(type) != std::string_view::npos) return look;
  }
  return std::nullopt;
}

std::string tileset_name(char tileset) {
  constexpr std::string_view kNames =
      "AAshenvale;BBarrens;CFelwood;DDungeon;FLordaeron Fall;GUnderground;IIcecrown Glacier;JDalaran Ruins;"
      "KBlack Citadel;LLordaeron Summer;NNorthrend;OOutland;QVillage Fall;VVillage;WLordaeron Winter;XDalaran;"
      "YCityscape;ZSunken Ruins";
  for (const std::string_view entry : split(kNames, ';')) {
    if (entry[0] == tileset) return std::string(entry.substr(1));
  }
  return "unknown";
}

}  // namespace overland::warcraft
