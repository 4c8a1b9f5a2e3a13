#include "engine/sources/daggerfall/inspect/landscape_views.h"

#include "engine/sources/daggerfall/land/climates.h"
#include "engine/support/colour.h"

namespace overland::daggerfall {
namespace {

enum View : uint8_t { kFlattening, kClimates, kRegions };

constexpr uint8_t kAlpha = 190;
constexpr Rgba kLevelled{235, 70, 50, kAlpha};
constexpr Rgba kEased{250, 215, 80, kAlpha};
constexpr Rgba kUntouched{60, 100, 220, kAlpha};

}  // namespace

std::vector<Overlay> landscape_overlays(const Landscape& landscape) {
  std::vector<Overlay> overlays{{"flattening",
                                 "How far each location's scale map pulls the ground to its level",
                                 {{kLevelled, "all the way"}, {kEased, "half"}, {kUntouched, "not at all"}}},
                                {"climate", "Each map pixel's stored climate", {}},
                                {"region", "A colour for each region; the inspector names it", {}}};
  for (int id = kOcean; id <= kHauntedWoodland; ++id)
    overlays[kClimates].legend.push_back(
        {distinct_colour(id - kOcean, kAlpha), std::string(climate_of(static_cast<uint8_t>(id)).name)});
  if (landscape.region.empty()) overlays.pop_back();
  return overlays;
}

Rgba landscape_overlay_at(const Landscape& landscape, const Sites& sites, int overlay, glm::ivec2 tile) {
  const glm::ivec2 pixel = tile / kPixelTiles;
  if (overlay == kFlattening) {
    const Site* site = sites.at(pixel);
    if (site == nullptr) return kTransparent;
    const float weight = site->scale_map.weight(tile - site->corner);
    return to_rgba(glm::mix(to_vec3(kEased), to_vec3(weight > 0.5F ? kLevelled : kUntouched), std::abs(2 * weight - 1)),
                   kAlpha);
  }
  const Grid<uint8_t>& map = overlay == kClimates ? landscape.climate : landscape.region;
  if (map.empty()) return kTransparent;
  const uint8_t id = map(pixel.x, landscape.height() - 1 - pixel.y);
  if (overlay == kClimates) return id >= kOcean ? distinct_colour(id - kOcean, kAlpha) : kTransparent;
  return id < landscape.region_names.size() ? distinct_colour(id, kAlpha) : kTransparent;
}

}  // namespace overland::daggerfall
