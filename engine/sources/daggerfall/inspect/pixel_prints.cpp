#include "engine/sources/daggerfall/inspect/pixel_prints.h"

#include "engine/support/digest.h"

namespace overland::daggerfall {

PixelPrints::PixelPrints(const Landscape& landscape, const HeightField& field, const Sites& sites)
    : landscape_(landscape), sites_(sites), stored_heights_(landscape.width(), landscape.height()) {
  for (size_t i = 0; i < stored_heights_.values().size(); ++i) {
    stored_heights_.values()[i] =
        Digest().add(field.elevation().values()[i]).add_bytes(std::span(landscape.woods.control.values()[i])).value();
  }
  for (const auto& [name, block] : landscape.blocks) {
    Digest digest;
    digest.add_bytes(block.tiles.values()).add_bytes(block.scenery.values()).add_bytes(block.automap.values());
    for (const BlockModel& model : block.models) digest.add(model.id, model.angle).add_bytes(std::span(model.position));
    for (const BlockFlat& flat : block.flats) digest.add(flat.picture.packed()).add_bytes(std::span(flat.foot));
    blocks_[&block] = digest.value();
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
