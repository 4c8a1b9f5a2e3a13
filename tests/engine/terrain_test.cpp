#include <numeric>

#include <glm/geometric.hpp>

#include "engine/art/patterns.h"
#include "engine/chunk/build_chunk.h"
#include "engine/chunk/min_height_pyramid.h"
#include "engine/chunk/seams.h"
#include "engine/kit/scale_map.h"
#include "engine/kit/spikes.h"
#include "engine/support/image_filters.h"
#include "engine/terrain/queries.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

double area_of(const Mesh& mesh) {
  double area = 0;
  for (size_t i = 0; i < mesh.indices.size(); i += 3) {
    const glm::dvec3 a = mesh.vertices[mesh.indices[i]];
    const glm::dvec3 b = glm::dvec3(mesh.vertices[mesh.indices[i + 1]]) - a;
    const glm::dvec3 c = glm::dvec3(mesh.vertices[mesh.indices[i + 2]]) - a;
    area += (b.x * c.y - b.y * c.x) / 2;
  }
  return area;
}

double volume_under(const Mesh& mesh) {
  double volume = 0;
  for (size_t i = 0; i < mesh.indices.size(); i += 3) {
    const glm::dvec3 a = mesh.vertices[mesh.indices[i]];
    const glm::dvec3 b = mesh.vertices[mesh.indices[i + 1]];
    const glm::dvec3 c = mesh.vertices[mesh.indices[i + 2]];
    volume += glm::cross(b - a, c - a).z / 2 * (a.z + b.z + c.z) / 3;
  }
  return volume;
}

Triangulation triangulated(const Source& source, ChunkKey key, const Tolerance& tolerance) {
  Triangulation result;
  triangulate(build_chunk(source, key, {}).chunk, source.world().layout, tolerance, result);
  return result;
}

}  // namespace

TEST_CASE("SIMD noise gives the very same numbers as the plain code") {
  Random random(1);
  for (int trial = 0; trial < 50; ++trial) {
    const NoiseField field(random.between(0.001, 1), trial);
    const int first = random.below(130'000) - 200;
    const int stride = 1 << random.below(8);
    std::vector<float> row(1 + random.below(140));
    field.add_row(first, stride, trial * 977, 1, row);
    for (int i = 0; i < std::ssize(row); ++i) REQUIRE(row[i] == field.at(first + i * stride, trial * 977));
  }
}

TEST_CASE("a grid of noise is the plain code's but for rounding, and the very same where two grids overlap") {
  Random random(1);
  for (int trial = 0; trial < 50; ++trial) {
    const NoiseField field(random.between(0.001, 0.4), trial);
    const glm::ivec2 first(random.below(130'000) - 200, random.below(60'000) - 200);
    const int stride = 1 << random.below(6);
    Grid<float> fine(2 + random.below(140), 9);
    Grid<float> coarse(fine.width() / 2, 4);
    field.add_grid(first, stride, 1, fine);
    field.add_grid(first + stride, 2 * stride, 1, coarse);
    for (int i = 0; i < coarse.width() * 4; ++i) {
      const glm::ivec2 at = 1 + 2 * glm::ivec2(i / 4, i % 4);
      REQUIRE(std::abs(fine(at.x, at.y) - field.at(first.x + at.x * stride, first.y + at.y * stride)) < 1e-5);
      REQUIRE(coarse(i / 4, i % 4) == fine(at.x, at.y));
    }
  }
}

TEST_CASE("noise has the mean and spread that it states") {
  std::vector<float> row(50'000);
  for (int i = 0; i < std::ssize(row); ++i) row[i] = NoiseField(0.37, 5).at(i % 250, i / 250);
  double sum = 0;
  double squares = 0;
  for (const float value : row) {
    sum += value;
    squares += value * value;
  }
  CHECK(std::abs(sum / 50'000) < 0.005);
  CHECK(std::abs(std::sqrt(squares / 50'000) - kNoiseDeviation) < 0.01);
}

TEST_CASE("a scale map is 1 on the site, 0 on the border, linear at the sides and bilinear in the corners") {
  const ScaleMap map{{40, 20}, {88, 108}, 128};
  CHECK(map.weight({40, 108}) == 1);
  CHECK(map.weight({0, 64}) == 0);
  CHECK(map.weight({64, 128}) == 0);
  CHECK(map.weight({10, 64}) == 0.25F);
  CHECK(map.weight({108, 5}) == 0.125F);
}

TEST_CASE("a lone bump is an error for itself and what it depends on, wherever in a SIMD vector it falls") {
  for (const int side : {5, 33}) {
    for (int i = 0; i < side * side; ++i) {
      const glm::ivec2 at(i % side, i / side);
      if (at.x % 2 == 0 && at.y % 2 == 0) continue;
      Grid<float> heights(side, side);
      heights(at.x, at.y) = 8;
      const ErrorMap errors(heights, {});
      REQUIRE(errors(at.x, at.y) == 8);
      REQUIRE(errors(side / 2, side / 2) == 8);
      REQUIRE(errors.finest_error() == ((at.x + at.y) % 2 == 1 ? 8 : 0));
    }
  }
}

TEST_CASE("a morph starts in the old shape and ends in the new one") {
  const FunctionSource hill({.cells = {128, 128}}, 0, 999, [](glm::ivec2 at) {
    return static_cast<float>(at.x * (128 - at.x) * at.y * (128 - at.y)) * 1e-5F *
           (1 + NoiseField(0.05, 1).at(at.x, at.y));
  });
  const Tolerance from{.eye = {10, 10, 50}, .per_distance = 0.01};
  const Tolerance to{.eye = {110, 100, 50}, .per_distance = 0.01};
  Triangulation both;
  triangulate_morph(build_chunk(hill, {}, {}).chunk, hill.world().layout, from, to, both);
  Mesh start = both.mesh;
  for (size_t i = 0; i < start.vertices.size(); ++i) start.vertices[i].z += start.geomorph_offsets.at(i);
  const double old_volume = volume_under(triangulated(hill, {}, from).mesh);
  const double new_volume = volume_under(triangulated(hill, {}, to).mesh);
  REQUIRE(std::abs(old_volume - new_volume) > 50);
  CHECK(std::abs(volume_under(start) - old_volume) < 0.5);
  CHECK(std::abs(volume_under(both.mesh) - new_volume) < 0.5);
}

TEST_CASE("a sample beside a void is no spike, wherever the void lies") {
  for (int hole = 0; hole <= 9; ++hole) {
    Grid<float> heights(3, 3);
    std::iota(heights.values().begin(), heights.values().end(), 0.0F);
    heights(1, 1) = 500;
    if (hole < 9) heights.values()[hole] = NAN;
    int spikes = 0;
    find_spikes(heights, 10, [&](glm::ivec2, float) { ++spikes; });
    CHECK(spikes == (hole < 9 ? 0 : 1));
  }
}

TEST_CASE("a plane needs two triangles, and a spike all that lead to it") {
  const FunctionSource plane({.cells = {128, 128}}, 0, 999,
                             [](glm::ivec2 at) { return static_cast<float>(2 * at.x + at.y); });
  CHECK(triangulated(plane, {}, {.fixed = 0.01}).mesh.indices.size() == 6);
  const FunctionSource spike({.cells = {128, 128}}, 0, 9,
                             [](glm::ivec2 at) { return at == glm::ivec2(37, 90) ? 9.0F : 0.0F; });
  const Mesh mesh = triangulated(spike, {}, {.fixed = 1}).mesh;
  CHECK(std::count(mesh.vertices.begin(), mesh.vertices.end(), glm::vec3(37, 90, 9)) == 1);
  CHECK(mesh.indices.size() < 3 * 200);
}

TEST_CASE("a mesh covers exactly the part of its chunk that is inside the world") {
  const FunctionSource source = ridged_world({301, 77});
  CHECK(area_of(triangulated(source, {2, 0, 0}, {.fixed = 50}).mesh) == 301 * 77);
  CHECK(area_of(triangulated(source, {0, 2, 0}, {.eye = {1100, 50, 0}, .per_distance = 0.01}).mesh) == 45 * 77);
}

TEST_CASE("a seam fills the gap between two edges, but not across a hole") {
  const std::vector<EdgePoint> own{{{0, 0, 0}, true}, {{4, 0, 0}, true}, {{8, 0, 0}, false}};
  std::vector<EdgePoint> facing{
      {{0, 0, 0}, true}, {{2, 0, 3}, true}, {{4, 0, 0}, true}, {{5, 0, 1}, true}, {{8, 0, 0}, false}};
  const auto area = [&] {
    Mesh strip;
    seal(own, facing, kSouth, strip);
    float sum = 0;
    for (size_t i = 0; i < strip.indices.size(); i += 3) {
      const auto corner = [&](size_t k) { return strip.vertices[strip.indices[i + k]]; };
      sum += glm::cross(corner(1) - corner(0), corner(2) - corner(0)).y / 2;
    }
    return sum;
  };
  CHECK(area() == 6 + 2);  // facing north, towards the lower ground
  facing[2].joins_next = facing[3].joins_next = false;
  CHECK(area() == 6);
}

TEST_CASE("no sample lies under a chunk's floor, and a floor is no lower than its surroundings") {
  Random random(9);
  for (const int cells : {2, 8, 128}) {
    Grid<float> heights(cells + 1, cells + 1);
    for (float& height : heights.values()) height = static_cast<float>(random.between(0, 1000));
    const auto lowest = [&](glm::ivec2 from, glm::ivec2 to) {
      float found = HUGE_VALF;
      for (int y = from.y; y <= to.y; ++y) {
        for (int x = from.x; x <= to.x; ++x) found = std::min(found, heights.clamped(x, y));
      }
      return found;
    };
    const MinHeightPyramid min_heights(heights);
    for (int trial = 0; trial < 200; ++trial) {
      const glm::ivec2 min(random.below(cells), random.below(cells));
      const int size = 1 + random.below(1 << random.below(8));
      const glm::ivec2 max = glm::min(min + size, cells);
      REQUIRE(min_heights.lowest_in({min, max}) <= lowest(min, max));
      REQUIRE(min_heights.lowest_in({min, max}) >= lowest(min - std::max(size, 4), max + std::max(size, 4)));
    }
  }
}

TEST_CASE("neighbours agree on edge normals, and a fine chunk takes a coarse one's") {
  const FunctionSource source = ridged_world();
  const BuiltChunk west = build_chunk(source, {0, 3, 1}, {});
  const BuiltChunk east = build_chunk(source, {0, 4, 1}, {});
  for (size_t level = 0; level < west.images.normal_map.size(); ++level) {
    const Grid<Rgba>& map = west.images.normal_map[level];
    for (int y = 0; y < map.height(); ++y) REQUIRE((map(map.width() - 1, y) == east.images.normal_map[level](0, y)));
  }
  const Chunk coarse = build_chunk(source, {2, 1, 0}, {}).chunk;
  std::vector<Rgba> edge(129);
  stitch_normals(west.chunk, kEast, coarse, edge);
  for (int i = 0; i <= 32; ++i) CHECK((edge[size_t{4} * i] == coarse.edge_normals[kWest][32 + i]));
}

TEST_CASE("heights between samples follow the chessboard diagonals") {
  const FunctionSource source({.origin = {10, 20}, .spacing = 2, .cells = {2, 2}}, 0, 8,
                              [](glm::ivec2 at) { return at == glm::ivec2(1) ? 8.0F : 0.0F; });
  for (const glm::dvec2 centre : {glm::dvec2(11, 21), {13, 21}, {11, 23}, {13, 23}})
    CHECK(height_at(source, centre) == 4);
  CHECK(height_at(source, {11.5, 20.5}) == 2);
  CHECK(height_at(source, {14, 24}) == 0);
  CHECK(!height_at(source, {14.01, 24}));
}

TEST_CASE("a ray stops on the first ground that it meets") {
  const FunctionSource source = ridged_world();
  Random random(2);
  for (int trial = 0; trial < 50; ++trial) {
    const Ray ray{{random.between(4000, 8000), random.between(3000, 5000), 50},
                  glm::normalize(glm::dvec3(random.between(-1, 1), random.between(-1, 1), -0.4))};
    const glm::dvec3 hit = cast_ray(source, ray).value();
    CHECK(std::abs(hit.z - height_at(source, hit).value()) < 1e-3);
    const glm::dvec3 before = glm::mix(ray.origin, hit, random.between(0, 0.999));
    CHECK(before.z > height_at(source, before).value());
  }
  CHECK(!cast_ray(source, {{100, 100, 50}, {0, 0, 1}}));
}

TEST_CASE("every pattern has its colour on average, and is not flat") {
  for (int index = 0; index <= static_cast<int>(Pattern::kMarble); ++index) {
    CAPTURE(index);
    const Image picture = paint_pattern({static_cast<Pattern>(index), rgb(0x604830)}, 64, 1);
    CHECK(glm::distance(glm::vec3(mean_colour(picture)), glm::vec3(0x60, 0x48, 0x30)) < 12);
    const auto [darkest, brightest] =
        std::minmax_element(picture.values().begin(), picture.values().end(), [](Rgba a, Rgba b) { return a.r < b.r; });
    CHECK(brightest->r - darkest->r > 10);
  }
}

}  // namespace overland::testing
