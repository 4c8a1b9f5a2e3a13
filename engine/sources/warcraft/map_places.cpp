#include "engine/sources/warcraft/map_places.h"

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

constexpr double kBaseRadius = 1000;
constexpr double kBuildingRadius = 420;
/// Hostile units that stand within this of a camp's first are of that camp.
constexpr double kCampReach = 640;

void add_starts(const Map& map, std::vector<Place>& places) {
  for (const Player& player : map.info.players) {
    const std::string name = fmt::format("Player {}", player.number + 1);
    places.push_back(
        {name,
         player.name.empty() || player.name == name ? "start location" : "start location of " + player.name,
         {player.start_x, player.start_y},
         kBaseRadius,
         100 - player.number,
         MapMark{MapMark::Form::kSquare, player_colour(player.number), std::to_string(player.number + 1)}});
  }
}

void add_buildings(const MapObjects& objects, std::vector<Place>& places) {
  for (const PlacedObject& object : objects.placed()) {
    if (object.kind != MapObjects::kUnit) continue;
    const ObjectType& type = objects.type_of(object);
    if (type.is_gold_mine()) {
      const std::string gold = grouped(std::max(objects.placement_of(object).gold, 0));
      places.push_back({type.name, gold + " gold", object.position, kBuildingRadius, -40,
                        MapMark{MapMark::Form::kDiamond, rgb(0xFFD030), gold}});
    } else if (type.is_shop()) {
      places.push_back({type.name, "shop", object.position, kBuildingRadius, -45,
                        MapMark{MapMark::Form::kHouse, rgb(0xE8F0FF), ""}});
    }
  }
}

void add_camps(const MapObjects& objects, std::vector<Place>& places) {
  struct Camp {
    glm::dvec2 first;
    glm::dvec2 sum{0};
    int count = 0;
    int level = 0;
  };
  std::vector<Camp> camps;  // from south to north, as the objects are
  for (const PlacedObject& object : objects.placed()) {
    if (object.kind != MapObjects::kUnit || !objects.is_hostile(objects.placement_of(object))) continue;
    const ObjectType& type = objects.type_of(object);
    if (type.is_building || type.is_invisible()) continue;
    const glm::dvec2 at = object.position;
    auto camp = std::partition_point(camps.begin(), camps.end(),
                                     [&](const Camp& each) { return each.first.y < at.y - kCampReach; });
    camp =
        std::find_if(camp, camps.end(), [&](const Camp& each) { return glm::distance(each.first, at) <= kCampReach; });
    Camp& joined = camp != camps.end() ? *camp : camps.emplace_back(Camp{at});
    joined = {joined.first, joined.sum + at, joined.count + 1, joined.level + type.level};
  }
  for (const Camp& camp : camps) {
    // The game's own steps and colours.
    const Rgba colour = rgb(camp.level < 10 ? 0x58D048 : camp.level < 20 ? 0xFF9828 : 0xF04038);
    places.push_back({fmt::format("Level {} camp", camp.level),
                      fmt::format("{} {}", camp.count, camp.count == 1 ? "creep" : "creeps"),
                      camp.sum / static_cast<double>(camp.count), kBuildingRadius, -60,
                      MapMark{MapMark::Form::kCircle, colour, std::to_string(camp.level)}});
  }
}

}  // namespace

std::vector<Place> map_places(const Map& map, const MapObjects& objects, const Rect& extent) {
  std::vector<Place> places;
  add_starts(map, places);
  const size_t starts = places.size();
  add_buildings(objects, places);
  add_camps(objects, places);
  for (Place& place : std::span(places).subspan(starts)) {
    const glm::vec2 at = place.position;
    place.view = objects.pose_of({"", at.x, at.y, 0, 90, 304, 1650, 70});  // the game's usual camera
  }
  for (const PlacedObject& object : objects.marked()) {
    const bool is_region = object.kind == MapObjects::kRegion;
    Place& place =
        places.emplace_back(Place{objects.describe(object).name, objects.kinds()[object.kind], object.position,
                                  std::clamp<double>(glm::length(object.outline), 200, 8 * kBaseRadius), -80});
    if (!is_region) place.view = objects.pose_of(map.cameras[object.key]);
  }
  std::erase_if(places, [&](const Place& place) { return !extent.contains(place.position); });
  return places;
}

}  // namespace overland::warcraft
