#include "engine/sources/warcraft/trees.h"

#include "engine/kit/noise.h"
#include "engine/sources/warcraft/map_painter.h"
#include "engine/support/colour.h"

namespace overland::warcraft {
namespace {

constexpr int kVariations = 3;
constexpr float kTreeUnits = 290;
constexpr float kSmallestPixels = 4;

}  // namespace

Trees::Trees(const Map& map, const Relief& relief, const Layout& layout) {
  Grid<float> ground(1, 1);
  for (const Doodad& doodad : map.doodads) {
    const std::optional<PlantLook> look = tree_kind(doodad.type);
    if (!look || doodad.life == 0 || !layout.extent().contains({doodad.x, doodad.y}) || !(doodad.scale > 0)) continue;
    const auto kind = std::find(looks_.begin(), looks_.end(), *look) - looks_.begin();
    if (kind == std::ssize(looks_)) looks_.push_back(*look);
    const glm::ivec2 sample = glm::min(glm::ivec2(glm::round(layout.to_grid({doodad.x, doodad.y}))), layout.cells - 1);
    relief.sample({.first = sample}, ground);
    const float height = kTreeUnits * std::min(doodad.scale, 4.0F) * (look->shape == PlantShape::kConifer ? 1.15F : 1);
    const float chance = hash_unit(sample.x, sample.y, 0);
    plants_.push_back(
        {.root = {sample, ground(0, 0)},
         .gone_at = height / kSmallestPixels * (0.7F + 0.6F * chance),
         .size = {height * plant_aspect(look->shape), height},
         .picture = static_cast<float>(kind * kVariations + doodad.variation % kVariations),
         .tint = to_rgba(glm::vec3(kNeutralTint * (0.74F + 0.24F * chance) *
                                   (is_out_of_bounds(map.terrain, sample / kTileCells) ? kOutOfBoundsShade : 1)))});
  }
  std::stable_sort(plants_.begin(), plants_.end(), [](const Plant& a, const Plant& b) { return a.root.y < b.root.y; });
}

std::vector<Image> Trees::paint_pictures() const {
  std::vector<Image> pictures;
  for (const PlantLook& look : looks_) {
    for (uint32_t variation = 0; variation < kVariations; ++variation) pictures.push_back(paint_plant(look, variation));
  }
  return pictures;
}

void Trees::add_to(const Patch& patch, Surface& surface) const {
  const SampleGrid& grid = patch.grid;
  const auto from_row = [&](int y) {
    return std::lower_bound(plants_.begin(), plants_.end(), static_cast<float>(y),
                            [](const Plant& plant, float row) { return plant.root.y < row; });
  };
  for (const Plant& plant : std::span(from_row(grid.first.y), from_row(grid.last().y))) {
    const glm::ivec2 sample = plant.root;
    if (sample.x < grid.first.x || sample.x >= grid.last().x) continue;
    if (patch.wants_props) surface.plants.push_back(plant);
    if (grid.stride < kTileCells) continue;
    const glm::ivec2 texel = (sample - grid.first + grid.stride / 2) / grid.stride;
    Rgba& colour = surface.colour(texel.x, texel.y);
    const float covered =
        0.7F * static_cast<float>(kTileCells * kTileCells) / static_cast<float>(grid.stride * grid.stride);
    colour = to_rgba(glm::mix(
        to_vec3(colour), to_vec3(looks_[static_cast<size_t>(plant.picture) / kVariations].foliage) * 0.8F, covered));
  }
}

}  // namespace overland::warcraft
