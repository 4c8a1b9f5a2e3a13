#include "engine/sources/daggerfall/paint/flora.h"

#include <map>

#include "engine/art/plants.h"
#include "engine/kit/noise.h"
#include "engine/support/colour.h"
#include "engine/support/image_filters.h"

namespace overland::daggerfall {
namespace {

constexpr float kLeastTreeMetres = 4;

struct PlantKind {
  PlantLook look;
  float height;
};

/// Three trees and a shrub.
std::array<PlantKind, 4> kinds_of(int archive) {
  using enum PlantShape;
  constexpr PlantKind kOak{{kBroadleaf, rgb(0x385224)}, 13};
  constexpr PlantKind kBirch{{kBroadleaf, rgb(0x4C6428)}, 11};
  constexpr PlantKind kFir{{kConifer, rgb(0x28442A)}, 16};
  constexpr PlantKind kDead{{kBare, rgb(0x54483C)}, 10};
  constexpr PlantKind kDate{{kPalm, rgb(0x4A642E)}, 11};
  constexpr PlantKind kJungle{{kBroadleaf, rgb(0x284E22)}, 16};
  constexpr PlantKind kHazel{{kBush, rgb(0x405A2A)}, 1.6F};
  constexpr PlantKind kSage{{kBush, rgb(0x84844C)}, 1.2F};
  constexpr PlantKind kSnowyFir{{kConifer, rgb(0x30503A), true}, 16};
  constexpr PlantKind kSnowyBush{{kBush, rgb(0x5C604C), true}, 1.2F};
  switch (archive) {
    case 500: return {kJungle, kOak, kDate, kHazel};
    case 501: return {kDate, kDate, kBirch, kSage};
    case 502: return {kJungle, kDead, kOak, kHazel};
    case 503: return {kDate, PlantKind{{kCactus, rgb(0x5C7C44)}, 4.5F}, kDate, kSage};
    case 504: return {kOak, kBirch, kFir, kHazel};
    case 506: return {kFir, kOak, kFir, kHazel};
    case 508: return {PlantKind{{kBroadleaf, rgb(0x6C5428)}, 12}, kDead, kOak, kSage};
    case 510: return {kFir, PlantKind{{kConifer, rgb(0x324C2E)}, 13}, kFir, kHazel};
    case 511: return {kSnowyFir, kSnowyFir, kSnowyFir, kSnowyBush};
    default: return {kDead, kSnowyFir, kDead, kSnowyBush};
  }
}

class Nursery {
 public:
  Nursery(std::vector<Image>& pictures, int side) : pictures_(pictures), side_(side) {}

  Sprite generate(int archive, int record) {
    const PlantKind kind = kinds_of(archive).at(is_tree_record(record) ? record % 3 : 3);
    auto made = std::find_if(made_.begin(), made_.end(), [&](const auto& each) { return each.first == kind.look; });
    if (made == made_.end())
      made = made_.emplace(made, kind.look, add(paint_plant(kind.look, static_cast<uint32_t>(made_.size()))));
    return {made->second,
            glm::vec2(plant_aspect(kind.look.shape), 1) * kind.height * (0.75F + 0.5F * hash_unit(record, 0, 0))};
  }

  Sprite adopt(const NaturePicture& stored) {
    return {add(premultiplied(stored.picture)), {stored.width, stored.height}};
  }

 private:
  int add(const Image& picture) {
    pictures_.push_back(resized(picture, side_, side_));
    return static_cast<int>(pictures_.size()) - 1;
  }

  std::vector<Image>& pictures_;
  int side_;
  std::vector<std::pair<PlantLook, int>> made_;
};

Flora flora_of(int archive, const Landscape& landscape, Nursery& nursery) {
  const auto stored = landscape.nature_sets.find(archive);
  Flora flora;
  for (int record = 1; record < kNatureRecords; ++record) {
    const bool is_stored = stored != landscape.nature_sets.end() && record < std::ssize(stored->second) &&
                           !stored->second[record].picture.empty();
    const Sprite sprite = flora.by_record.at(record) =
        is_stored ? nursery.adopt(stored->second[record]) : nursery.generate(archive, record);
    (sprite.size.y >= kLeastTreeMetres ? flora.trees : flora.shrubs).push_back(sprite);
  }
  if (flora.trees.empty()) flora.trees = flora.shrubs;
  if (flora.shrubs.empty()) flora.shrubs = flora.trees;
  return flora;
}

}  // namespace

std::vector<Flora> load_flora(const Landscape& landscape, Season season, std::vector<Image>& pictures) {
  constexpr float kCanopyShade = 0.86F;
  int side = kPlantPictureSide;
  for (const auto& [packed, file] : landscape.replacements.files()) {
    const PictureId id = PictureId::unpack(static_cast<uint16_t>(packed));
    const auto set = landscape.nature_sets.find(id.archive);
    if (set != landscape.nature_sets.end() && id.record < std::ssize(set->second))
      side = side_to_hold(set->second[id.record].picture, side);
  }
  Nursery nursery(pictures, side);
  std::map<int, Flora> by_archive;
  std::vector<Flora> floras;
  for (int climate = kOcean; climate <= kHauntedWoodland; ++climate) {
    const int archive = nature_archive(static_cast<uint8_t>(climate), season);
    if (!by_archive.contains(archive)) by_archive[archive] = flora_of(archive, landscape, nursery);
    Flora& flora = floras.emplace_back(by_archive[archive]);
    glm::vec4 sum(0);
    for (const Sprite& tree : flora.trees) sum += mean_colour(pictures[tree.picture]);
    flora.canopy = glm::vec3(sum) * (kCanopyShade * 255 / std::max(sum.a, 1.0F));
  }
  return floras;
}

}  // namespace overland::daggerfall
