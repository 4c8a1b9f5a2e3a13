#include "engine/chunk/wet_squares.h"

#include <algorithm>

#include <glm/common.hpp>

namespace overland {
namespace {

constexpr int kSquaresAcross = 8;
/// Filtering spreads water a little, and so does the wet sand above it.
constexpr float kShoreSamples = 4;

/// The corners count from 0 to 1 across the chunk.
uint64_t squares_in(glm::vec2 low, glm::vec2 high) {
  const auto square_of = [](glm::vec2 at) {
    return glm::clamp(glm::ivec2(at * float{kSquaresAcross}), 0, kSquaresAcross - 1);
  };
  const glm::ivec2 first = square_of(low);
  const glm::ivec2 last = square_of(high);
  const uint64_t row = (uint64_t{2} << last.x) - (uint64_t{1} << first.x);
  uint64_t bits = 0;
  for (int y = first.y; y <= last.y; ++y) bits |= row << kSquaresAcross * y;
  return bits;
}

}  // namespace

WetSquares::WetSquares(const Grid<Rgba>& colour) {
  const auto is_wet = [](Rgba texel) { return texel.a < 255; };
  const auto cells = static_cast<float>(colour.width() - 1);
  for (int y = 0; y < colour.height(); ++y) {
    const Rgba* const row = &colour(0, y);
    const Rgba* const end = row + colour.width();
    for (const Rgba* first = std::find_if(row, end, is_wet); first != end;) {
      const Rgba* const past = std::find_if_not(first, end, is_wet);
      bits_ |= squares_in((glm::vec2(first - row, y) - kShoreSamples) / cells,
                          (glm::vec2(past - 1 - row, y) + kShoreSamples) / cells);
      first = std::find_if(past, end, is_wet);
    }
  }
}

bool WetSquares::any_in(const SampleGrid& grid, glm::vec2 low, glm::vec2 high) const {
  if (!any()) return false;
  const glm::vec2 first = grid.first;
  const glm::vec2 span = grid.last() - grid.first;
  return (bits_ & squares_in((low - first) / span, (high - first) / span)) != 0;
}

}  // namespace overland
