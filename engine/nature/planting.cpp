#include "engine/nature/planting.h"

#include <bit>

#include <glm/geometric.hpp>

#include "engine/kit/noise.h"
#include "engine/nature/nature.h"
#include "engine/support/colour.h"

// Chances and sizes are by eye.
namespace overland {
namespace {

/// The pixel sizes between which the trees of each stride go, in cells.
constexpr std::array<float, 4> kLastingCells{0.17F, 0.44F, 0.88F, 1.5F};
constexpr float kFewestPlantPixels = 2;

}  // namespace

struct Planter::Spot {
  glm::ivec2 cell;
  glm::vec2 slope;
  const Surroundings& around;
  const LandCover& cover;

  [[nodiscard]] float roll(uint32_t purpose) const { return hash_unit(cell.x, cell.y, 300 + purpose); }
};

Species Planter::tree_for(const Spot& spot) {
  const Biome& biome = spot.around.biome;
  const LandCover& cover = spot.cover;
  const float which = spot.roll(1);
  const float zone = 0.25F + 0.5F * spot.roll(2);
  const bool is_warm = cover.snow < 0.05F && cover.alpine < 0.3F;
  if (is_warm && biome.arid > zone)
    return cover.shore < 90 || which < 0.6F * biome.tropical ? kPalmTree
           : biome.arid > 0.8F && which < 0.6F               ? kSaguaro
                                                             : kAcaciaTree;
  if (is_warm && biome.tropical > zone) return which < 0.3F ? kKapokTree : which < 0.62F ? kPalmTree : kAcaciaTree;
  if (spot.roll(3) < 0.012F + 0.3F * biome.sere + 0.14F * biome.marshy) return kSnag;
  if (spot.roll(4) < cover.conifers) return which + spot.slope.y - cover.alpine > 0.8F ? kPineTree : kSpruceTree;
  if (cover.shore < 22 || biome.marshy > zone) return which < 0.65F ? kWillowTree : kBirchTree;
  const float stand = cover.stand + 0.7F * (which - 0.5F) - 0.2F * biome.boreal;
  return stand < -0.24F ? kBirchTree : stand < 0.08F || cover.woods < 0.3F ? kOakTree : kBeechTree;
}

void Planter::add(const Spot& spot, Species species, glm::vec2 root, glm::vec2 scale, float lasting) {
  const uint32_t bits = hash(spot.cell.x, spot.cell.y, std::bit_cast<uint32_t>(root.x));
  const auto share = [&](int first_bit) { return static_cast<float>(bits >> first_bit & 31) / 31 - 0.5F; };
  const glm::vec2 size = models_[species].metres * scale * (1.0F + glm::vec2(0.16F * share(0), 0.16F * share(5)));
  const Biome& biome = spot.around.biome;
  glm::vec3 tint = 1 + 0.24F * share(10) + share(15) * glm::vec3(0.22F, 0.04F, -0.12F);
  if (species == kBoulder) {
    tint = (1 + 0.3F * share(10)) * glm::mix(glm::vec3(1), glm::vec3(1.28F, 1.06F, 0.84F), biome.arid);
  } else if (species != kSpruceTree && species != kPineTree) {
    tint *= 1.0F + biome.sere * (0.7F + share(20)) * glm::vec3(0.62F, 0.02F, 0.1F);
    if (species == kShrub) tint *= 1.0F + biome.arid * glm::vec3(0.75F, 0.35F, 0.9F);
    if (species == kAcaciaTree) tint *= glm::mix(glm::vec3(0.68F, 0.9F, 0.72F), glm::vec3(1), saturate(2 * biome.arid));
  }
  const float sunk = glm::length(spot.slope) * (species == kBoulder ? 0.3F * size.x : 0.4F);
  plants_.push_back(
      {{root, patch_.height_at(root) - sunk},
       std::min(lasting, std::max(size.x, size.y) / kFewestPlantPixels),
       size,
       static_cast<float>(species + (spot.cover.is_deep_in_wood ? Nature::kInWood : 0)) + 0.49F * spot.cover.snow,
       to_rgba(tint * kNeutralTint)});
}

[[gnu::flatten]] void Planter::plant_cell(glm::ivec2 sample, const Surroundings& around, const LandCover& cover,
                                          const Parcels* parcels) {
  if (cover.shore < -1 || around.settlement < 0) return;
  const Spot spot{patch_.grid.at(sample.x, sample.y), patch_.slopes(sample.x, sample.y), around, cover};
  plant_tree(spot);
  if (patch_.grid.stride > 1) return;
  plant_small(spot);
  if (parcels == nullptr || cover.farmed < 0.5F) return;
  for (const int axis : {0, 1}) {
    if (const std::optional<Parcels::Crossing> crossing = parcels->crossing(sample.x, sample.y, axis))
      plant_hedge(spot, *crossing);
  }
}

void Planter::plant_tree(const Spot& spot) {
  const LandCover& cover = spot.cover;
  const Biome& biome = spot.around.biome;
  const float open = (cover.shares[kTurf] + 0.4F * cover.shares[kSoil] + cover.shares[kSnowfield]) *
                     (1 - cover.farmed) * (1 - cover.alpine);
  const float lone = 0.0025F + 0.025F * biome.marshy + 0.02F * saturate(cover.stand);
  const float chance = cover.woods * (0.52F + 0.3F * cover.conifers) * (1 - 0.5F * biome.arid) + open * lone;
  if (!cover.is_orchard && spot.roll(0) >= chance) return;
  const int rank = std::min(std::countr_zero(static_cast<unsigned>(spot.cell.x | spot.cell.y)), 2);
  const float lasting = rules_.cell_metres * glm::mix(kLastingCells.at(rank), kLastingCells.at(rank + 1),
                                                      cover.is_deep_in_wood ? spot.roll(5) : 1 - 0.4F * spot.roll(5));
  if (cover.is_orchard) return add(spot, kAppleTree, spot.cell, glm::vec2(0.85F), lasting);
  // Those that last are moved farther, or they would show their lattice.
  const float room = std::min({spot.around.road - 2, cover.shore - 1, spot.around.settlement}) / rules_.cell_metres;
  if (room < 0) return;
  const float reach = std::min(cover.is_deep_in_wood ? static_cast<float>(1 << rank) : 1, 0.7F * room);
  const glm::vec2 root = glm::vec2(spot.cell) + glm::vec2(spot.roll(6), spot.roll(7)) * reach;
  const Species species = tree_for(spot);
  // A tree in the open grows wide and low, and one by the tree line stays small.
  const float size = (0.66F + 0.46F * spot.roll(8)) * (1 - 0.5F * cover.alpine) *
                     (species == kAcaciaTree ? 1 + biome.tropical * (1 - biome.arid) : 1);
  add(spot, species, root, size * glm::vec2(species == kSpruceTree ? 1.1F : 1.24F, 0.85F + 0.2F * cover.woods),
      lasting);
}

void Planter::plant_small(const Spot& spot) {
  const LandCover& cover = spot.cover;
  const Biome& biome = spot.around.biome;
  if (std::min(spot.around.road, spot.around.settlement) < rules_.cell_metres || cover.farmed > 0.2F) return;
  const float fringe = 4 * cover.woods * (1 - cover.woods);
  const float fertile =
      (cover.shares[kTurf] + cover.shares[kSoil] + cover.shares[kSnowfield]) * (1 - 0.9F * cover.alpine);
  const float shrubs = cover.shore < 3
                           ? 0
                           : 0.75F * fringe + (0.1F + 0.3F * biome.tropical) * cover.woods +
                                 fertile * (0.012F + 0.09F * biome.arid + 0.25F * saturate(-cover.stand - 0.15F));
  const float boulders =
      0.003F + 0.24F * cover.shares[kGravel] + 0.07F * cover.shares[kBedrock] +
      (0.07F * cover.alpine + biome.boreal * (0.02F + 0.25F * saturate(glm::length(spot.slope) - 0.3F))) *
          (1 - cover.shares[kSnowfield]);
  const float roll = spot.roll(10);
  if (roll >= shrubs + boulders * (1 - spot.around.dunes)) return;
  const glm::vec2 root = glm::vec2(spot.cell) + glm::vec2(spot.roll(11), spot.roll(12));
  const float size = spot.roll(13);
  const float lasting = rules_.cell_metres * kLastingCells[0] * (0.8F + 1.4F * spot.roll(14));
  if (roll >= shrubs)
    return add(spot, kBoulder, root, glm::vec2(1, 0.7F + 0.6F * spot.roll(15)) * (0.2F / (0.06F + 0.55F * size)),
               lasting);
  if (biome.tropical * (1 - biome.arid) > 0.5F && cover.snow == 0)
    return add(spot, kPalmTree, root, glm::vec2(0.55F, 0.24F) * (0.7F + size), lasting);
  add(spot, kShrub, root, glm::vec2((0.5F + size + 0.4F * fringe) * (1 - 0.55F * biome.arid)), lasting);
}

void Planter::plant_hedge(const Spot& spot, const Parcels::Crossing& crossing) {
  const glm::vec2 middle = glm::vec2(spot.cell) + crossing.offset;
  const float lasting = rules_.cell_metres * kLastingCells[1];
  if (spot.roll(16) < 0.11F)
    return add(spot, tree_for(spot), middle, glm::vec2(0.9F, 0.75F) * (0.6F + 0.5F * spot.roll(17)), lasting);
  for (const float along : {-0.25F, 0.25F})
    add(spot, kShrub, middle + along * crossing.heading, glm::vec2(1.3F, 0.85F + 0.5F * spot.roll(17)), lasting);
}

void Planter::plant_in_town(glm::vec2 root, bool is_tree, const Surroundings& around, const LandCover& cover) {
  const Spot spot{root, glm::vec2(0), around, cover};
  add(spot, is_tree ? tree_for(spot) : kShrub, root, glm::vec2(0.5F + 0.25F * spot.roll(8)),
      rules_.cell_metres * kLastingCells[1]);
}

}  // namespace overland
