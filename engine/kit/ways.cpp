#include "engine/kit/ways.h"

#include <numeric>

#include <glm/geometric.hpp>

namespace overland {
namespace {

constexpr float kSquareSamples = 256;

/// Per sample. The three are apart so that a row can be worked on in SIMD.
struct Sums {
  Grid<float> edges;
  Grid<float> weights;
  Grid<float> levels;
};

void add_piece(const WayPiece& piece, const SampleGrid& grid, float reach, Sums& sums) {
  const WayPoint a = piece[0];
  const WayPoint b = piece[1];
  const float margin = reach + std::max(a.half_width, b.half_width) + 1;
  const float per_stride = 1 / static_cast<float>(grid.stride);
  const auto to_grid = [&](glm::vec2 at) { return (at - glm::vec2(grid.first)) * per_stride; };
  const glm::ivec2 first = glm::max(to_grid(glm::min(a.at, b.at) - margin) + 1.0F, 0.0F);
  const glm::ivec2 end = glm::min(glm::ivec2(to_grid(glm::max(a.at, b.at) + margin) + 1.0F), grid.count);
  if (first.x >= end.x || first.y >= end.y) return;
  if (sums.edges.empty())
    sums = {{grid.count.x, grid.count.y, reach}, {grid.count.x, grid.count.y}, {grid.count.x, grid.count.y}};
  const glm::vec2 along = b.at - a.at;
  const float length = glm::length(along);
  const glm::vec2 per_length = along / std::max(length * length, 1e-6F);
  const int first_x = grid.first.x;
  const int stride = grid.stride;
  for (int j = first.y; j < end.y; ++j) {
    const float y = static_cast<float>(grid.y(j)) - a.at.y;
    float* const edges = sums.edges.row(j).data();
    float* const weights = sums.weights.row(j).data();
    float* const levels = sums.levels.row(j).data();
    for (int i = first.x; i < end.x; ++i) {
      const float x = static_cast<float>(first_x + i * stride) - a.at.x;
      const float t = std::min(std::max(x * per_length.x + y * per_length.y, 0.0F), 1.0F);
      const float squared = (x - t * along.x) * (x - t * along.x) + (y - t * along.y) * (y - t * along.y);
      const float edge = std::sqrt(squared) - (a.half_width + t * (b.half_width - a.half_width));
      const float root = std::max(reach - edge, 0.0F) / (squared + 2);
      edges[i] = std::min(edges[i], edge);
      weights[i] += root * root * length;
      levels[i] += root * root * length * (a.level + t * (b.level - a.level));
    }
  }
}

}  // namespace

glm::ivec2 Ways::square_at(glm::vec2 at) { return glm::max(at, 0.0F) / kSquareSamples; }

Ways::Ways(std::span<const WayPiece> pieces) : pieces_(pieces.size()) {
  const auto square_of = [](const WayPiece& piece) { return square_at((piece[0].at + piece[1].at) / 2.0F); };
  for (const WayPiece& piece : pieces) {
    squares_ = glm::max(squares_, square_of(piece) + 1);
    const glm::vec2 half = glm::abs(piece[1].at - piece[0].at) / 2.0F;
    overhang_ = std::max(overhang_, std::max(half.x, half.y) + std::max(piece[0].half_width, piece[1].half_width));
  }
  const auto number_of = [&](const WayPiece& piece) { return square_of(piece).y * squares_.x + square_of(piece).x; };
  starts_.resize(static_cast<size_t>(squares_.x) * squares_.y + 1);
  for (const WayPiece& piece : pieces) ++starts_[number_of(piece)];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (const WayPiece& piece : pieces) pieces_[--starts_[number_of(piece)]] = piece;
}

// Whatever the grid, pieces come in the same order, and one that is out of reach adds exactly nothing.
Grid<Nearness> Ways::around(const SampleGrid& grid, float reach) const {
  Sums sums;
  for_each_near(grid.first, grid.last(), reach, [&](const WayPiece& piece) { add_piece(piece, grid, reach, sums); });
  Grid<Nearness> result(sums.edges.width(), sums.edges.height());
  for (size_t i = 0; i < result.values().size(); ++i)
    result.values()[i] = {sums.edges.values()[i], sums.levels.values()[i] / std::max(sums.weights.values()[i], 1e-30F)};
  return result;
}

}  // namespace overland
