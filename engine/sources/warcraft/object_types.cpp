#include "engine/sources/warcraft/object_types.h"

#include <algorithm>

#include "engine/sources/warcraft/stock_types.h"
#include "engine/support/colour.h"
#include "formats/folder.h"
#include "formats/text/text.h"
#include "formats/warcraft/pathing.h"

namespace overland::warcraft {
namespace {

float number_in(const StockRow& row, StockColumn column, double otherwise) {
  return static_cast<float>(parse_number(row[column]).value_or(otherwise));
}

void take_art(const StockRow& row, ObjectType& type) {
  type.art_id = row[kId];
  type.art_name = row[kName];
  type.shape = row[kShape];
  type.stock_scale = number_in(row, kScale, 1);
  type.footprint = {number_in(row, kWidth, 0), number_in(row, kDepth, 0)};
  type.runs = row[kRuns].empty() ? std::nullopt : std::optional(static_cast<int>(number_in(row, kRuns, 0)));
}

/// `row` is a type that has this picture, or null.
PathingShape pathing_shape(const std::string& path, const StockRow* row) {
  const std::string name = lower_case(path.substr(path.rfind('/') + 1));
  if (name.empty() || name == "none" || name == "_") return {};
  const auto says = [&](const char* word) { return name.find(word) != std::string::npos; };
  PathingShape shape{.picture = path, .flags = kNoBuilding};
  if (says("cyan") || says("unflyable")) shape.flags |= kNoFlying;
  if (!says("cyan") && !says("unbuildable") && !says("waygate")) shape.flags |= kNoWalking;
  const std::string_view rest = std::string_view(name).substr(name.find('x') + 1);
  const std::optional<double> east = parse_number_in(name.substr(0, name.find('x')), 1, 256);
  const std::optional<double> north = parse_number_in(rest.substr(0, rest.find_first_not_of("0123456789")), 1, 256);
  if (east && north) shape.size = glm::dvec2(*east, *north) * kPathingCellUnits;
  if (row == nullptr || (east && north)) return shape;
  shape.is_bridge = (*row)[kShape].ends_with("bridge");
  if (says("destroyed")) return {.picture = path};
  // The name states no size, so it is guessed.
  const glm::dvec2 usual = (*row)[kClass] == "building"   ? glm::dvec2(256)
                           : says("gate") || says("door") ? glm::dvec2(512, 128)
                                                          : glm::dvec2(0);
  shape.size = {number_in(*row, kWidth, usual.x), number_in(*row, kDepth, usual.y)};
  if (!(*row)[kRuns].empty()) shape.runs = static_cast<int>(number_in(*row, kRuns, 0));
  return shape;
}

void take_stock(const StockRow& row, ObjectType& type) {
  take_art(row, type);
  type.name = row[kName];
  type.model = row[kModel];
  type.texture = row[kTexture];
  type.variations = static_cast<int>(number_in(row, kVariations, 1));
  type.scale = type.stock_scale;
  type.level = static_cast<int>(number_in(row, kLevel, 0));
  type.flying_height = type.shape == "flyer" ? 200 : 0;
  type.is_building = row[kClass] == "building";
  type.is_destructable = row[kClass] == "destructable";
  type.scale_range = {number_in(row, kLeastScale, type.scale_range.x),
                      number_in(row, kGreatestScale, type.scale_range.y)};
  type.pathing = pathing_shape("PathTextures/" + std::string(row[kPathingPicture]), &row);
  type.is_known = true;
}

bool starts_with_any(std::string_view path, std::string_view folders) {
  const std::string folded = folded_path(path);
  const std::vector<std::string_view> names = split(folders, ' ');
  return std::any_of(names.begin(), names.end(), [&](std::string_view name) { return folded.starts_with(name); });
}

/// For a model that the table does not have: by its folder, or by a word in its name.
std::string_view guess_shape(const std::string& path, std::string_view otherwise) {
  constexpr std::string_view kWords =
      "dummy:effect invisible:effect none:effect glow:effect light:effect fog:effect smoke:effect effect:effect "
      "pine:conifer palm:palm street:lamp tree:broadleaf bush:bush shrub:fern plant:fern grass:reeds flower:flowers "
      "shroom:mushrooms rock:rock stone:rock crystal:spire fence:fence wall:wall gate:gate arch:arch lamp:lamp "
      "lantern:lamp torch:brazier pillar:column column:column statue:statue crate:crates barrel:barrel house:house "
      "tower:tower tent:hut banner:banner flag:banner";
  if (starts_with_any(path, "abilities/ environment/ sharedmodels/ ui/ objects/spawnmodels/"))
    return ObjectType::kEffect;
  const std::string name = lower_case(path.substr(path.rfind('/') + 1));
  for (const std::string_view pair : split(kWords, ' ')) {
    const std::string_view shape = pair.substr(pair.find(':') + 1);
    // "Lightning Archer" is neither an effect nor an arch.
    const bool may_be = otherwise != "figure" || pair.starts_with("dummy") || pair.starts_with("none");
    if (may_be && name.find(pair.substr(0, pair.find(':'))) != std::string::npos) return shape;
  }
  return otherwise;
}

template <typename Setting>
const Setting* field_of(const TypeChanges* changes, std::initializer_list<const char*> ids, uint32_t variation = 0) {
  for (const char* id : ids) {
    for (const int level : {static_cast<int>(variation % 1000) + 1, 0}) {
      if (changes == nullptr) return nullptr;
      if (const auto found = changes->fields.find({id, level}); found != changes->fields.end())
        return std::get_if<Setting>(&found->second);
    }
  }
  return nullptr;
}

void change_model(const std::string& path, bool is_unit, ObjectType& type) {
  if (equal_ignoring_case(path, type.model)) return;
  type.model = type.art_name = path;
  type.has_own_model = true;
  type.art_id.clear();
  type.runs.reset();
  type.stock_scale = 1;
  if (!type.is_known) type.name = to_utf8(path.substr(path.rfind('/') + 1));
  if (path.empty()) {
    type.shape = ObjectType::kBlocker;
  } else if (const StockRow* row = stock_type_with_model(path)) {
    take_art(*row, type);
    if (!type.is_known) type.name = type.art_name;
  } else {
    type.shape = guess_shape(path, !is_unit ? "marker" : type.is_building ? "house" : "figure");
    if (!type.is_building) type.footprint = {0, 0};
  }
}

void apply_changes(bool is_unit, ObjectType& type) {
  const auto text = [&](std::initializer_list<const char*> ids) { return field_of<std::string>(type.changes, ids); };
  const auto number = [&](std::initializer_list<const char*> ids, double otherwise, double most) {
    const auto* found = field_of<double>(type.changes, ids);
    return static_cast<float>(std::clamp(found != nullptr ? *found : otherwise, 0.0, most));
  };
  type.is_building = number({"ubdg"}, type.is_building ? 1 : 0, 1) > 0;
  type.variations = static_cast<int>(number({"dvar", "bvar"}, type.variations, 100));
  type.scale = number({"usca", "ddes"}, type.scale, 100);
  type.scale_range = {number({"dmis", "bmis"}, type.scale_range.x, 100),
                      number({"dmas", "bmas"}, type.scale_range.y, 100)};
  for (const int axis : {0, 1}) {
    const auto* most =
        axis == 0 ? field_of<double>(type.changes, {"dmar", "bmar"}) : field_of<double>(type.changes, {"dmap", "bmap"});
    if (most != nullptr) type.tilt[axis] = static_cast<float>(std::clamp(*most, -1e3, 1e3));
  }
  type.is_destructable |= text({"bptx", "bfil"}) != nullptr;
  if (const std::string* picture = text({"dptx", "bptx", "upat"})) {
    const std::string path = stem_of(*picture);
    if (!equal_ignoring_case(path, type.pathing.picture))
      type.pathing = pathing_shape(path, stock_type_with_pathing(path.substr(path.rfind('/') + 1)));
  }
  type.level = static_cast<int>(number({"ulev"}, type.level, 1000));
  type.flying_height = number({"umvh"}, type.flying_height, 5000);
  if (const std::string* texture = text({"btxf"})) type.texture = stem_of(*texture);
  if (const std::string* model = text({"dfil", "bfil", "umdl"})) change_model(stem_of(*model), is_unit, type);
  if (const std::string* name = text({"dnam", "bnam", "unam"}); name != nullptr && !name->empty()) type.name = *name;
}

/// Start locations, the editor's placeholders, and items. There is no table of those, but only the map's own ids have
/// a 0 in second place.
void take_special(ObjectType& type) {
  const bool is_placeholder = type.id.ends_with("DNR");
  type.is_known = is_placeholder || type.id.starts_with('I') || type.id.substr(1, 1) != "0";
  if (!type.is_known) return;
  type.name = type.id == "sloc"   ? "Start location"
              : type.id == "uDNR" ? "Random unit"
              : type.id == "bDNR" ? "Random building"
                                  : "Item, or a unit after 1.32";
  type.shape = type.id == "sloc"   ? ObjectType::kStart
               : type.id == "uDNR" ? "figure"
               : type.id == "bDNR" ? "house"
                                   : "barrel";
}

}  // namespace

bool ObjectType::is_tree() const { return tree_kind(art_id).has_value(); }

bool ObjectType::is_shop() const {
  return base == "ngme" || base == "ngad" || base == "ntav" || base == "nmer" || base == "nshp" ||
         (is_building && (base.starts_with("nmr") || base.starts_with("ndr")));
}

Rgba ObjectType::tint(uint32_t variation) const {
  const auto channel = [&](std::initializer_list<const char*> ids) {
    const auto* found = field_of<double>(changes, ids, variation);
    return to_byte(found != nullptr ? static_cast<float>(*found) : 255);
  };
  return {channel({"dvr1", "bvcr", "uclr"}), channel({"dvg1", "bvcg", "uclg"}), channel({"dvb1", "bvcb", "uclb"})};
}

ObjectType object_type(const Map& map, const std::string& id, bool is_unit) {
  ObjectType type;
  type.id = type.base = id;
  type.name = "Unknown type";
  const ObjectChanges& all = is_unit ? map.unit_changes : map.doodad_changes;
  if (const auto found = all.find(id); found != all.end()) {
    type.changes = &found->second;
    if (!found->second.base.empty()) type.base = found->second.base;
  }
  if (const StockRow* row = stock_type(type.base)) {
    take_stock(*row, type);
  } else if (is_unit && type.changes == nullptr) {
    take_special(type);
  }
  if (type.changes != nullptr) apply_changes(is_unit, type);
  type.is_known |= type.has_own_model;
  return type;
}

bool may_be_stock(std::string_view path) {
  return starts_with_any(path,
                         "abilities/ buildings/ doodads/ environment/ objects/ replaceabletextures/ sharedmodels/ "
                         "splats/ terrainart/ textures/ ui/ units/");
}

std::string stem_of(std::string_view stored_path) {
  std::string path(trimmed(stored_path));
  std::replace(path.begin(), path.end(), '\\', '/');
  const size_t dot = path.rfind('.');
  return dot != std::string::npos && path.size() - dot == 4 ? path.substr(0, dot) : path;
}

}  // namespace overland::warcraft
