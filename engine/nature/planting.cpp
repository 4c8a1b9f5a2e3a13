#include "engine/nature/planting.h"

#include <bit>
#include <optional>

#include <glm/geometric.hpp>

#include "engine/kit/noise.h"
#include "engine/nature/nature.h"
#include "engine/support/colour.h"
#include "engine/support/inline_all.h"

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
  std::optional<glm::vec2> root{};  ///< where the cell is not one of the world's

  [[nodiscard]] float roll(uint32_t purpose) const { return hash_unit(cell.x, cell.y, 300 + purpose); }
  /// 0, 1 or 2: how many coarser strides sample it too.
  [[nodiscard]] int rank() const { return std::min(std::countr_zero(static_cast<unsigned>(cell.x | cell.y)), 2); }
  /// Up to `reach` cells east and north.
  [[nodiscard]] glm::vec2 scattered(uint32_t purpose, float reach = 1) const {
    return root.value_or(glm::vec2(cell) + glm::vec2(roll(purpose), roll(purpose + 1)) * reach);
  }
};

float Planter::lasting_cells(int stride) { return kLastingCells.at(std::bit_width(static_cast<unsigned>(stride))); }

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

glm::vec3 Planter::tint_for(const Spot& spot, Species species, uint32_t bits) {
  const auto share = [&](int first_bit) { return static_cast<float>(bits >> first_bit & 31) / 31 - 0.5F; };
  const Biome& biome = spot.around.biome;
  if (species >= kBoulder)
    return (1 + 0.2F * share(10)) * glm::mix(glm::vec3(1), glm::vec3(1.36F, 1.12F, 0.88F), biome.arid);
  const glm::vec3 tint = 1 + (0.24F + 0.14F * biome.tropical) * share(10) + share(15) * glm::vec3(0.22F, 0.04F, -0.12F);
  if (species == kSpruceTree || species == kPineTree) return tint;
  if (species == kReedBed) return tint * (1.0F + (share(20) + 0.3F) * glm::vec3(0.2F, 0.08F, 0.12F));
  const glm::vec3 sere = 1.0F + biome.sere * (0.7F + share(20)) * glm::vec3(0.62F, 0.02F, 0.1F);
  // In the tropics trees flush and flower each in its own time.
  const glm::vec3 flush = 1.0F + biome.tropical * (glm::vec3(0.14F, 0, 0.14F) +
                                                   smooth_step(0.3F, 0.5F, share(25)) * glm::vec3(0.55F, 0.2F, 0.2F));
  if (species == kAcaciaTree)
    return tint * flush * glm::mix(glm::vec3(0.68F, 0.9F, 0.72F), glm::vec3(1), saturate(2 * biome.arid));
  if (species != kShrub) return tint * sere * flush;
  const float heath = (1 - spot.cover.woods) * (1 - spot.cover.farmed) * smooth_step(-0.1F, 0.5F, share(25));
  return tint * sere * (1.0F + std::max(biome.arid, 0.6F * heath) * glm::vec3(0.75F, 0.25F, 0.8F));
}

/// On the finest mesh's triangles, whose diagonals alternate.
float Planter::ground_at(glm::vec2 root) const {
  if (patch_.grid.stride > 1) return patch_.height_at(root);
  const glm::ivec2 cell = glm::floor(root);
  const int flip = (cell.x + cell.y) & 1;
  glm::vec2 t = root - glm::vec2(cell);
  if (flip != 0) t.x = 1 - t.x;
  const auto corner = [&](int x, int y) {
    return patch_.heights.clamped(cell.x - patch_.grid.first.x + (x ^ flip), cell.y - patch_.grid.first.y + y);
  };
  const float side = t.x > t.y ? corner(1, 0) : corner(0, 1);
  return corner(0, 0) + std::max(t.x, t.y) * (side - corner(0, 0)) + std::min(t.x, t.y) * (corner(1, 1) - side);
}

void Planter::add(const Spot& spot, Species species, glm::vec2 root, glm::vec2 scale, float lasting) {
  const uint32_t bits = hash(spot.cell.x, spot.cell.y, std::bit_cast<uint32_t>(root.x));
  const glm::vec2 shares = glm::vec2(bits & 31, bits >> 5 & 31) / 31.0F - 0.5F;
  const glm::vec2 size = country_art(rules_.is_winter).nature->plants[species].metres * scale * (1.0F + 0.16F * shares);
  const float steep = glm::length(spot.slope);
  const float sunk = species == kCrag      ? size.y * 0.12F + size.x * 0.42F * std::min(steep, 1.5F)
                     : species == kBoulder ? 0.3F * size.x * steep
                                           : 0.4F * steep;
  const bool is_in_wood = spot.cover.is_deep_in_wood && species != kCrag;
  plants_.push_back({{root, ground_at(root) - sunk},
                     species == kCrag ? lasting : std::min(lasting, std::max(size.x, size.y) / kFewestPlantPixels),
                     size,
                     static_cast<float>(species + (is_in_wood ? Nature::kInWood : 0)) + 0.49F * spot.cover.snow,
                     to_rgba(tint_for(spot, species, bits) * kNeutralTint)});
}

void Planter::plant_wild(glm::ivec2 cell, glm::vec2 root, glm::vec2 slope, const Surroundings& around,
                         const LandCover& cover) {
  const Spot spot{cell, slope, around, cover, root};
  const size_t before = plants_.size();
  plant_tree(spot);
  if (plants_.size() == before && patch_.finest_pixel < lasting_cells(1) * rules_.cell_metres) plant_small(spot);
}

OVERLAND_INLINE_ALL void Planter::plant_cell(glm::ivec2 sample, const Surroundings& around, const LandCover& cover,
                                             const Parcels* parcels) {
  if (cover.shore < -4 || around.settlement < 0) return;
  const Spot spot{patch_.grid.at(sample.x, sample.y), patch_.slopes(sample.x, sample.y), around, cover};
  if (cover.shore < 7 && patch_.grid.stride == 1) plant_reeds(spot);
  if (cover.shore < -1) return;
  if (cover.shares[kBedrock] > 0.5F && spot.rank() == 2) plant_crag(spot);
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
  const float lone = 0.004F + 0.03F * biome.marshy + 0.012F * biome.boreal + 0.05F * saturate(cover.stand);
  const float chance = cover.woods * (0.52F + 0.3F * cover.conifers) * (1 - 0.5F * biome.arid) + open * lone;
  if (!cover.is_orchard && spot.roll(0) >= chance) return;
  const int rank = spot.rank();
  const float lasting = rules_.cell_metres * glm::mix(kLastingCells.at(rank), kLastingCells.at(rank + 1),
                                                      cover.is_deep_in_wood ? spot.roll(5) : 1 - 0.4F * spot.roll(5));
  if (cover.is_orchard) return add(spot, kAppleTree, spot.cell, glm::vec2(0.85F), lasting);
  // Those that last are moved farther, or they would show their lattice.
  const float room = std::min({spot.around.road - 2, cover.shore - 1, spot.around.settlement}) / rules_.cell_metres;
  if (room < 0) return;
  const float reach = std::min(cover.is_deep_in_wood ? static_cast<float>(1 << rank) : 1, 0.7F * room);
  const glm::vec2 root = spot.scattered(6, reach);
  const Species species = tree_for(spot);
  // A tree in the open grows wide and low, and one by the tree line stays small.
  const float size = (0.66F + 0.46F * spot.roll(8)) * (1 - 0.5F * cover.alpine) *
                     (species == kAcaciaTree ? 1 + biome.tropical * (1 - biome.arid) : 1);
  add(spot, species, root, size * glm::vec2(species == kSpruceTree ? 1.1F : 1.24F, 0.85F + 0.2F * cover.woods),
      lasting);
}

/// It outlasts every tree, so crags come first in their group, where `TreePass` looks for them.
void Planter::plant_crag(const Spot& spot) {
  if (std::min({spot.around.road, spot.around.settlement, spot.around.river}) < 30 ||
      spot.roll(18) > 0.45F + 2.5F * spot.cover.stand + 0.5F * (glm::length(spot.slope) - 0.9F))
    return;
  const float steep = std::min(glm::length(spot.slope), 1.5F);
  const glm::vec2 scale = (2.6F + 3.4F * spot.roll(19) * spot.roll(19)) * glm::vec2(1, 0.45F + 0.75F * steep);
  add(spot, kCrag, spot.scattered(20, 4), scale,
      rules_.cell_metres * kLastingCells.back() * (1.01F + 0.1F * spot.roll(5)));
}

/// In still water and at its edge. The sea's shore has boulders where it is steep.
void Planter::plant_reeds(const Spot& spot) {
  const LandCover& cover = spot.cover;
  if (spot.around.road < rules_.cell_metres) return;
  const float lasting = rules_.cell_metres * kLastingCells[1] * (0.7F + 0.3F * spot.roll(14));
  if (cover.shore == spot.around.sea) {
    if (spot.roll(22) < 3 * (cover.stand + glm::length(spot.slope) - 0.08F))
      add(spot, kBoulder, spot.scattered(23), glm::vec2(1, 0.8F) * (0.6F + 2.6F * spot.roll(13) * spot.roll(25)),
          lasting);
  } else if (cover.shore < 4 &&
             spot.roll(22) < (0.1F + 0.9F * spot.around.biome.marshy + cover.stand) * (1 - cover.alpine - cover.snow) -
                                 3 * glm::length(spot.slope) * (1 - spot.around.biome.marshy)) {
    add(spot, kReedBed, spot.scattered(23, 0.5F), glm::vec2(0.9F + 0.7F * spot.roll(13), 0.75F + 0.4F * spot.roll(25)),
        lasting);
  }
}

void Planter::plant_small(const Spot& spot) {
  const LandCover& cover = spot.cover;
  const Biome& biome = spot.around.biome;
  if (std::min(spot.around.road, spot.around.settlement) < rules_.cell_metres || cover.farmed > 0.2F) return;
  const float fringe = 4 * cover.woods * (1 - cover.woods);
  const float fertile =
      (cover.shares[kTurf] + cover.shares[kSoil] + cover.shares[kSnowfield]) * (1 - 0.9F * cover.alpine);
  const float shrubs =
      cover.shore < 3
          ? 0
          : 0.75F * fringe + (0.1F + 0.3F * biome.tropical) * cover.woods +
                fertile * (0.02F + 0.09F * biome.arid + 0.05F * biome.boreal + 0.5F * saturate(-cover.stand - 0.08F));
  const float boulders =
      0.003F + 0.24F * cover.shares[kGravel] + 0.07F * cover.shares[kBedrock] +
      (0.07F * cover.alpine + biome.boreal * (0.02F + 0.25F * saturate(glm::length(spot.slope) - 0.3F))) *
          (1 - cover.shares[kSnowfield]);
  const float roll = spot.roll(10);
  if (roll >= shrubs + boulders * (1 - spot.around.dunes)) return;
  const glm::vec2 root = spot.scattered(11);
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
