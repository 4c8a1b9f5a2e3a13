#include "engine/sources/warcraft/map_objects.h"

#include <cmath>

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/trigonometric.hpp>

#include "engine/kit/noise.h"
#include "engine/sources/warcraft/belongings.h"
#include "engine/sources/warcraft/map_painter.h"
#include "engine/support/colour.h"
#include "formats/sizes.h"
#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

/// The engine keeps those that it draws. This spares decoding one again for each object that is picked.
constexpr size_t kCachedModelBytes = 24 << 20;
/// Each costs a draw call.
constexpr int kStandInVariations = 3;
constexpr Rgba kPassiveColour = rgb(0xB46844);

int first_neutral_of(const Map& map) {
  const bool has_late_owner =
      std::any_of(map.units.begin(), map.units.end(), [](const Placement& unit) { return unit.owner >= 24; });
  return map.info.editor_build >= kFirstBuildWith24Players || has_late_owner ? 24 : 12;
}

double rounded(double number) { return std::round(number * 1000) / 1000; }
double in_one_turn(double degrees) { return degrees - 360 * std::floor(degrees / 360); }
glm::dvec2 towards(double degrees) { return {std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees))}; }

/// Rolled about its x, and then pitched about its y.
ObjectModel tilted(ObjectModel model, const ModelRecipe& recipe) {
  if (recipe.roll == 0 && recipe.pitch == 0) return model;
  const glm::vec2 roll = towards(recipe.roll);
  const glm::vec2 pitch = towards(recipe.pitch);
  const glm::mat3 turn = glm::mat3(pitch.x, 0, -pitch.y, 0, 1, 0, pitch.y, 0, pitch.x) *
                         glm::mat3(1, 0, 0, 0, roll.x, roll.y, 0, -roll.y, roll.x);
  for (ModelMesh& mesh : model.meshes) {
    for (ModelVertex& vertex : mesh.vertices) {
      vertex.position = turn * vertex.position;
      vertex.normal = turn * vertex.normal;
    }
  }
  return model;
}

}  // namespace

MapObjects::MapObjects(const Map& map, const GroundShape& ground_shape, const World& world)
    : map_(map),
      ground_shape_(ground_shape),
      layout_(world.layout),
      exposure_(world.exposure),
      first_neutral_(first_neutral_of(map)),
      finder_(map),
      models_(kCachedModelBytes) {
  std::map<ModelRecipe, int> numbers;
  placed_.reserve(map.doodads.size() + map.units.size());
  for (size_t i = 0; i < map.doodads.size(); ++i) place(kDoodad, i, numbers);
  for (size_t i = 0; i < map.units.size(); ++i) place(kUnit, i, numbers);
  std::stable_sort(placed_.begin(), placed_.end(),
                   [](const PlacedObject& a, const PlacedObject& b) { return a.position.y < b.position.y; });
  for (size_t i = 0; i < map.regions.size(); ++i) {
    const Region& region = map.regions[i];
    const Rect area{{region.left, region.bottom}, {region.right, region.top}};
    marked_.push_back({.position = {area.centre(), ground_at(area.centre())},
                       .tint = region.colour,
                       .kind = kRegion,
                       .outline = glm::max(glm::abs(area.size()) / 2.0, 1e-3),
                       .key = i});
  }
  for (size_t i = 0; i < map.cameras.size(); ++i) {
    const MapCamera& camera = map.cameras[i];
    const glm::dvec2 target(camera.target_x, camera.target_y);
    marked_.push_back({.position = {target, ground_at(target) + camera.z_offset},
                       .angle = static_cast<float>(in_one_turn(camera.rotation)),
                       .kind = kCamera,
                       .key = i});
  }
}

double MapObjects::ground_at(glm::dvec2 position) const {
  const glm::ivec2 cell = layout_.cell_at(position);
  const glm::vec2 within = glm::clamp(layout_.to_grid(position) - glm::dvec2(cell), 0.0, 1.0);
  Grid<float> heights(2, 2);
  ground_shape_.sample({cell, 1, {2, 2}}, heights);
  return glm::mix(glm::mix(heights(0, 0), heights(1, 0), within.x), glm::mix(heights(0, 1), heights(1, 1), within.x),
                  within.y);
}

double MapObjects::surface_at(glm::dvec2 position) const {
  const glm::ivec2 at = (layout_.nearest_sample(position) + kTileCells / 2) / kTileCells;
  const TilePoint& point = map_.terrain.points(at.x, at.y);
  return std::max(ground_at(position),
                  point.water ? point.water_height() + water_kind(map_.terrain.tileset).offset : -HUGE_VAL);
}

const ObjectType& MapObjects::type_named(const std::string& id, bool is_unit) {
  const auto [entry, is_new] = types_.at(is_unit ? 1 : 0).try_emplace(id);
  if (is_new) entry->second = object_type(map_, id, is_unit);
  return entry->second;
}

/// The game's bridges, gates and walls come in a model for each direction, and bridges reach the banks by their shape.
void MapObjects::lay_along(const PlacedObject& object, ModelRecipe& recipe) const {
  const ObjectType& type = *recipe.type;
  double runs = type.runs ? *type.runs : object.angle + 90.0;
  if (type.shape.ends_with("bridge")) {
    const auto ends = [&](double degrees) {
      const glm::dvec2 reach = towards(degrees) * (0.5 * type.footprint.x * object.scale.y);
      return std::minmax(
          {surface_at(glm::dvec2(object.position) + reach), surface_at(glm::dvec2(object.position) - reach)});
    };
    // Names and pathing pictures disagree on which diagonal is the first, but the banks tell.
    if (type.runs.value_or(0) % 90 != 0 && ends(runs + 90).first > ends(runs).first + 16) runs += 90;
    const auto [low, high] = ends(runs);
    const double deck =
        std::max(std::min(high, low + kLayerUnits / 2), surface_at(object.position) + 8) - object.position.z;
    recipe.deck_height =
        16 * static_cast<int>(std::clamp(std::ceil(deck / std::max(object.scale.z, 0.1F) / 16), 0.0, 64.0));
  }
  if (type.runs) recipe.turn = static_cast<int>(std::lround(in_one_turn(runs - 90 - object.angle) / 5)) * 5;
}

/// It stands in the middle of its footprint, on the lowest ground there.
glm::dvec3 MapObjects::foot_of_piece(const Placement& piece, const ObjectType& type) const {
  const glm::dvec2 corner = layout_.origin + glm::dvec2(piece.position[0], piece.position[1]) * double{kTileUnits};
  const glm::dvec2 size = glm::max(type.footprint, kTileUnits);
  double lowest = HUGE_VAL;
  for (int i = 0; i < 9; ++i)
    lowest = std::min(lowest, ground_at(corner + size * glm::dvec2(glm::ivec2(i % 3, i / 3)) / 2.0));
  return {corner + size / 2.0, lowest};
}

void MapObjects::tilt(const PlacedObject& object, ModelRecipe& recipe) const {
  constexpr double kStep = 32;
  constexpr int kLeanDegrees = 5;  // each lean is a model of its own
  const auto degrees = [&](float most, double side, int fixed_sign) {
    if (most <= 0) return fixed_sign * static_cast<int>(std::lround(glm::degrees(-most)));
    const glm::dvec2 reach = towards(object.angle + side) * kStep;
    const double lean = std::atan2(
        ground_at(glm::dvec2(object.position) + reach) - ground_at(glm::dvec2(object.position) - reach), 2 * kStep);
    return kLeanDegrees *
           static_cast<int>(std::lround(glm::degrees(std::clamp<double>(lean, -most, most)) / kLeanDegrees));
  };
  recipe.roll = degrees(recipe.type->tilt.x, 90, 1);
  recipe.pitch = degrees(recipe.type->tilt.y, 180, -1);
}

void MapObjects::place(Kind kind, size_t index, std::map<ModelRecipe, int>& numbers) {
  const bool is_unit = kind == kUnit;
  const Placement& placed = (is_unit ? map_.units : map_.doodads)[index];
  const ObjectType& type = type_named(placed.type, is_unit);
  const ObjectType& skin = type_named(placed.skin, is_unit);
  const ObjectType& art = skin.art_name.empty() && !skin.has_own_model ? type : skin;
  const glm::dvec2 at(placed.position[0], placed.position[1]);
  const bool floats = art.shape == "lily" || art.shape == "boat" || art.flying_height > 0 ||
                      art.art_name.find("Floating") != std::string::npos;
  PlacedObject object{
      .position = {at, placed.has_fixed_height ? placed.position[2]
                                               : (floats ? surface_at(at) : ground_at(at)) + art.flying_height},
      .angle = static_cast<float>(in_one_turn(glm::degrees(double{placed.angle}))),
      .scale = is_unit ? glm::vec3(art.scale)
                       : art.scale * glm::min(glm::max(glm::vec3(placed.scale[0], placed.scale[1], placed.scale[2]),
                                                       type.scale_range.x),
                                              type.scale_range.y),
      .tint = art.tint(placed.variation),
      .owner_colour = !is_unit || placed.owner > first_neutral_ ? kPassiveColour
                      : is_hostile(placed)                      ? creep_colour(art)
                                                                : player_colour(placed.owner),
      .kind = kind,
      .key = index};
  if (placed.is_terrain_doodad) {
    object.position = foot_of_piece(placed, type);
    object.angle = 270;
    object.scale = glm::vec3(1);
  }
  object.scale = glm::clamp(object.scale, 1e-3F, 100.0F);
  if (art.is_tree() && !map_.game_files->has_install()) {
    // A wood of a few meshes needs more variety than their colours give.
    constexpr std::array<glm::vec3, 4> kShades{
        {{1, 1, 1}, {0.92F, 0.93F, 0.9F}, {0.8F, 0.85F, 0.86F}, {0.97F, 0.88F, 0.82F}}};
    const glm::ivec2 cell = layout_.cell_at(at);
    object.tint = to_rgba(to_vec3(object.tint) * kShades.at(hash(cell.x, cell.y, 0) % kShades.size()));
  }
  if (is_out_of_bounds(map_.terrain, layout_.cell_at(object.position) / kTileCells))
    object.tint = to_rgba(to_vec3(object.tint) * kOutOfBoundsShade);

  const bool may_be_real = art.has_own_model || map_.game_files->has_install();
  const auto variations = static_cast<uint32_t>(std::clamp(art.variations, 1, may_be_real ? 100 : kStandInVariations));
  ModelRecipe recipe{&art, static_cast<int>(placed.variation % variations), !is_unit && placed.life == 0};
  lay_along(object, recipe);
  if (!is_unit) tilt(object, recipe);
  object.model = numbers.try_emplace(recipe, static_cast<int>(recipes_.size())).first->second;
  if (object.model == std::ssize(recipes_)) recipes_.push_back(recipe);
  placed_.push_back(object);
}

const std::vector<std::string>& MapObjects::kinds() const {
  static const std::vector<std::string> kKinds{"doodad", "unit", "region", "camera"};
  return kKinds;
}

std::vector<PlacedObject> MapObjects::objects_in(const Rect& area, double /*least_size*/) const {
  std::vector<PlacedObject> found;
  auto next = std::partition_point(placed_.begin(), placed_.end(),
                                   [&](const PlacedObject& each) { return each.position.y < area.min.y; });
  for (; next != placed_.end() && next->position.y <= area.max.y; ++next) {
    if (area.contains(next->position)) found.push_back(*next);
  }
  std::copy_if(marked_.begin(), marked_.end(), std::back_inserter(found), [&](const PlacedObject& each) {
    return Rect{area.min - glm::dvec2(each.outline), area.max + glm::dvec2(each.outline)}.contains(each.position);
  });
  return found;
}

const Placement& MapObjects::placement_of(const PlacedObject& object) const {
  return (object.kind == kUnit ? map_.units : map_.doodads).at(as_size(object.key));
}

const ObjectType& MapObjects::type_of(const PlacedObject& object) const {
  return types_.at(object.kind).at(placement_of(object).type);
}

Pose MapObjects::pose_of(const MapCamera& camera) const {
  const double pitch = std::clamp(in_one_turn(camera.angle_of_attack + 180.0) - 180, -89.9, 89.9);
  const glm::dvec3 forward(towards(camera.rotation) * towards(pitch).x, towards(pitch).y);
  const glm::dvec2 target(camera.target_x, camera.target_y);
  return {glm::dvec3(target, ground_at(target) + camera.z_offset) - forward * double{camera.distance},
          in_one_turn(90.0 - camera.rotation), pitch};
}

ObjectFacts MapObjects::describe_placed(const PlacedObject& object) const {
  constexpr std::array kNeutrals{"neutral hostile", "neutral victim", "neutral extra", "neutral passive"};
  const Placement& placed = placement_of(object);
  const ObjectType& type = type_of(object);
  const ObjectType& art = *recipe_of(object).type;
  const Origin origin{placed.is_from_script  ? map_.script_file
                      : object.kind == kUnit ? map_.unit_file
                                             : map_.doodad_file,
                      placed.offset};
  ObjectFacts facts{to_utf8(placed.type), type.name, placed.serial, {{"model", to_utf8(art.model), origin}}};
  Record& details = facts.details;
  if (type.base != type.id) details.push_back({"base", to_utf8(type.base)});
  if (placed.skin != placed.type) details.push_back({"skin", to_utf8(placed.skin)});
  describe_belongings(placed, map_.info, details);
  if (placed.is_from_script) details.push_back({"from_script", true});
  if (placed.is_terrain_doodad) details.push_back({"terrain_doodad", true});
  if (object.kind == kUnit) {
    const int64_t neutral = int64_t{placed.owner} - first_neutral_;
    details.push_back({"owner", neutral >= 0 && neutral < 4 ? kNeutrals.at(as_size(neutral))
                                                            : fmt::format("player {}", placed.owner + int64_t{1})});
    if (type.level > 0) details.push_back({"level", type.level});
    if (placed.hero_level > 1) details.push_back({"hero_level", placed.hero_level});
    if (type.is_gold_mine()) details.push_back({"gold", placed.gold});
    return facts;
  }
  details.push_back({"variation", placed.variation});
  details.push_back(
      {"scale", Value::List{rounded(placed.scale[0]), rounded(placed.scale[1]), rounded(placed.scale[2])}});
  if (placed.life <= 100) details.push_back({"life", placed.life});
  if (placed.has_fixed_height) details.push_back({"fixed_height", rounded(placed.position[2])});
  return facts;
}

ObjectFacts MapObjects::describe(const PlacedObject& object) const {
  const TextEncoding encoding(map_.code_page);
  if (object.kind == kRegion) {
    const Region& region = map_.regions.at(as_size(object.key));
    ObjectFacts facts{std::to_string(region.serial),
                      region.name,
                      region.serial,
                      {{"width", region.right - region.left},
                       {"depth", region.top - region.bottom},
                       {"weather", to_utf8(region.weather)},
                       {"sound", to_utf8(region.sound)}}};
    if (map_.has_regions_from_script) facts.details.push_back({"from_script", true});
    return facts;
  }
  if (object.kind != kCamera) return describe_placed(object);
  const MapCamera& camera = map_.cameras.at(as_size(object.key));
  return {camera.name,
          camera.name,
          -1,
          {{"z_offset", rounded(camera.z_offset)},
           {"angle_of_attack", rounded(camera.angle_of_attack)},
           {"distance", rounded(camera.distance)},
           {"field_of_view", rounded(camera.field_of_view)}}};
}

ObjectModel MapObjects::make_model(int number, bool has_pictures) const {
  const TextEncoding encoding(map_.code_page);
  const ModelRecipe& recipe = recipes_.at(number);
  // The stand pose of a dead thing would show it alive, and the game has a visible model for its invisible blockers.
  const bool wants_real = !recipe.is_dead && (!recipe.type->is_invisible() || recipe.type->art_id.empty());
  std::optional<ObjectModel> real = wants_real ? finder_.find(recipe, has_pictures) : std::nullopt;
  return tilted(real ? std::move(*real) : stand_in_for(recipe, map_.terrain.tileset, exposure_), recipe);
}

std::shared_ptr<const ObjectModel> MapObjects::model(int number) const {
  return models_.get(number, [&] { return make_model(number, true); });
}

std::shared_ptr<const ObjectModel> MapObjects::bare_model(int number) const {
  return std::make_shared<const ObjectModel>(make_model(number, false));
}

}  // namespace overland::warcraft
