#include "engine/chunk/shadows.h"

#include <glm/geometric.hpp>

#include "engine/support/colour.h"
#include "engine/terrain/source.h"

// For a coarse grid of nodes we find the height of the shadow's roof: the most by which any ground towards the sun
// stands above the sun's ray. Each cascade looks twice as far as the one before, at samples twice as far apart.
namespace overland {
namespace {

constexpr int kNodeStride = 4;       ///< in the chunk's samples
constexpr int kCascadeSteps = 8;     ///< a cascade reaches this many of its own samples
constexpr int kLongestReach = 4096;  ///< in the world's samples
constexpr float kLowestSun = 0.035F;
constexpr float kPenumbraPerNode = 0.07F;

class ShadowRoof {
 public:
  ShadowRoof(const Source& source, const Chunk& chunk, glm::vec3 sun)
      : source_(source),
        chunk_(chunk),
        nodes_{chunk.grid.first, chunk.grid.stride * kNodeStride, (chunk.grid.count - 1) / kNodeStride + 1},
        towards_(glm::normalize(glm::vec2(sun.x, sun.y / source.world().layout.aspect))),
        drop_(std::max(sun.z / glm::length(glm::vec2(sun)), kLowestSun) *
              glm::length(towards_ * glm::vec2(source.world().layout.cell_size()))),
        penumbra_(kPenumbraPerNode * static_cast<float>(source.world().layout.spacing * nodes_.stride)),
        floor_(static_cast<float>(chunk.bounds.min.z) - 2 * penumbra_),
        roof_(nodes_.count.x, nodes_.count.y, floor_) {}

  Grid<uint8_t> sunlight() {
    const float reach =
        std::min((static_cast<float>(source_.world().height_range().y) - floor_) / drop_, float{kLongestReach});
    for (int stride = nodes_.stride, first = 1; static_cast<float>(stride * first) < reach;
         stride *= 2, first = kCascadeSteps / 2 + 1)
      add_cascade(stride, first);
    if (!is_raised_) return {};
    Grid<uint8_t> light(chunk_.grid.count.x, chunk_.grid.count.y);
    std::vector<float> row(nodes_.count.x + 1);
    for (int y = 0; y < light.height(); ++y) {
      const float north = static_cast<float>(y % kNodeStride) / kNodeStride;
      for (int i = 0; i < std::ssize(row); ++i)
        row[i] = glm::mix(roof_.clamped(i, y / kNodeStride), roof_.clamped(i, y / kNodeStride + 1), north);
      for (int x = 0; x < light.width(); ++x) {
        const float roof =
            glm::mix(row[x / kNodeStride], row[x / kNodeStride + 1], static_cast<float>(x % kNodeStride) / kNodeStride);
        light(x, y) = to_byte(255 - (roof - chunk_.heights(x, y)) * (127 / penumbra_));
      }
    }
    return light;
  }

 private:
  void add_cascade(int stride, int first_step) {
    const glm::vec2 near = towards_ * static_cast<float>(stride * first_step);
    const glm::vec2 far = towards_ * static_cast<float>(stride * kCascadeSteps);
    const glm::ivec2 last = source_.world().layout.cells / stride;
    const glm::ivec2 low = glm::max(
        glm::ivec2(glm::floor((glm::vec2(nodes_.first) + glm::min(near, far)) / static_cast<float>(stride))), 0);
    const glm::ivec2 high = glm::min(
        glm::ivec2(glm::floor((glm::vec2(nodes_.last()) + glm::max(near, far)) / static_cast<float>(stride))) + 1,
        last);
    if (low.x >= high.x || low.y >= high.y) return;
    const SampleGrid window{low * stride, stride, high - low + 1};
    Grid<float> heights(window.count.x, window.count.y);
    source_.sample_heights(window, heights);
    float tallest = floor_;
    for (const float height : heights.values()) tallest = std::max(tallest, height);  // NaN loses, here and below
    for (int step = first_step; step <= kCascadeSteps; ++step) {
      const auto distance = static_cast<float>(stride * step);
      if (tallest - drop_ * distance > floor_) add_step(window, heights, distance);
    }
  }

  void add_step(const SampleGrid& window, const Grid<float>& heights, float distance) {
    const float per_sample = 1 / static_cast<float>(window.stride);
    const glm::vec2 start = (glm::vec2(nodes_.first - window.first) + towards_ * distance) * per_sample;
    const float pitch = static_cast<float>(nodes_.stride) * per_sample;
    const glm::vec2 end = window.count - 1;
    for (int j = 0; j < roof_.height(); ++j) {
      const float y = start.y + pitch * static_cast<float>(j);
      if (y < 0 || y >= end.y) continue;
      const float* south = &heights(0, static_cast<int>(y));
      const float* north = south + heights.width();
      const float ty = y - static_cast<float>(static_cast<int>(y));
      for (int i = 0; i < roof_.width(); ++i) {
        const float x = start.x + pitch * static_cast<float>(i);
        if (x < 0 || x >= end.x) continue;
        const int k = static_cast<int>(x);
        const float ground = glm::mix(glm::mix(south[k], north[k], ty), glm::mix(south[k + 1], north[k + 1], ty),
                                      x - static_cast<float>(k));
        roof_(i, j) = std::max(roof_(i, j), ground - drop_ * distance);
      }
    }
    is_raised_ = true;
  }

  const Source& source_;
  const Chunk& chunk_;
  SampleGrid nodes_;
  glm::vec2 towards_;
  float drop_;  ///< of a ray, per sample that it travels
  float penumbra_;
  float floor_;  ///< a roof this low shades nothing in the chunk
  Grid<float> roof_;
  bool is_raised_ = false;
};

}  // namespace

Grid<uint8_t> sunlight_on(const Source& source, const Chunk& chunk, glm::vec3 sun) {
  if (glm::length(glm::vec2(sun)) < 1e-3F || chunk.grid.count.x <= kNodeStride) return {};
  return ShadowRoof(source, chunk, sun).sunlight();
}

void add_building_shadows(std::span<const Building> buildings, const SampleGrid& grid, float spacing, glm::vec3 sun,
                          Grid<uint8_t>& sunlight) {
  constexpr float kLongestPerHeight = 4;
  if (buildings.empty()) return;
  if (sunlight.empty()) sunlight = {grid.count.x, grid.count.y, 255};
  const auto stride = static_cast<float>(grid.stride);
  const glm::vec2 per_height =
      -glm::vec2(sun) / std::max(sun.z, glm::length(glm::vec2(sun)) / kLongestPerHeight) / (spacing * stride);
  for (const Building& building : buildings) {
    const glm::vec2 whole = per_height * (building.wall_height + building.roof_height / 2);
    const int steps = 1 + static_cast<int>(2 * glm::length(whole));
    for (int step = 1; step <= steps; ++step) {
      const glm::vec2 low = (glm::vec2(building.south_west) - glm::vec2(grid.first)) / stride +
                            whole * (static_cast<float>(step) / static_cast<float>(steps));
      const glm::vec2 high = low + building.cells / stride;
      const glm::ivec2 first = glm::max(glm::ivec2(glm::round(low)), 0);
      const glm::ivec2 last = glm::min(glm::ivec2(glm::round(high)), grid.count - 1);
      for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
          const glm::vec2 covered = glm::min(high, glm::vec2(x, y) + 0.5F) - glm::max(low, glm::vec2(x, y) - 0.5F);
          sunlight(x, y) = std::min(sunlight(x, y), to_byte(255 * (1 - covered.x * covered.y)));
        }
      }
    }
  }
}

}  // namespace overland
