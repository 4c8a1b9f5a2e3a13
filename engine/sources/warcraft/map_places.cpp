#include "engine/sources/warcraft/map_places.h"

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "engine/sources/warcraft/map_view.h"
#include "formats/sizes.h"
#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

constexpr double kBaseRadius = 1000;
constexpr double kBuildingRadius = 420;

void add_starts(const MapSites& sites, std::vector<Place>& places) {
  for (const Player& player : sites.starts) {
    const std::string name = name_of(player);
    places.push_back(
        {name, player.name.empty() || player.name == name ? "start location" : "start location of " + player.name,
         position_of(player), kBaseRadius, 100 - player.number,
         MapMark{MapMark::Form::kSquare, player_colour(player.number), std::to_string(player.number + 1), "start"}});
  }
}

void add_buildings(const MapSites& sites, const MapObjects& objects, std::vector<Place>& places) {
  for (const PlacedObject* object : sites.buildings) {
    const ObjectType& type = objects.type_of(*object);
    if (type.is_gold_mine()) {
      const std::string gold = grouped(std::max(objects.placement_of(*object).gold, 0));
      places.push_back({type.name, gold + " gold", object->position, kBuildingRadius, -40,
                        MapMark{MapMark::Form::kDiamond, rgb(0xFFD030), gold, "mine"}});
    } else if (type.is_shop()) {
      places.push_back({type.name, "shop", object->position, kBuildingRadius, -45,
                        MapMark{MapMark::Form::kHouse, rgb(0xE8F0FF), "", "shop"}});
    }
  }
}

void add_camps(const MapSites& sites, std::vector<Place>& places) {
  for (const Camp& camp : sites.camps) {
    // The game's own steps and colours.
    const Rgba colour = rgb(camp.level < 10 ? 0x58D048 : camp.level < 20 ? 0xFF9828 : 0xF04038);
    places.push_back({fmt::format("Level {} camp", camp.level), counted(camp.creeps.size(), "creep"), camp.centre,
                      kBuildingRadius, -60,
                      MapMark{MapMark::Form::kCircle, colour, std::to_string(camp.level), "camp"}});
  }
}

}  // namespace

std::vector<Place> map_places(const Map& map, const MapSites& sites, const MapObjects& objects, const Rect& extent) {
  std::vector<Place> places;
  add_starts(sites, places);
  const size_t starts = map.wants_game_view ? 0 : places.size();
  add_buildings(sites, objects, places);
  add_camps(sites, places);
  for (Place& place : std::span(places).subspan(starts)) place.view = objects.pose_of(usual_camera(place.position));
  for (const PlacedObject& object : objects.marked()) {
    const bool is_region = object.kind == MapObjects::kRegion;
    Place& place =
        places.emplace_back(Place{objects.describe(object).name, objects.kinds()[object.kind], object.position,
                                  std::clamp<double>(glm::length(object.outline), 200, 8 * kBaseRadius), -80});
    if (!is_region) place.view = objects.pose_of(map.cameras[as_size(object.key)]);
  }
  std::erase_if(places, [&](const Place& place) { return !extent.contains(place.position); });
  return places;
}

}  // namespace overland::warcraft
