#include "engine/sources/warcraft/map_art.h"

#include "engine/sources/warcraft/atlas_cells.h"
#include "engine/support/image_filters.h"
#include "engine/support/parallel.h"

namespace overland::warcraft {
namespace {

constexpr int kUnused = -1;
/// Drivers hold 2,048 pictures. A map that uses more cells than this shares pictures between its variations.
constexpr int kMostCells = 1500;
constexpr int kVariationsThen = 4;
constexpr int kFirstVariation = 16;
constexpr size_t kMostWalls = 15;  // what a point can name

}  // namespace

PictureIndex::PictureIndex(const Map& map, const TileStacks& stacks)
    : numbers_(kAtlasCells, static_cast<int>(map.grounds.size()), kUnused) {
  for (int y = 0; y < map.terrain.points.height() - 1; ++y) {
    for (int x = 0; x < map.terrain.points.width() - 1; ++x) {
      const TileStack stack = stacks.stack_of({x, y});
      for (const AtlasCell layer : stack.layers()) numbers_(layer.cell, layer.texture) = 0;
    }
  }
  const bool is_crowded = std::count(numbers_.values().begin(), numbers_.values().end(), 0) > kMostCells;
  for (int texture = 0; texture < numbers_.height(); ++texture) {
    for (int cell = 0; cell < kAtlasCells; ++cell) {
      if (numbers_(cell, texture) == kUnused) continue;
      const int shared =
          is_crowded && cell >= kFirstVariation + kVariationsThen ? numbers_(cell - kVariationsThen, texture) : kUnused;
      numbers_(cell, texture) = shared != kUnused ? shared : cell_count_++;
    }
  }
}

PictureIndex::Painted PictureIndex::paint(const Map& map) const {
  const size_t walls = std::min(map.cliffs.size(), kMostWalls);
  Painted painted{std::vector<Image>(cell_count_ + walls), std::vector<glm::vec3>(map.grounds.size()),
                  std::vector<glm::vec3>(walls)};
  parallel_for(map.grounds.size() + walls, [&](size_t job) {
    if (job >= map.grounds.size()) {
      const size_t type = job - map.grounds.size();
      painted.wall_colours[type] = mean_colour(painted.pictures[cell_count_ + type] = wall_picture(map.cliffs[type]));
      return;
    }
    const std::span<const int> numbers = numbers_.row(static_cast<int>(job));
    if (std::all_of(numbers.begin(), numbers.end(), [](int number) { return number == kUnused; })) return;
    const AtlasCells cells(map.grounds[job]);
    glm::vec4 sum(0);
    for (int cell = 0; cell < kAtlasCells; ++cell) {
      if (numbers[cell] == kUnused || !painted.pictures[numbers[cell]].empty()) continue;
      sum += mean_colour(painted.pictures[numbers[cell]] = cells.cell(cell));
    }
    painted.ground_colours[job] = glm::vec3(sum) * 255.0F / std::max(sum.a, 1.0F);
  });
  return painted;
}

}  // namespace overland::warcraft
