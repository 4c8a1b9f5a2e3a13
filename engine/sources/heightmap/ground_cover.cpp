#include "engine/sources/heightmap/ground_cover.h"

#include <cmath>

#include <glm/trigonometric.hpp>

#include "engine/art/patterns.h"
#include "engine/art/water_colour.h"
#include "engine/kit/landform.h"
#include "engine/nature/wilds.h"
#include "engine/support/image_filters.h"
#include "engine/support/parallel.h"

namespace overland::heightmap {
namespace {

enum Cover : uint8_t { kMeadow, kForest, kScree, kRock, kSnow, kCoverCount };

struct Palette {
  std::array<Look, kCoverCount> looks;
  Rgba dry_meadow;
  Rgba dry_forest;
};

constexpr Palette bare(uint32_t dust, uint32_t pale_dust, uint32_t gravel, uint32_t scree, uint32_t rock) {
  return {{{{Pattern::kDirt, rgb(dust)},
            {Pattern::kRoughDirt, rgb(gravel)},
            {Pattern::kScree, rgb(scree)},
            {Pattern::kOutcrop, rgb(rock)},
            {Pattern::kDirt, rgb(pale_dust)}}},
          rgb(pale_dust),
          rgb(dust)};
}

/// By `Landscape`.
constexpr std::array<Palette, 4> kPalettes{{{{{{Pattern::kPasture, rgb(0x56683A)},
                                               {Pattern::kCanopy, rgb(0x32452C)},
                                               {Pattern::kScree, rgb(0x8E877A)},
                                               {Pattern::kOutcrop, rgb(0x726C64)},
                                               {Pattern::kSnow, rgb(0xE0E4EC)}}},
                                             rgb(0x7A7650),
                                             rgb(0x485632)},
                                            bare(0xB89A70, 0xCDB088, 0x9C8260, 0xA08468, 0x86644C),
                                            bare(0x787775, 0x858481, 0x706F6E, 0x8A8987, 0x6C6B6A),
                                            bare(0xA06C46, 0xB47E52, 0x8A5E42, 0x8E6448, 0x6E4E3C)}};
constexpr Rgba kShallows = rgb(0x2C6474);
constexpr int kPictureSide = 256;
constexpr int kSkyReach = 256;  ///< samples

/// Frays the borders between covers. In a fine survey, woods as small as its cells would hide the ground's shape.
std::array<Octave, 4> patchiness_at(double spacing) {
  const double scale = std::clamp(spacing / 8, 0.05, 1.0);
  const auto fine = static_cast<float>(std::sqrt(scale));
  return {{{{0.012 * scale, 1}, 0.7F},
           {{0.04 * scale, 2}, 0.7F},
           {{0.13 * scale, 3}, 0.6F * fine},
           {{0.37 * scale, 4}, 0.55F * fine}}};
}

/// The lowest tree and snow lines of real mountains, in metres.
glm::vec2 least_true_lines(std::optional<double> latitude) {
  constexpr glm::vec2 kAnywhere(1250, 1750);
  constexpr glm::vec2 kAtTheEquator(3300, 4500);
  return latitude ? kAtTheEquator * static_cast<float>(std::pow(std::cos(glm::radians(*latitude)), 2)) : kAnywhere;
}

/// What decides the cover of a sample.
struct Site {
  float over_trees;  ///< in belts, like the next
  float over_snow;
  float steepness;
  float sunny;  ///< the slope towards the noon sun
  float hollow;
  float patch;  ///< noise
};

/// They add up to 1. Woods like damp and shaded slopes, and leave level ground to fields. Scree gathers under rock, and
/// snow lasts in gullies and in shade. All weights and thresholds are by eye.
inline std::array<float, kCoverCount> cover_shares(const Site& at) {
  const float alpine = smooth_step(-1.2F, 1.2F, at.over_trees);
  const float snow = smooth_step(
      -0.2F, 0.25F,
      at.over_snow + 1.1F * at.patch + 3 * at.hollow - 0.8F * at.sunny - 2 * std::max(at.steepness - 0.7F, 0.0F));
  const float rock = smooth_step(0.86F, 1.06F, at.steepness + 0.3F * at.patch - 0.9F * at.hollow + 0.3F * alpine);
  const float scree = smooth_step(
      0.88F, 1.12F, 0.6F * at.steepness + 0.4F * at.patch + 0.4F * at.hollow + 0.45F * alpine + 0.12F * at.over_trees);
  const float forest = smooth_step(-0.2F, 0.2F,
                                   at.patch + 1.3F * std::min(at.steepness, 0.3F) + 1.3F * at.hollow - 0.3F * at.sunny -
                                       0.15F - 0.6F * std::max(at.over_trees + 0.6F, 0.0F));
  const float soft = (1 - snow) * (1 - rock) * (1 - scree);
  return {soft * (1 - forest), soft * forest, (1 - snow) * (1 - rock) * scree, (1 - snow) * rock, snow};
}

}  // namespace

GroundCover::GroundCover(const FilledHeights& filled, double spacing, bool has_true_heights,
                         std::optional<double> latitude)
    : landscape_(filled.landscape()),
      sea_(filled.sea()),
      spacing_(spacing),
      patchiness_(patchiness_at(spacing)),
      sun_side_(latitude.value_or(0) < 0 ? -1 : 1) {
  // However they are spread, real hills are green, and so is a map whose relief is a few metres.
  constexpr glm::vec2 kLeastLinesOverFoot(150, 300);
  const float low = filled.land_percentile(0.01);
  const float high = filled.land_percentile(0.998);
  const glm::vec2 least =
      has_true_heights ? glm::max(least_true_lines(latitude), kLeastLinesOverFoot) : low + kLeastLinesOverFoot;
  tree_line_ = std::max(glm::mix(low, high, 0.66F), least.x);
  snow_line_ = std::max(glm::mix(low, high, 0.86F), least.y);
  belt_ = (snow_line_ - tree_line_) * 0.6F;
  if (landscape_ != Landscape::kGreen) snow_line_ = 1e9F;
}

GroundArt GroundCover::paint_art() const {
  constexpr double kRepeatMetres = 220;  // at which the crowns in the canopy have their true size
  GroundArt art;
  art.pictures.resize(kCoverCount + 1);
  parallel_for(art.pictures.size(), [&](size_t i) {
    art.pictures[i] = i < kCoverCount
                          ? paint_pattern(kPalettes.at(static_cast<size_t>(landscape_)).looks.at(i), kPictureSide, 1)
                          : opaque(paint_pattern({Pattern::kDirt, rgb(0x808080)}, kPictureSide, 1));
  });
  art.grain = kCoverCount;
  art.layer_repeat = std::clamp(kRepeatMetres, 5 * spacing_, 16 * spacing_);
  art.is_generated = art.layers_interlock = true;
  art.takes_nature = spacing_ <= Wilds::kWidestCellMetres;
  return art;
}

void GroundCover::paint(const Source& source, const Patch& patch, Surface& surface) const {
  const Layout& layout = source.world().layout;
  const bool has_plants = patch.wants_nature && landscape_ == Landscape::kGreen && bears_wilds(layout, patch);
  paint_cover(source, patch, has_plants || (patch.wants_layers && patch.grid.stride == 1), surface);
  if (!patch.wants_nature) return;
  std::array<Pattern, kCoverCount> patterns{};
  for (size_t i = 0; i < patterns.size(); ++i)
    patterns.at(i) = kPalettes.at(static_cast<size_t>(landscape_)).looks.at(i).pattern;
  // Where the broadleaved trees end is by eye.
  if (has_plants)
    plant_wilds(layout, patch, patterns, {{}, tree_line_ - std::min(3 * belt_, 1100.0F), tree_line_}, surface);
  lay_country(source.world(), patch, patterns, surface);
}

void GroundCover::paint_cover(const Source& source, const Patch& patch, bool has_layers, Surface& surface) const {
  const Palette palette = kPalettes.at(static_cast<size_t>(landscape_));
  const Landform landform(source, patch, kSkyReach);
  const Grid<float> hollows = landform.hollows();
  const Grid<float> patches = sample_fractal(patchiness_, patch.grid);
  // Samples that are far apart miss the steepest parts.
  const auto gain = static_cast<float>(std::pow(std::max(spacing_ * patch.grid.stride / 20, 1.0), 0.2));
  const float per_belt = 1 / belt_;
  const int width = patch.grid.count.x;
  // Also those that a chunk has none of, since chunks with the same layers share a draw.
  for (int cover = 0; cover < kCoverCount && has_layers; ++cover)
    surface.layers.push_back({cover, {width, patch.grid.count.y}});
  // Row by row and cover by cover, so that the compiler can work on several samples at once.
  std::array<std::array<float, kChunkCells + 1>, kCoverCount> shares;
  std::array<float, kChunkCells + 1> dryness;
  for (int y = 0; y < patch.grid.count.y; ++y) {
    const float* heights = &patch.heights(0, y);
    const glm::vec2* slopes = &patch.slopes(0, y);
    const float* frays = &patches(0, y);
    const float* dips = &hollows(0, y);
    const glm::vec3 lines(tree_line_, snow_line_, sun_side_ * gain);
    for (int x = 0; x < width; ++x) {
      const Site site{(heights[x] - lines.x) * per_belt,
                      (heights[x] - lines.y) * per_belt,
                      gain * std::sqrt(slopes[x].x * slopes[x].x + slopes[x].y * slopes[x].y),
                      lines.z * slopes[x].y,
                      gain * dips[x],
                      frays[x]};
      const std::array<float, kCoverCount> here = cover_shares(site);
      for (int cover = 0; cover < kCoverCount; ++cover) shares[cover][x] = here[cover];
      dryness[x] = saturate(0.35F + 0.5F * smooth_step(-2, 0.8F, site.over_trees) + 0.5F * site.sunny -
                            1.4F * site.hollow - 0.9F * site.patch);
    }
    Rgba* texels = &surface.colour(0, y);
    for (int x = 0; x < width; ++x) {
      texels[x] = to_rgba(glm::mix(to_vec3(palette.looks[kMeadow].colour), to_vec3(palette.dry_meadow), dryness[x]) *
                              shares[kMeadow][x] +
                          glm::mix(to_vec3(palette.looks[kForest].colour), to_vec3(palette.dry_forest), dryness[x]) *
                              shares[kForest][x] +
                          to_vec3(palette.looks[kScree].colour) * shares[kScree][x] +
                          to_vec3(palette.looks[kRock].colour) * (shares[kRock][x] * (1 + 0.4F * frays[x])) +
                          to_vec3(palette.looks[kSnow].colour) * shares[kSnow][x]);
    }
    for (Layer& layer : surface.layers)
      std::transform(shares[layer.picture].begin(), shares[layer.picture].begin() + width, &layer.weights(0, y),
                     [](float share) { return to_byte(share * 255); });
  }
  landform.shade(surface.colour);
  if (sea_ != Sea::kNone) add_sea(patch, surface);
}

void GroundCover::add_sea(const Patch& patch, Surface& surface) const {
  constexpr Rgba kSeaFloor = rgb(0x8A8260);
  const glm::ivec2 count = patch.grid.count;
  if (sea_ == Sea::kDeep) surface.water = {{count.x, count.y}, {count.x, count.y}};
  for (int y = 0; y < count.y; ++y) {
    for (int x = 0; x < count.x; ++x) {
      const float height = patch.heights(x, y);
      if (sea_ == Sea::kDeep) {
        const auto cell = static_cast<float>(spacing_ * patch.grid.stride);
        surface.water.colour(x, y) = natural_water(-height, cell);
        if (height < 0) surface.colour(x, y) = kSeaFloor;
      } else if (height <= 0) {
        // A level sea has a slope only beside land.
        surface.colour(x, y) = to_rgba(to_vec3(patch.slopes(x, y) == glm::vec2(0) ? kSeaColour : kShallows), 0);
      }
    }
  }
}

}  // namespace overland::heightmap
