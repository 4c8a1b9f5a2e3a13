#include "engine/sources/warcraft/map_sites.h"

#include <fmt/core.h>
#include <glm/geometric.hpp>

namespace overland::warcraft {
namespace {

/// Hostile units that stand within this of a camp's first are of that camp.
constexpr double kCampReach = 640;
constexpr double kFarthestOwnMine = 1500;

std::vector<Camp> camps_of(const MapObjects& objects) {
  std::vector<Camp> camps;  // from south to north, as the objects are
  for (const PlacedObject& object : objects.placed()) {
    if (object.kind != MapObjects::kUnit || !objects.is_hostile(objects.placement_of(object))) continue;
    const ObjectType& type = objects.type_of(object);
    if (type.is_building || type.is_invisible()) continue;
    const glm::dvec2 at = object.position;
    const auto first_of = [](const Camp& camp) { return glm::dvec2(camp.creeps[0]->position); };
    auto camp = std::partition_point(camps.begin(), camps.end(),
                                     [&](const Camp& each) { return first_of(each).y < at.y - kCampReach; });
    camp = std::find_if(camp, camps.end(),
                        [&](const Camp& each) { return glm::distance(first_of(each), at) <= kCampReach; });
    Camp& joined = camp != camps.end() ? *camp : camps.emplace_back();
    joined.centre += at;
    joined.level += type.level;
    joined.creeps.push_back(&object);
  }
  for (Camp& camp : camps) camp.centre /= static_cast<double>(camp.creeps.size());
  return camps;
}

}  // namespace

MapSites::MapSites(const Map& map, const MapObjects& objects, const Rect& extent)
    : starts(map.info.players), camps(camps_of(objects)) {
  std::erase_if(starts, [&](const Player& start) { return !extent.contains(position_of(start)); });
  std::erase_if(camps, [&](const Camp& camp) { return !extent.contains(camp.centre); });
  for (const PlacedObject& object : objects.placed()) {
    if (object.kind != MapObjects::kUnit || !extent.contains(object.position)) continue;
    const ObjectType& type = objects.type_of(object);
    if (type.is_gold_mine()) mines.push_back(&object);
    if (type.is_gold_mine() || type.is_shop() || type.is_amenity()) buildings.push_back(&object);
  }
}

bool MapSites::is_melee(const Map& map) const {
  const auto has_mine = [&](const Player& start) {
    return std::any_of(mines.begin(), mines.end(), [&](const PlacedObject* mine) {
      return glm::distance(glm::dvec2(mine->position), position_of(start)) < kFarthestOwnMine;
    });
  };
  return !starts.empty() &&
         (map.info.is_melee || (map.unit_changes.empty() && std::all_of(starts.begin(), starts.end(), has_mine)));
}

std::string name_of(const Player& start) { return fmt::format("Player {}", start.number + 1); }

}  // namespace overland::warcraft
