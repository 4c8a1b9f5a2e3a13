#include "formats/warcraft/map_info.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

constexpr int kOldestVersion = 8;
constexpr int kFirstRelease = 18;
constexpr int kNewestVersion = 39;
constexpr int kExpansion = 23;
constexpr size_t kMaxPlayers = 64;
constexpr size_t kMaxChapters = 4096;

void skip_texts(ByteReader& reader, int count) {
  for (int i = 0; i < count; ++i) reader.terminated_text();
}

void read_environment(ByteReader& reader, int version, MapInfo& info) {
  constexpr uint32_t kIsMelee = 0x4;
  constexpr uint32_t kHasWaterTint = 0x10000;
  reader.skip(8 * 4 + 6 * 4);  // camera bounds, margins, playable size
  const uint32_t flags = reader.u32();
  info.is_melee = (flags & kIsMelee) != 0;
  reader.skip(1 + 4 + (version >= 39 ? 4 : 0));
  skip_texts(reader, version >= kExpansion ? 4 : 3);  // loading screen
  reader.skip(4);
  skip_texts(reader, version >= kExpansion ? 4 : 3);  // prologue
  if (version < kExpansion) return;
  reader.skip(20 + (version >= 25 ? 4 : 0) + (version >= 39 ? 24 : 0));  // fog and weather
  skip_texts(reader, 1);
  reader.skip(1);
  const uint32_t tint = reader.u32();  // B, G, R, A
  if ((flags & kHasWaterTint) != 0) info.water_tint = rgb(tint);
  for (const auto& [since, bytes] : {std::pair(28, 4), {31, 8}, {32, 8}, {33, 4}, {39, 40}})
    reader.skip(version >= since ? bytes : 0);
}

std::vector<Player> read_players(ByteReader& reader, int version) {
  const size_t count = reader.u32();
  if (count > kMaxPlayers)
    reader.fail(fmt::format("states {} players; its layout is not the known one", grouped(count)));
  std::vector<Player> players(count);
  for (Player& player : players) {
    player.number = reader.u8();
    reader.skip(3 + 3 * 4 + (version >= 39 ? 4 : 0));
    player.name = reader.terminated_text();
    player.start_x = reader.finite_f32("a start location");
    player.start_y = reader.finite_f32("a start location");
    reader.skip(version >= 31 ? 16 : 8);
  }
  return players;
}

/// They follow the forces, upgrades, technologies and groups of random units.
std::map<int, DropSets> read_drop_tables(ByteReader reader) {
  for (size_t forces = reader.expect(reader.u32(), 9, "forces"); forces > 0; --forces) {
    reader.skip(8);
    skip_texts(reader, 1);
  }
  for (const uint64_t row_bytes : {16, 8}) reader.skip(row_bytes * reader.u32());
  for (size_t groups = reader.expect(reader.u32(), 13, "groups"); groups > 0; --groups) {
    reader.skip(4);
    skip_texts(reader, 1);
    const uint64_t row_bytes = 4 * reader.expect(reader.u32(), 4, "positions");
    reader.skip(row_bytes);
    reader.skip((4 + row_bytes) * reader.u32());
  }
  std::map<int, DropSets> tables;
  for (size_t left = reader.expect(reader.u32(), 9, "item tables"); left > 0; --left) {
    DropSets& table = tables[reader.i32()];
    skip_texts(reader, 1);
    for (size_t sets = reader.expect(reader.u32(), 4, "item sets"); sets > 0; --sets) {
      std::vector<Drop> set(reader.expect(reader.u32(), 8, "items"));
      for (Drop& drop : set) {
        drop.chance = reader.i32();
        drop.item = reader.chars(4);
      }
      if (!set.empty()) table.push_back(std::move(set));
    }
  }
  return tables;
}

/// Nothing unless every field has a value that a player can have.
std::vector<Player> players_at(ByteReader reader) {
  constexpr uint32_t kMostInBeta = 12;
  const uint32_t count = reader.u32();
  std::vector<Player> players;
  for (uint32_t i = 0; count <= kMostInBeta && i < count; ++i) {
    const uint32_t number = reader.u32();
    const std::array kinds{reader.u32(), reader.u32(), reader.u32()};  // controller, race, flags
    const Player player{static_cast<int>(number), std::string(reader.terminated_text()), reader.f32(), reader.f32()};
    reader.skip(8);
    const bool is_in_order = number < kMostInBeta && (players.empty() || player.number > players.back().number);
    if (!is_in_order || kinds[0] < 1 || *std::max_element(kinds.begin(), kinds.end()) > 4 || player.name.empty() ||
        !(std::abs(player.start_x) + std::abs(player.start_y) < 1e5F))
      return {};
    players.push_back(player);
  }
  return players;
}

/// What lies between a beta's texts and its players is not known, so they are looked for in their later layout.
std::vector<Player> search_players(ByteReader reader) {
  constexpr size_t kFarthest = 4096;
  std::vector<Player> players;
  for (size_t tried = 0; players.empty() && tried < kFarthest && !reader.done(); ++tried, reader.skip(1)) {
    Warnings only_a_wrong_guess;
    warn_on_error(only_a_wrong_guess, [&] { players = players_at(reader); });
  }
  return players;
}

}  // namespace

void decode_map_info(ByteSpan bytes, std::string_view file, MapInfo& info) {
  ByteReader reader(bytes, file);
  const int version = reader.i32();
  if (version < kOldestVersion || version > kNewestVersion) {
    reader.fail(fmt::format("is version {}; {} to {} are known", version, kOldestVersion, kNewestVersion));
  }
  if (version >= kFirstRelease) info.editor_build = reader.slice(8).at(4).i32();
  if (version >= 27) {
    const std::pair game{reader.u32(), reader.u32()};
    info.doodads_have_skins = game >= std::pair(1U, 32U);
    reader.skip(8);
  }
  info.name = reader.terminated_text();
  info.author = reader.terminated_text();
  info.description = reader.terminated_text();
  info.suggested_players = reader.terminated_text();
  if (version >= kFirstRelease) read_environment(reader, version, info);
  info.players = version >= kFirstRelease ? read_players(reader, version) : search_players(reader);
  // Protectors cut the file short here, which the game does not mind.
  Warnings of_no_concern;
  if (version >= kExpansion) warn_on_error(of_no_concern, [&] { info.drop_tables = read_drop_tables(reader); });
}

Campaign decode_campaign(ByteSpan bytes, std::string_view file) {
  ByteReader reader(bytes, file);
  const int version = reader.i32();
  reader.skip(8);
  Campaign campaign{std::string(reader.terminated_text()), {}};
  skip_texts(reader, 3);
  reader.skip(8);
  skip_texts(reader, 2);
  reader.skip(4);
  skip_texts(reader, 1);
  reader.skip(20 + 4 + (version >= 2 ? 4 : 0));

  const auto add = [&](std::string_view title, std::string_view member) {
    const auto is_same = [&](const Chapter& chapter) { return equal_ignoring_case(chapter.member, member); };
    if (std::any_of(campaign.chapters.begin(), campaign.chapters.end(), is_same)) return;
    if (campaign.chapters.size() == kMaxChapters) reader.fail(fmt::format("has more than {} chapters", kMaxChapters));
    campaign.chapters.push_back({std::string(title), std::string(member)});
  };
  for (size_t buttons = reader.expect(reader.u32(), 7, "chapters"); buttons > 0; --buttons) {
    reader.skip(4);
    skip_texts(reader, 1);
    const std::string_view title = reader.terminated_text();
    add(title, reader.terminated_text());
  }
  for (size_t maps = reader.expect(reader.u32(), 2, "maps"); maps > 0; --maps) {
    skip_texts(reader, 1);
    add({}, reader.terminated_text());
  }
  return campaign;
}

}  // namespace overland::warcraft
