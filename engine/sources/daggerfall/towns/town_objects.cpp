#include "engine/sources/daggerfall/towns/town_objects.h"

#include <fmt/core.h>

#include "formats/text/text.h"

// A model's number is its id or its packed picture, then its `Kind`, then two bits for its style. An object's key is
// its site, the place of its block in that, and its place among the block's models or flats.
namespace overland::daggerfall {
namespace {

enum Kind : uint8_t { kModel, kFlat };

constexpr int kKindShift = 2;
constexpr int kIdShift = 3;
constexpr int kBlockShift = 16;
constexpr int kSiteShift = 32;
constexpr float kBlockLiftUnits = 2;  ///< above the levelled ground
constexpr float kUsualFlatMetres = 4;

int model_number(uint32_t id, Kind kind) { return static_cast<int>(id << kIdShift | kind << kKindShift); }

glm::dvec3 lifted_in_metres(const Point& point) {
  return glm::dvec3(point[0], point[1], point[2] + kBlockLiftUnits) / kUnitsPerMetre;
}

const char* name_of(const BlockModel& model) {
  switch (model.id) {
    case kWallTowerModel: return "wall tower";
    case kWallModel: return "city wall";
    case kOpenGateModel:
    case kShutGateModel: return "city gate";
    default: return is_hedge(model.id) ? "hedge" : model.is_house ? "building" : "prop";
  }
}

}  // namespace

TownObjects::TownObjects(const Landscape& landscape, const Sites& sites, const TownModels& models, GroundHeight ground)
    : landscape_(landscape), sites_(sites), models_(models), ground_(std::move(ground)) {
  for (const auto& [name, block] : landscape.blocks) {
    const std::vector<Thing>& things = things_[&block] = things_of(block);
    if (!things.empty()) largest_ = std::max(largest_, things[0].size);
  }
  for (const Site& site : sites.all()) {
    for (const Block* block : site.blocks) count_ += block != nullptr ? block->models.size() + block->flats.size() : 0;
  }
}

std::vector<TownObjects::Thing> TownObjects::things_of(const Block& block) const {
  std::vector<Thing> things;
  for (size_t i = 0; i < block.models.size(); ++i) {
    const BlockModel& model = block.models[i];
    const auto stored = landscape_.models.find(model.id);
    const bool is_there = stored != landscape_.models.end();
    const glm::vec3 size = is_there ? stored->second.bounds.max - stored->second.bounds.min : glm::dvec3(0);
    things.push_back({{.position = lifted_in_metres(model.position),
                       .angle = static_cast<float>(model.angle) * 360 / kTurnSteps,
                       .model = is_there || model.is_house ? model_number(model.id, kModel) : PlacedObject::kNoModel,
                       .kind = kModel,
                       .key = i},
                      std::max({size.x, size.y, size.z}) * kMetresPerUnit});
  }
  for (size_t i = 0; i < block.flats.size(); ++i) {
    const BlockFlat& flat = block.flats[i];
    things.push_back({{.position = lifted_in_metres(flat.foot),
                       .model = model_number(flat.picture.packed(), kFlat),
                       .kind = kFlat,
                       .key = i},
                      flat.picture.archive == kLightArchive ? 2 * kLampReachMetres : kUsualFlatMetres});
  }
  std::stable_sort(things.begin(), things.end(), [](const Thing& a, const Thing& b) { return a.size > b.size; });
  return things;
}

std::vector<PlacedObject> TownObjects::objects_in(const Rect& area, double least_size) const {
  std::vector<PlacedObject> found;
  if (least_size > largest_) return found;
  // A thing may stand a little outside its block, and so outside its map pixel.
  const auto pixel_at = [&](glm::dvec2 position) -> glm::ivec2 {
    return glm::clamp(position / kPixelMetres, glm::dvec2(0), glm::dvec2(landscape_.width(), landscape_.height()));
  };
  const glm::ivec2 low = pixel_at(area.min - kBlockTiles * kTileMetres);
  const glm::ivec2 high = pixel_at(area.max + kBlockTiles * kTileMetres);
  for (int y = low.y; y <= high.y; ++y) {
    for (int x = low.x; x <= high.x; ++x) {
      if (const Site* site = sites_.at({x, y})) add_site(*site, area, least_size, found);
    }
  }
  return found;
}

void TownObjects::add_site(const Site& site, const Rect& area, double least_size,
                           std::vector<PlacedObject>& found) const {
  const GroundSet style = building_style(landscape_, *site.location);
  for (int i = 0; i < std::ssize(site.blocks); ++i) {
    if (site.blocks[i] == nullptr) continue;
    const glm::dvec3 corner(glm::dvec2(site.block_corner(i)) * kTileMetres, 0);
    for (const Thing& thing : things_.at(site.blocks[i])) {
      if (thing.size < least_size) break;
      if (!area.contains(corner + thing.object.position)) continue;
      PlacedObject& object = found.emplace_back(thing.object);
      object.position += corner;
      object.position.z += ground_(site, object.position);
      object.key |= static_cast<uint64_t>(&site - sites_.all().data()) << kSiteShift | i << kBlockShift;
      if (object.kind == kModel && object.model != PlacedObject::kNoModel) object.model |= style;
    }
  }
}

ObjectFacts TownObjects::describe(const PlacedObject& object) const {
  const Site& site = sites_.all().at(object.key >> kSiteShift);
  const Block& block = *site.blocks.at(static_cast<uint16_t>(object.key >> kBlockShift));
  const auto index = static_cast<uint16_t>(object.key);
  const auto details = [&](size_t offset) -> Record {
    const std::optional<Origin> origin =
        landscape_.blocks_file.empty() ? std::nullopt : std::optional(Origin{landscape_.blocks_file, offset, {}});
    return {{"location", site.location->name}, {"block", to_utf8(block.name), origin}};
  };
  if (object.kind == kModel) {
    const BlockModel& model = block.models.at(index);
    return {.id = std::to_string(model.id), .name = name_of(model), .details = details(model.offset)};
  }
  const BlockFlat& flat = block.flats.at(index);
  return {.id = fmt::format("{}.{}", flat.picture.archive, flat.picture.record),
          .name = flat.picture.archive == kLightArchive ? "lamp" : "flat",
          .details = details(flat.offset)};
}

std::shared_ptr<const ObjectModel> TownObjects::model(int number) const {
  return made_.get(number, [&] { return make_model(number); });
}

ObjectModel TownObjects::make_model(int number) const {
  const auto id = static_cast<uint32_t>(number) >> kIdShift;
  if ((number >> kKindShift & 1) == kFlat) return models_.flat(PictureId::unpack(static_cast<uint16_t>(id)));
  if (!landscape_.models.contains(id)) return {.meshes = {}, .is_stand_in = true};  // `Towns` raises its box
  return models_.model(id, static_cast<GroundSet>(number & 3));
}

}  // namespace overland::daggerfall
