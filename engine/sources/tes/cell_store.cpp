#include "engine/sources/tes/cell_store.h"

#include <fmt/core.h>

#include "engine/support/colour.h"

namespace overland::tes {
namespace {

constexpr size_t kCacheBytes = size_t{64} << 20;

Grid<uint8_t>& weights_for(FormKey texture, int side, std::vector<TextureWeights>& all) {
  const auto found =
      std::find_if(all.begin(), all.end(), [&](const TextureWeights& each) { return each.texture == texture; });
  return (found != all.end() ? *found : all.emplace_back(TextureWeights{texture, {side, side}})).weights;
}

/// A weighted sum, not layer over layer: the base gets what the layers leave.
std::vector<TextureWeights> blend_layers(const Quadrant& quadrant, const Plugin& plugin) {
  std::array<float, size_t{kQuadrantSide} * kQuadrantSide> sums{};
  for (const AlphaLayer& layer : quadrant.layers) {
    for (const Opacity& opacity : layer.opacities) sums[opacity.position] += opacity.value;
  }
  std::vector<TextureWeights> all;
  const std::span<uint8_t> base = weights_for(texture_key(plugin, quadrant.base), kQuadrantSide, all).values();
  for (size_t i = 0; i < sums.size(); ++i) base[i] = to_byte((1 - sums[i]) * 255);
  for (const AlphaLayer& layer : quadrant.layers) {
    const std::span<uint8_t> weights = weights_for(texture_key(plugin, layer.texture), kQuadrantSide, all).values();
    for (const auto& [position, value] : layer.opacities) {
      weights[position] = to_byte(static_cast<float>(weights[position]) + value * 255 / std::max(sums[position], 1.0F));
    }
  }
  return all;
}

}  // namespace

size_t Cell::bytes() const {
  size_t sum = sizeof(Cell) + land.heights.bytes() + land.deltas.bytes() + land.normals.bytes() + land.colours.bytes();
  for (size_t q = 0; q < quadrants.size(); ++q) {
    for (const TextureWeights& each : quadrants[q]) sum += each.weights.bytes();
    for (const AlphaLayer& layer : land.quadrants[q].layers) sum += layer.opacities.capacity() * sizeof(Opacity);
  }
  return sum;
}

CellStore::CellStore(const LoadOrder& order, const Worldspace& worldspace, const WarningLog& log)
    : order_(order),
      worldspace_(worldspace),
      log_(log),
      is_morrowind_(order.game() == Game::kMorrowind),
      cells_(kCacheBytes),
      summaries_(worldspace.cells.size()) {}

std::pair<int, glm::ivec2> CellStore::quadrant_of(glm::ivec2 vertex) const {
  const int half = cells_across() / 2;
  const glm::ivec2 quadrant = glm::min(vertex / half, 1);
  return {quadrant.x + 2 * quadrant.y, vertex - quadrant * half};
}

std::shared_ptr<const Cell> CellStore::cell(int number) const {
  return cells_.get(number, [&] { return decode(number); });
}

Cell CellStore::decode(int number) const {
  const CellEntry& entry = worldspace_.cells[number];
  const InputFile& file = *worldspace_.files[entry.plugin];
  const Bytes stored = file.read(entry.land.place.offset, entry.land.place.size);
  const std::string where = fmt::format("{}: cell {},{}", file.name(), entry.position.x, entry.position.y);
  Cell cell;
  try {
    const Inflated body = unpack_body(stored, entry.land.place.is_compressed, where);
    cell.land = decode_land(body.bytes, where, is_morrowind_);
    cell.checksum_matches = body.checksum_matches;
    if (!body.checksum_matches) log_.add(where + ": its zlib checksum is wrong; the data is used all the same");
  } catch (const InputError& error) {
    cell.damage = error.what();
    log_.add(cell.damage + "; it is drawn flat");
  }
  cell.stores_heights = !cell.land.heights.empty();
  if (!cell.stores_heights) cell.land.heights = {cells_across() + 1, cells_across() + 1, worldspace_.land_height};
  for (int q = 0; q < 4; ++q)
    cell.quadrants[q] =
        is_morrowind_ ? blend_squares(entry, q) : blend_layers(cell.land.quadrants[q], order_.plugins[entry.plugin]);
  return cell;
}

/// Morrowind has one texture to a square of 4 x 4 cells. Each fades into the next, also across the cell's border.
std::vector<TextureWeights> CellStore::blend_squares(const CellEntry& entry, int quadrant) const {
  constexpr int kSquares = 16;
  constexpr int kSquareCells = 4;
  const auto texture_of = [&](glm::ivec2 square) {
    const glm::ivec2 step = (square + kSquares) / kSquares - 1;
    const int other = step == glm::ivec2(0) ? -1 : worldspace_.find(entry.position + step);
    const CellEntry& owner = other >= 0 ? worldspace_.cells[other] : entry;
    if (other >= 0) square -= step * kSquares;
    return owner.land.squares.empty()
               ? 0
               : texture_key(order_.plugins[owner.plugin], owner.land.squares.clamped(square.x, square.y));
  };
  const int half = cells_across() / 2;
  std::vector<TextureWeights> all;
  // Each square's weight is a tent that peaks at its middle and ends at the middles of its neighbours.
  for (int y = -1; y <= half / kSquareCells; ++y) {
    for (int x = -1; x <= half / kSquareCells; ++x) {
      Grid<uint8_t>& weights = weights_for(
          texture_of(glm::ivec2(quadrant & 1, quadrant >> 1) * (kSquares / 2) + glm::ivec2(x, y)), half + 1, all);
      const glm::ivec2 middle = glm::ivec2(x, y) * kSquareCells + kSquareCells / 2;
      for (int j = std::max(middle.y - 3, 0); j <= std::min(middle.y + 3, half); ++j) {
        for (int i = std::max(middle.x - 3, 0); i <= std::min(middle.x + 3, half); ++i) {
          weights(i, j) = static_cast<uint8_t>(
              std::min(weights(i, j) + 16 * (4 - std::abs(i - middle.x)) * (4 - std::abs(j - middle.y)), 255));
        }
      }
    }
  }
  return all;
}

const Grid<SummaryPoint>& CellStore::summary(int number) const {
  return summaries_[number].get([&] {
    // Not through the cache: a far view passes over more cells than it holds, and would push the near ones out.
    const Cell cell = decode(number);
    Grid<SummaryPoint> points(cells_across() / kSummaryStride + 1, cells_across() / kSummaryStride + 1);
    for (int y = 0; y < points.height(); ++y) {
      for (int x = 0; x < points.width(); ++x) {
        const glm::ivec2 vertex = glm::ivec2(x, y) * kSummaryStride;
        const auto [quadrant, within] = quadrant_of(vertex);
        const auto strongest = std::max_element(cell.quadrants[quadrant].begin(), cell.quadrants[quadrant].end(),
                                                [at = within](const TextureWeights& a, const TextureWeights& b) {
                                                  return a.weights(at.x, at.y) < b.weights(at.x, at.y);
                                                });
        points(x, y) = {cell.land.heights(vertex.x, vertex.y), cell.colour(vertex), strongest->texture};
      }
    }
    return points;
  });
}

}  // namespace overland::tes
