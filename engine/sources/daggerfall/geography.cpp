#include "engine/sources/daggerfall/geography.h"

#include <algorithm>
#include <array>

#include "engine/kit/lattice.h"
#include "engine/sources/daggerfall/land/climates.h"

namespace overland::daggerfall {
namespace {

constexpr std::array<const char*, 6> kMapKinds{"Cities", "Towns", "Temples", "Dungeons", "Homes", "Graveyards"};

struct LocationKind {
  std::string_view name;
  int importance;
  uint8_t map_kind;  ///< in `kMapKinds`
};

LocationKind kind_of(LocationType type) {
  constexpr std::array<LocationKind, 15> kKinds{{
      {"city", 300, 0},
      {"hamlet", 200, 1},
      {"village", 100, 1},
      {"farm", 10, 4},
      {"labyrinth", 20, 3},
      {"temple", 30, 2},
      {"tavern", 20, 4},
      {"keep", 30, 3},
      {"manor", 10, 4},
      {"cult", 10, 2},
      {"ruin", 10, 3},
      {"hovel", 0, 4},
      {"graveyard", 0, 5},
      {"coven", 20, 2},
      {"ship", 0, 4},
  }};
  const auto index = static_cast<size_t>(type);
  return index < kKinds.size() ? kKinds.at(index) : LocationKind{"place", 0, 4};
}

/// From `kOcean` on; by eye.
constexpr std::array<Climate::Air, 10> kAirs{{{0.45F, 0, 0},
                                              {0.1F, 0, 1},
                                              {0, 0, 1},
                                              {0.58F, 0, 0},
                                              {0.72F, 0.35F, 1},
                                              {0.6F, 1, 0},
                                              {0.3F, 0, 1},
                                              {0.55F, 0, 0},
                                              {0.5F, 0, 0},
                                              {0.62F, 0.5F, 0}}};

void add_lines(const Ways& ways, std::vector<Gazetteer::Line>& lines) {
  constexpr auto kMetres = static_cast<float>(kTileMetres);
  for (const WayPiece& piece : ways.pieces()) lines.push_back({piece[0].at * kMetres, piece[1].at * kMetres});
}

}  // namespace

std::string_view kind_name(LocationType type) { return kind_of(type).name; }

std::optional<std::string> region_name(const Landscape& landscape, size_t region) {
  if (region >= landscape.region_names.size() || landscape.region_names[region].empty()) return std::nullopt;
  return landscape.region_names[region];
}

Place place_of(const Site& site, const Landscape& landscape) {
  const Location& location = *site.location;
  const LocationKind kind = kind_of(location.type);
  const glm::dvec2 tiles = glm::dvec2(location.width, location.height) * double{kBlockTiles};
  const std::optional<std::string> region = region_name(landscape, location.region);
  return {.name = location.name,
          .description = std::string(kind.name) + (region ? " in " + *region : ""),
          .position = (glm::dvec2(site.corner + site.origin) + tiles / 2.0) * kTileMetres,
          .radius = std::max(tiles.x, tiles.y) / 2 * kTileMetres,
          .importance = kind.importance + location.width * location.height};
}

Climate climate_in(const Landscape& landscape, Season season) {
  constexpr int kPixelsToANode = 8;
  const glm::ivec2 size = (glm::ivec2(landscape.width(), landscape.height()) - 1) / kPixelsToANode + 1;
  Climate climate{{size.x, size.y}, season == Season::kRain, 2};
  if (landscape.climate.empty()) return climate;
  for (const auto member : {&Climate::Air::cloudiness, &Climate::Air::mist, &Climate::Air::warmth}) {
    Grid<float> nodes(size.x, size.y);
    for (int y = 0; y < size.y; ++y) {
      for (int x = 0; x < size.x; ++x) {
        const glm::ivec2 pixel = glm::ivec2(x, y) * kPixelsToANode + kPixelsToANode / 2;
        nodes(x, y) =
            kAirs.at(climate_index(landscape.climate.clamped(pixel.x, landscape.height() - 1 - pixel.y))).*member;
      }
    }
    blur(nodes, 1);
    for (size_t i = 0; i < nodes.values().size(); ++i) climate.air.values()[i].*member = nodes.values()[i];
  }
  return climate;
}

Gazetteer gazetteer_of(const Landscape& landscape, const Sites& sites, const Routes& routes) {
  Gazetteer made{"map pixel", {0, landscape.height() - 1}, {1, -1}, landscape.region_names, landscape.region};
  made.regions.flip_rows();
  for (int y = 0; y < made.regions.height(); ++y) {
    for (int x = 0; x < made.regions.width(); ++x) {
      const bool is_sea = landscape.woods.elevation.clamped(x, landscape.height() - 1 - y) <= kHighestSeaElevation;
      if (is_sea || !region_name(landscape, made.regions(x, y))) made.regions(x, y) = Gazetteer::kNoRegion;
    }
  }
  made.kinds = {kMapKinds.begin(), kMapKinds.end()};
  for (const Site& site : sites.all()) made.place_kinds.push_back(kind_of(site.location->type).map_kind);
  add_lines(routes.roads, made.roads);
  add_lines(routes.rivers, made.rivers);
  return made;
}

}  // namespace overland::daggerfall
