#include "engine/sources/tes/land_prints.h"

#include "engine/support/digest.h"

namespace overland::tes {
namespace {

/// Form ids change with the list of masters, so only the part within their plugin counts.
FormKey comparable(FormKey texture) { return (texture & kNamedRecord) != 0 ? texture : texture & kOwnIdMask; }

/// The squares as stored. Blended, they would also change with the cells around.
uint64_t hash_squares(const Plugin& plugin, const Grid<uint16_t>& squares) {
  constexpr size_t kSquares = 256;
  Digest digest;
  for (size_t i = 0; i < kSquares; ++i)
    digest.add(comparable(plugin.texture_key(squares.empty() ? 0 : squares.values()[i])));
  return digest.value();
}

/// Layers have no order, and empty ones do not count.
uint64_t hash_layers(const Cell& cell) {
  uint64_t sum = 0;
  for (size_t quadrant = 0; quadrant < cell.quadrants.size(); ++quadrant) {
    for (const TextureWeights& layer : cell.quadrants.at(quadrant)) {
      const std::span<const uint8_t> weights = layer.weights.values();
      if (std::any_of(weights.begin(), weights.end(), [](uint8_t weight) { return weight > 0; }))
        sum += Digest().add(quadrant, comparable(layer.texture)).add_bytes(weights).value();
    }
  }
  return sum;
}

}  // namespace

std::vector<Fingerprint> fingerprint_cell(const Plugin& plugin, const CellEntry& entry, const Cell& cell) {
  return {{"heights", Digest().add_bytes(cell.land.heights.values()).value()},
          {"textures",
           plugin.header.game == Game::kMorrowind ? hash_squares(plugin, entry.land->squares) : hash_layers(cell)},
          {"colours", Digest().add_bytes(cell.land.colours.values()).value()},
          {"normals", Digest().add_bytes(cell.land.normals.values()).value()},
          {"water", entry.water_height ? Digest().add(*entry.water_height + 0.0F).value() : 0},  // -0 + 0 is 0
          {"hidden", entry.hidden_quadrants}};
}

}  // namespace overland::tes
