#include "engine/sources/tes/land_painter.h"

#include "engine/art/mottling.h"
#include "engine/art/water_colour.h"
#include "engine/sources/tes/land_tears.h"

namespace overland::tes {
namespace {

constexpr int kLayersFromAfar = 5;
constexpr int kCoarsestLayeredLevel = 2;

class LandPainter {
 public:
  LandPainter(LandGrid& land, const LandTextures& textures, const Patch& patch, Surface& surface)
      : land_(land),
        textures_(textures),
        patch_(patch),
        grid_(patch.grid),
        surface_(surface),
        is_finest_(patch.key.level == 0),
        mottling_(patch.grid) {}

  void paint() {
    const int layers = patch_.wants_nature && grid_.stride == 1                           ? kMaxLayers
                       : !patch_.wants_layers || patch_.key.level > kCoarsestLayeredLevel ? 0
                       : is_finest_                                                       ? kMaxLayers
                                                                                          : kLayersFromAfar;
    LayerMixer mixer(surface_, layers);
    surface_.water = {{grid_.count.x, grid_.count.y}, {grid_.count.x, grid_.count.y, kTransparent}};
    if (grid_.stride == 1) surface_.slopes = patch_.slopes;
    if (is_finest_) surface_.torn_heights = patch_.heights;
    for (int j = 0; j < grid_.count.y; ++j) {
      for (int i = 0; i < grid_.count.x; ++i) {
        // A finest chunk shows its own quadrant's data right up to its border, so that every seam in it can be seen.
        const LandGrid::Spot spot =
            is_finest_ ? land_.spot_in(grid_.first, grid_.at(i, j)) : land_.owner_of(grid_.at(i, j));
        if (spot.cell < 0) continue;
        LandGrid::is_coarse(grid_) ? paint_from_summary(spot, i, j, mixer) : paint_from_cell(spot, i, j, mixer);
        add_water(land_.worldspace().cells[spot.cell], i, j);
      }
    }
    mixer.finish();
    hide_quadrants();
    if (!LandGrid::is_coarse(grid_)) mark_tears(land_, patch_, surface_);
  }

 private:
  void add_paint(FormKey texture, int i, int j, float weight, LayerMixer& mixer) {
    auto entry = std::find_if(paints_.begin(), paints_.end(), [&](const auto& each) { return each.first == texture; });
    if (entry == paints_.end()) entry = paints_.emplace(entry, texture, textures_.paint_for(texture));
    const glm::vec2 slope = patch_.slopes(i, j);
    const float steep = smooth_step(0.22F, 0.75F, slope.x * slope.x + slope.y * slope.y);
    const LandPaint& paint = entry->second;
    mixer.add(i, j, paint.is_stand_in ? mottling_.apply(paint.level, i, j) : paint.level, weight * (1 - steep));
    mixer.add(i, j, paint.steep, weight * steep);
  }

  void paint_from_summary(const LandGrid::Spot& spot, int i, int j, LayerMixer& mixer) {
    const SummaryPoint& point = land_.summary(spot);
    add_paint(point.texture, i, j, 1, mixer);
    mixer.finish_sample(i, j, point.colour);
  }

  void paint_from_cell(const LandGrid::Spot& spot, int i, int j, LayerMixer& mixer) {
    const Cell& cell = land_.cell(spot.cell);
    auto [quadrant, within] = land_.store().quadrant_of(spot.vertex - (is_finest_ ? glm::ivec2(i, j) : glm::ivec2(0)));
    if (is_finest_) within = {i, j};
    for (const TextureWeights& each : cell.quadrants[quadrant]) {
      if (const uint8_t weight = each.weights(within.x, within.y); weight > 0)
        add_paint(each.texture, i, j, static_cast<float>(weight) / 255, mixer);
    }
    mixer.finish_sample(i, j, cell.colour(spot.vertex));
    if (is_finest_) surface_.torn_heights(i, j) = land_.height(spot);
    if (grid_.stride > 1 || cell.land.normals.empty()) return;
    const Normal normal = cell.land.normals(spot.vertex.x, spot.vertex.y);
    if (normal[2] > 0) surface_.slopes(i, j) = glm::vec2(normal[0], normal[1]) / static_cast<float>(-normal[2]);
  }

  void add_water(const CellEntry& entry, int i, int j) {
    if (!entry.water_height) return;
    constexpr auto kMetres = static_cast<float>(kMetresPerUnit);
    surface_.water.level(i, j) = *entry.water_height;
    surface_.water.colour(i, j) = natural_water((*entry.water_height - patch_.heights(i, j)) * kMetres,
                                                static_cast<float>(grid_.stride * kVertexSpacing) * kMetres);
  }

  void hide_quadrants() {
    if (grid_.stride > land_.store().cells_across() / 2) return;
    for (int j = 0; j < grid_.count.y - 1; ++j) {
      for (int i = 0; i < grid_.count.x - 1; ++i) {
        const LandGrid::Spot spot = land_.spot_in(grid_.at(i, j), grid_.at(i, j));
        if (spot.cell < 0 ||
            (land_.worldspace().cells[spot.cell].hidden_quadrants >> land_.store().quadrant_of(spot.vertex).first &
             1) == 0)
          continue;
        if (surface_.holes.empty()) surface_.holes = {grid_.count.x - 1, grid_.count.y - 1};
        surface_.holes(i, j) = 1;
      }
    }
  }

  LandGrid& land_;
  const LandTextures& textures_;
  const Patch& patch_;
  const SampleGrid& grid_;
  Surface& surface_;
  bool is_finest_;
  Mottling mottling_;
  std::vector<std::pair<FormKey, LandPaint>> paints_;
};

}  // namespace

void paint_land(LandGrid land, const LandTextures& textures, const Patch& patch, Surface& surface) {
  LandPainter(land, textures, patch, surface).paint();
}

}  // namespace overland::tes
