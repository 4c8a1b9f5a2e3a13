#include "engine/sources/fable/level_map.h"

#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::fable {
namespace {

constexpr int kSquareShift = 5;
constexpr int kSquareCells = 1 << kSquareShift;

}  // namespace

LevelMap::LevelMap(const Atlas& atlas) : atlas_(atlas) {
  CellRect all{atlas.levels[0].position, atlas.levels[0].position};
  for (const LevelEntry& level : atlas.levels) all = all.joined({level.position, level.position + level.extent()});
  const auto refuse = [&](const std::string& cause) { throw InputError(atlas.files[0].string(), cause); };
  uint64_t area = 0;
  for (const LevelEntry& level : atlas.levels) area += static_cast<uint64_t>(level.extent().x) * level.extent().y;
  if (area > limits::kFableSquareMetres)
    refuse("places more than " + grouped(limits::kFableSquareMetres) + " square metres of levels");
  // A round origin keeps the chessboard of diagonals, and lines navigation trees up with chunks.
  const glm::ivec2 origin = (all.min >> kSquareShift) * kSquareCells;
  layout_ = {.origin = origin, .cells = all.max - origin, .finest_chunk_cells = kSquareCells};

  std::vector<glm::ivec2> occupied;
  for (int number = 0; number < std::ssize(atlas.levels); ++number) {
    const CellRect cells = cells_of(number);
    for (int y = cells.min.y >> kSquareShift; y <= cells.max.y >> kSquareShift; ++y) {
      for (int x = cells.min.x >> kSquareShift; x <= cells.max.x >> kSquareShift; ++x) {
        std::vector<int>& here = squares_[packed({x, y})];
        here.push_back(number);
        if (here.size() > limits::kFableOverlaps)
          refuse("places more than " + grouped(limits::kFableOverlaps) + " levels at one spot");
        if (x * kSquareCells < cells.max.x && y * kSquareCells < cells.max.y) occupied.emplace_back(x, y);
      }
    }
  }
  occupancy_ = Occupancy(occupied, kSquareCells);
}

CellRect LevelMap::cells_of(int level) const {
  const glm::ivec2 first = atlas_.levels[level].position - glm::ivec2(layout_.origin);
  return {first, first + atlas_.levels[level].extent()};
}

bool LevelMap::touches(const CellRect& cells) const {
  return cells.max - cells.min == glm::ivec2(1) ? !levels_in(cells).empty() : occupancy_.touches(cells);
}

std::span<const int> LevelMap::levels_near(glm::ivec2 sample) const {
  const auto found = squares_.find(packed(sample >> kSquareShift));
  return found != squares_.end() ? found->second : std::span<const int>();
}

std::vector<int> LevelMap::levels_in(const CellRect& cells) const {
  std::vector<int> levels;
  for (int y = cells.min.y >> kSquareShift; y <= (cells.max.y - 1) >> kSquareShift; ++y) {
    for (int x = cells.min.x >> kSquareShift; x <= (cells.max.x - 1) >> kSquareShift; ++x) {
      for (const int number : levels_near(glm::ivec2(x, y) * kSquareCells)) {
        const glm::ivec2 overlap =
            glm::min(cells.max, cells_of(number).max) - glm::max(cells.min, cells_of(number).min);
        if (overlap.x > 0 && overlap.y > 0 && std::count(levels.begin(), levels.end(), number) == 0)
          levels.push_back(number);
      }
    }
  }
  return levels;
}

int LevelMap::owner_of(glm::ivec2 sample) const {
  int owner = -1;
  int best_rank = 3;
  for (const int number : levels_near(sample)) {
    const CellRect cells = cells_of(number);
    const int rank = (sample.x == cells.max.x ? 1 : 0) + (sample.y == cells.max.y ? 1 : 0);
    if (rank >= best_rank || glm::clamp(sample, cells.min, cells.max) != sample) continue;
    owner = number;
    best_rank = rank;
  }
  return owner;
}

PointFinder::Found PointFinder::at(glm::ivec2 sample) {
  const int number = map_.owner_of(sample);
  if (number < 0) return {};
  const glm::ivec2 local = sample - map_.cells_of(number).min;
  const bool is_outlined = is_coarse_ && local % kOutlineStride == glm::ivec2(0);
  if (!is_outlined && number != held_number_) {
    held_ = store_.level(number);
    held_number_ = number;
  }
  const Ground& ground = is_outlined ? store_.outline(number) : held_->ground;
  return ground.points.empty() ? Found()
                               : Found{&ground.points(local.x / ground.stride, local.y / ground.stride), &ground};
}

}  // namespace overland::fable
