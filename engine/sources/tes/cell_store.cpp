#include "engine/sources/tes/cell_store.h"

namespace overland::tes {
namespace {

constexpr size_t kCacheBytes = size_t{64} << 20;

}  // namespace

CellStore::CellStore(const LoadOrder& order, const Worldspace& worldspace, const WarningLog& log)
    : order_(order),
      worldspace_(worldspace),
      log_(log),
      is_morrowind_(order.game() == Game::kMorrowind),
      cells_(kCacheBytes),
      summaries_(worldspace.cells.size()) {}

std::shared_ptr<const Cell> CellStore::cell(int number) const {
  return cells_.get(number, [&] { return decode(number); });
}

Cell CellStore::decode(int number) const {
  const CellEntry& entry = worldspace_.cells[number];
  Cell cell = decode_cell(order_, worldspace_.owner, entry.position, {entry.plugin, entry.land});
  if (!cell.checksum_matches)
    log_.add(place_of_cell(order_.plugins[entry.plugin], entry.position) +
             ": its zlib checksum is wrong; the data is used all the same");
  if (!cell.damage.empty()) log_.add(cell.damage + "; it is drawn flat");
  for (int q = 0; q < 4 && is_morrowind_; ++q) cell.quadrants[q] = blend_squares(entry, q);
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
    return owner.land->squares.empty()
               ? 0
               : order_.plugins[owner.plugin].texture_key(owner.land->squares.clamped(square.x, square.y));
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
