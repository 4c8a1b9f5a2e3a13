#include "engine/sources/tes/cell.h"

#include <fmt/core.h>

#include "engine/support/colour.h"

namespace overland::tes {
namespace {

/// A weighted sum, not layer over layer: the base gets what the layers leave.
std::vector<TextureWeights> blend_layers(const Quadrant& quadrant, const Plugin& plugin) {
  std::array<float, size_t{kQuadrantSide} * kQuadrantSide> sums{};
  for (const AlphaLayer& layer : quadrant.layers) {
    for (const Opacity& opacity : layer.opacities) sums[opacity.position] += opacity.value;
  }
  std::vector<TextureWeights> all;
  const std::span<uint8_t> base = weights_for(plugin.texture_key(quadrant.base), kQuadrantSide, all).values();
  for (size_t i = 0; i < sums.size(); ++i) base[i] = to_byte((1 - sums[i]) * 255);
  for (const AlphaLayer& layer : quadrant.layers) {
    const std::span<uint8_t> weights = weights_for(plugin.texture_key(layer.texture), kQuadrantSide, all).values();
    for (const auto& [position, value] : layer.opacities) {
      weights[position] = to_byte(static_cast<float>(weights[position]) + value * 255 / std::max(sums[position], 1.0F));
    }
  }
  return all;
}

}  // namespace

float Cell::height_at(glm::ivec2 position, glm::dvec2 point) const {
  const int across = land.heights.width() - 1;
  const glm::dvec2 on_grid = glm::clamp(point / kVertexSpacing - glm::dvec2(position * across), 0.0, 1.0 * across);
  const glm::ivec2 quad = glm::min(glm::ivec2(on_grid), across - 1);
  glm::vec2 within = on_grid - glm::dvec2(quad);
  // Diagonals alternate as on a chessboard. Mirrored, the odd ones also run from south-west to north-east.
  const bool is_mirrored = (quad.x + quad.y) % 2 == 1;
  if (is_mirrored) within.x = 1 - within.x;
  const auto corner = [&](int x, int y) { return land.heights(quad.x + (is_mirrored ? 1 - x : x), quad.y + y); };
  const float beside = within.x > within.y ? corner(1, 0) : corner(0, 1);
  return corner(0, 0) + (beside - corner(0, 0)) * std::max(within.x, within.y) +
         (corner(1, 1) - beside) * std::min(within.x, within.y);
}

glm::dvec3 Cell::point_of(glm::ivec2 position, glm::ivec2 vertex) const {
  return {glm::dvec2(position * (land.heights.width() - 1) + vertex) * kVertexSpacing,
          land.heights(vertex.x, vertex.y)};
}

size_t Cell::bytes() const {
  size_t sum = sizeof(Cell) + land.heights.bytes() + land.deltas.bytes() + land.normals.bytes() + land.colours.bytes();
  for (size_t q = 0; q < quadrants.size(); ++q) {
    for (const TextureWeights& each : quadrants[q]) sum += each.weights.bytes();
    for (const AlphaLayer& layer : land.quadrants[q].layers) sum += layer.opacities.capacity() * sizeof(Opacity);
  }
  return sum;
}

Grid<uint8_t>& weights_for(FormKey texture, int side, std::vector<TextureWeights>& all) {
  const auto found =
      std::find_if(all.begin(), all.end(), [&](const TextureWeights& each) { return each.texture == texture; });
  return (found != all.end() ? *found : all.emplace_back(TextureWeights{texture, {side, side}})).weights;
}

std::string place_of_cell(const Plugin& plugin, glm::ivec2 position) {
  return fmt::format("{}: cell {},{}", plugin.file->path().string(), position.x, position.y);
}

Cell decode_cell(const LoadOrder& order, const MergedWorld& world, glm::ivec2 position, const LandVersion& version) {
  const Plugin& plugin = order.plugins[version.plugin];
  const bool is_morrowind = plugin.header.game == Game::kMorrowind;
  const Bytes stored = plugin.file->read(version.land->place);
  const std::string where = place_of_cell(plugin, position);
  Cell cell;
  try {
    const Inflated body = unpack_body(stored, version.land->place.is_compressed, where);
    cell.land = decode_land(body.bytes, where, is_morrowind);
    cell.checksum_matches = body.checksum_matches;
  } catch (const InputError& error) {
    cell.damage = error.what();
  }
  cell.stores_heights = !cell.land.heights.empty();
  if (!cell.stores_heights)
    cell.land.heights = {land_side(is_morrowind), land_side(is_morrowind), world.record.land_height};
  for (int q = 0; q < 4 && !is_morrowind; ++q) cell.quadrants[q] = blend_layers(cell.land.quadrants[q], plugin);
  return cell;
}

}  // namespace overland::tes
