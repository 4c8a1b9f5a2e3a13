#include "engine/sources/daggerfall/landscape_check.h"

#include <fmt/core.h>

#include "engine/sources/daggerfall/climates.h"
#include "engine/terrain/digest.h"
#include "engine/terrain/spikes.h"
#include "formats/text.h"

namespace overland::daggerfall {
namespace {

constexpr float kLeastSpike = 40;  ///< steps of elevation; about 400 m
constexpr int kHighestSeaElevation = 2;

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
  Grid<float> elevation(stored.width(), stored.height());
  std::copy(stored.values().begin(), stored.values().end(), elevation.values().begin());
  find_spikes(elevation, kLeastSpike, [&](glm::ivec2 pixel, float excess) {
    report("spike", pixel, fmt::format("has elevation {}, which {}", stored(pixel.x, pixel.y), spike_wording(excess)),
           std::abs(excess));
  });
  for (int i = 0; i < std::ssize(landscape.climate.values()); ++i) {
    const int id = landscape.climate.values()[i];
    if (id < kOcean || id > kHauntedWoodland)
      report("unknown_climate", {i % stored.width(), i / stored.width()}, fmt::format("has climate {}", id), 0);
  }
  for (const Site& site : sites.all()) check_site(landscape, sites, site, findings);
}

PixelPrints::PixelPrints(const Landscape& landscape, const HeightField& field, const Sites& sites)
    : landscape_(landscape), sites_(sites), stored_heights_(landscape.width(), landscape.height()) {
  for (size_t i = 0; i < stored_heights_.values().size(); ++i) {
    stored_heights_.values()[i] =
        Digest().add(field.elevation().values()[i]).add_bytes(std::span(landscape.woods.control.values()[i])).value();
  }
  for (const auto& [name, block] : landscape.blocks) {
    blocks_[&block] = Digest()
                          .add_bytes(block.tiles.values())
                          .add_bytes(block.scenery.values())
                          .add_bytes(block.automap.values())
                          .value();
  }
}

std::vector<Fingerprint> PixelPrints::of(glm::ivec2 pixel) const {
  const int row = landscape_.height() - 1 - pixel.y;
  Digest location;
  if (const Site* site = sites_.at(pixel)) {
    location.add(site->location->name).add(static_cast<int>(site->location->type), site->origin.x, site->origin.y);
    for (const Block* block : site->blocks) location.add(block != nullptr ? blocks_.at(block) : 0);
  }
  Digest heights = location;
  for (int i = 0; i < 16; ++i)
    heights.add(stored_heights_.clamped(pixel.x - 2 + i % 4, row - 2 + i / 4));  // all that the samplers reach
  const auto value_in = [&](const Grid<uint8_t>& grid) { return grid.empty() ? 0U : grid(pixel.x, row); };
  return {{"heights", heights.value()},
          {"location", location.value()},
          {"climate", value_in(landscape_.climate)},
          {"region", value_in(landscape_.region)}};
}

}  // namespace overland::daggerfall
