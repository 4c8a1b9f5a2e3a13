#include "engine/sources/warcraft/unseen_overlay.h"

#include "formats/warcraft/pathing.h"

namespace overland::warcraft {
namespace {

constexpr Rgba kBlockerColour{255, 50, 200, 220};
constexpr Rgba kEffectColour{70, 230, 255, 220};

}  // namespace

Overlay unseen_overlay() {
  return {
      "invisible", "Objects without a shape", {{kBlockerColour, "blocker, or no model"}, {kEffectColour, "effect"}}};
}

Grid<Rgba> paint_unseen(const MapObjects& objects, const Layout& layout) {
  constexpr int kStride = kTileCells / kPathingCellsPerTile;
  constexpr float kLeastSide = 64;
  Grid<Rgba> cells(layout.cells.x / kStride, layout.cells.y / kStride, kTransparent);
  for (const PlacedObject& object : objects.placed()) {
    const ObjectType& art = *objects.recipe_of(object).type;
    const bool may_be_empty = art.is_invisible() || art.has_own_model;
    if (!may_be_empty || !layout.extent().contains(object.position) || !objects.model(object.model)->meshes.empty())
      continue;
    const bool is_blocker = art.shape == ObjectType::kBlocker;
    const glm::dvec2 half = glm::max(is_blocker ? art.footprint : glm::vec2(0), kLeastSide) / 2.0F - 1.0F;
    const glm::ivec2 first = layout.cell_at(glm::dvec2(object.position) - half) / kStride;
    const glm::ivec2 last = layout.cell_at(glm::dvec2(object.position) + half) / kStride;
    for (int y = first.y; y <= last.y; ++y)
      std::fill(&cells(first.x, y), &cells(last.x, y) + 1, is_blocker ? kBlockerColour : kEffectColour);
  }
  return cells;
}

}  // namespace overland::warcraft
