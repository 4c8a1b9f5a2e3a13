#include "engine/nature/wilds.h"

#include <utility>

#include "engine/kit/noise.h"
#include "engine/nature/planting.h"
#include "engine/support/colour.h"

namespace overland {
namespace {

using LayerShares = std::array<float, kCountryLayers>;

/// The layer that is most like a pattern, and how much turf is mixed into it.
std::pair<CountryLayer, float> likeness_of(Pattern pattern) {
  switch (pattern) {
    case Pattern::kGrass:
    case Pattern::kPasture:
    case Pattern::kVines: return {kTurf, 0};
    case Pattern::kGrassyDirt: return {kSoil, 0.55F};
    case Pattern::kLeaves:
    case Pattern::kCanopy: return {kWoodFloor, 0};
    case Pattern::kCrops: return {kCropland, 0};
    case Pattern::kSand: return {kSands, 0};
    case Pattern::kGravel:
    case Pattern::kScree: return {kGravel, 0};
    case Pattern::kRock:
    case Pattern::kCrag:
    case Pattern::kOutcrop:
    case Pattern::kLava:
    case Pattern::kLavaCracks: return {kBedrock, 0};
    case Pattern::kSnow:
    case Pattern::kRockySnow:
    case Pattern::kIce: return {kSnowfield, 0};
    default: return {is_paving(pattern) ? kPaving : kSoil, 0};
  }
}

/// Adds `gain` times those of a sample.
void add_shares(const Surface& surface, std::span<const Pattern> patterns, glm::ivec2 sample, float gain,
                LayerShares& shares) {
  for (const Layer& layer : surface.layers) {
    const float weight = static_cast<float>(layer.weights.clamped(sample.x, sample.y)) * (gain / 255);
    if (weight == 0) continue;
    const auto [like, turf] = likeness_of(patterns[layer.picture]);
    shares.at(like) += weight * (1 - turf);
    shares[kTurf] += weight * turf;
  }
}

bool is_wet(const Surface& surface, glm::ivec2 sample) {
  return surface.colour.clamped(sample.x, sample.y).a < 128 ||
         (!surface.water.colour.empty() && surface.water.colour.clamped(sample.x, sample.y).a > 0);
}

float pitch_on(const Layout& layout) {
  constexpr double kUsualMetres = 6.4;
  constexpr double kMostAcrossACell = 4;
  return static_cast<float>(std::max(kUsualMetres, layout.spacing / kMostAcrossACell));
}

/// Of the lattice: those between have gone wherever the patch is drawn. 0 if all have.
int lattice_stride(const Layout& layout, const Patch& patch) {
  for (int stride = 1; stride <= Planter::kCoarsestStride; stride *= 2) {
    if (Planter::lasting_cells(stride) * pitch_on(layout) > patch.finest_pixel) return stride;
  }
  return 0;
}

}  // namespace

bool bears_wilds(const Layout& layout, const Patch& patch) {
  return patch.wants_props && lattice_stride(layout, patch) > 0;
}

void plant_wilds(const Layout& layout, const Patch& patch, std::span<const Pattern> patterns, const Wilds& wilds,
                 Surface& surface) {
  constexpr NoiseField kStands(0.012, 220);
  if (!bears_wilds(layout, patch)) return;
  const int stride = lattice_stride(layout, patch);
  const SampleGrid& grid = patch.grid;
  const CountryRules rules{.cell_metres = pitch_on(layout)};
  const Surroundings around{.biome = wilds.biome};
  Planter planter(patch, rules, surface.plants);
  const glm::dvec2 pitch = double{rules.cell_metres} / layout.cell_size();  // in samples
  // Those that last are moved farther, or they would show their lattice.
  const glm::ivec2 first = glm::max(glm::ivec2(glm::dvec2(grid.first) / pitch) - 3, 0) / stride * stride;
  const glm::ivec2 last = glm::dvec2(grid.last()) / pitch;
  for (int y = first.y; y <= last.y; y += stride) {
    for (int x = first.x; x <= last.x; x += stride) {
      const glm::dvec2 jitter(hash_unit(x, y, 221), hash_unit(x, y, 222));
      const glm::vec2 root = (glm::dvec2(x, y) + jitter * ((x | y) % 4 == 0   ? 3.0
                                                           : (x | y) % 2 == 0 ? 2.0
                                                                              : 1.0)) *
                             pitch;
      const glm::vec2 local = (root - glm::vec2(grid.first)) / static_cast<float>(grid.stride);
      const glm::ivec2 cell = glm::floor(local);
      if (glm::clamp(cell, glm::ivec2(0), grid.count - 2) != cell) continue;
      LandCover cover{.stand = kStands.at(x, y)};
      bool is_dry = true;
      for (const glm::ivec2 corner : {glm::ivec2(0, 0), {1, 0}, {0, 1}, {1, 1}}) {
        const glm::vec2 weights = 1.0F - glm::abs(local - glm::vec2(cell + corner));
        add_shares(surface, patterns, cell + corner, weights.x * weights.y, cover.shares);
        is_dry &= !is_wet(surface, cell + corner);
      }
      if (!is_dry) continue;
      const float climb =
          (patch.heights(cell.x, cell.y) - wilds.broadleaf_line) / (wilds.tree_line - wilds.broadleaf_line);
      cover.woods = smooth_step(0.3F, 0.6F, cover.shares[kWoodFloor]);
      cover.is_deep_in_wood = cover.shares[kWoodFloor] > 0.9F;
      cover.conifers = smooth_step(0.1F, 0.8F, climb + cover.stand);
      cover.alpine = smooth_step(0.9F, 1.3F, climb);
      cover.snow = cover.shares[kSnowfield];
      planter.plant_wild({x, y}, root, patch.slopes(cell.x, cell.y), around, cover);
    }
  }
}

void lay_country(const World& world, const Patch& patch, std::span<const Pattern> patterns, Surface& surface) {
  constexpr float kHerbHeight = 0.6F;  // of the tallest; by eye
  const glm::ivec2 count = patch.grid.count;
  std::vector<Layer> layers;
  if (patch.grid.stride == 1 && !surface.layers.empty()) {
    for (int layer = 0; layer < kCountryLayers; ++layer) layers.push_back({layer, {count.x, count.y}});
    surface.shores = {count.x, count.y};
  }
  // The waterline lies half way between a wet sample and a dry one.
  const auto step = static_cast<float>(world.layout.spacing * world.metres_per_unit);
  for (int y = 0; y < surface.shores.height(); ++y) {
    for (int x = 0; x < count.x; ++x) {
      LayerShares shares{};
      add_shares(surface, patterns, {x, y}, 1, shares);
      for (Layer& layer : layers) layer.weights(x, y) = to_byte(255 * shares.at(layer.picture));
      const bool wet = is_wet(surface, {x, y});
      const bool is_by_shore = is_wet(surface, {x - 1, y}) != wet || is_wet(surface, {x + 1, y}) != wet ||
                               is_wet(surface, {x, y - 1}) != wet || is_wet(surface, {x, y + 1}) != wet;
      const float shore = (is_by_shore ? std::max(step / 2, 4.0F) / kShoreMetres : 1) * (wet ? -1.0F : 1.0F);
      surface.shores(x, y) =
          to_rgba(127.5F + 127.5F * glm::vec3(shore, 0, 0), 255 * kHerbHeight * (shares[kTurf] + shares[kCropland]));
    }
  }
  surface.layers = std::move(layers);
}

}  // namespace overland
