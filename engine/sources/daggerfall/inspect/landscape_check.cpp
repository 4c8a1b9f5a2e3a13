#include "engine/sources/daggerfall/inspect/landscape_check.h"

#include <fmt/core.h>

#include "engine/kit/spikes.h"
#include "engine/sources/daggerfall/land/climates.h"
#include "formats/text/text.h"

namespace overland::daggerfall {
namespace {

void check_site(const Landscape& landscape, const Sites& sites, const Site& site, Findings& findings) {
  const Location& location = *site.location;
  const glm::dvec3 at(glm::dvec2(site.corner + kPixelTiles / 2) * kTileMetres, sites.level(site) * kMetresPerHeight);
  const auto report = [&](const char* kind, const std::string& fault) {
    findings.add({kind,
                  at,
                  fmt::format("{} at pixel {},{} {}", location.name, location.pixel_x, location.pixel_y, fault),
                  kPixelMetres / 2,
                  0,
                  {{"pixel", Value::List{location.pixel_x, location.pixel_y}}}});
  };
  if (const int elevation = landscape.woods.elevation(location.pixel_x, location.pixel_y);
      elevation <= kHighestSeaElevation) {
    report("location_under_water", fmt::format("is in the sea: its elevation is {}", elevation));
  }
  for (size_t i = 0; i < site.blocks.size() && !landscape.blocks.empty(); ++i) {
    if (site.blocks[i] == nullptr) {
      report("missing_block", "uses the block " + to_utf8(location.blocks[i]) + ", which is not there");
      continue;
    }
    const auto tiles = site.blocks[i]->tiles.values();
    if (const auto odd =
            std::find_if(tiles.begin(), tiles.end(), [](TileByte tile) { return tile.is_wild() && tile != kWildTile; });
        odd != tiles.end()) {
      report("texture_out_of_range", fmt::format("has ground record {} in {}; a set has {}", odd->record(),
                                                 to_utf8(location.blocks[i]), kGroundRecords));
    }
  }
}

}  // namespace

std::optional<std::string> ceiling_warning(const Landscape& landscape, const HeightField& field) {
  size_t cut = 0;
  float highest = 0;
  for (int y = 0; y < landscape.height() && landscape.style.ceiling < kNoCeiling; ++y) {
    for (int x = 0; x < landscape.width(); ++x) {
      const float height = field.stored_height(x, y);
      cut += height > landscape.style.ceiling ? 1 : 0;
      highest = std::max(highest, height);
    }
  }
  if (cut <= 1) return std::nullopt;
  return fmt::format("{}: {} map pixels rise above {:g} m and are cut flat there; --ceiling {:.0f} keeps them whole",
                     landscape.woods_file.empty() ? landscape.name : landscape.woods_file, grouped(cut),
                     landscape.style.ceiling * kMetresPerHeight,
                     std::ceil(highest * kMetresPerHeight * 1.15F / 100) * 100);
}

void check_landscape(const Landscape& landscape, const HeightField& field, const Sites& sites, Findings& findings) {
  findings.look_for({"spike", "location_under_water", "missing_block", "texture_out_of_range", "unknown_climate"});
  const Grid<uint8_t>& stored = landscape.woods.elevation;
  const auto report = [&](const char* kind, glm::ivec2 pixel, const std::string& fault, double severity) {
    // A pixel's elevation lands on its south-east corner. Half a tile inside that is still the pixel itself.
    const glm::dvec2 corner =
        (glm::dvec2(pixel.x + 1, stored.height() - 1 - pixel.y) * double{kPixelTiles} + glm::dvec2(-0.5, 0.5)) *
        kTileMetres;
    findings.add({kind,
                  {corner, field.pixel_height(pixel.x, pixel.y) * kMetresPerHeight},
                  fmt::format("pixel {},{} {}", pixel.x, pixel.y, fault),
                  3 * kPixelMetres,
                  severity,
                  {{"pixel", Value::List{pixel.x, pixel.y}}}});
  };
  for (const auto& [pixel, excess] : spikes_in(stored)) {
    report("spike", pixel, fmt::format("has elevation {}, which {}", stored(pixel.x, pixel.y), spike_wording(excess)),
           std::abs(excess));
  }
  for (int i = 0; i < std::ssize(landscape.climate.values()); ++i) {
    const int id = landscape.climate.values()[i];
    if (id < kOcean || id > kHauntedWoodland)
      report("unknown_climate", {i % stored.width(), i / stored.width()}, fmt::format("has climate {}", id), 0);
  }
  for (const Site& site : sites.all()) check_site(landscape, sites, site, findings);
}

}  // namespace overland::daggerfall
