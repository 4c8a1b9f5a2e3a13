#include "engine/chunk/build_chunk.h"

#include <cmath>
#include <utility>

#include <glm/geometric.hpp>

#include "engine/chunk/row_kernels.h"
#include "engine/chunk/shadows.h"
#include "engine/chunk/water.h"
#include "engine/support/colour.h"
#include "engine/support/fill_gaps.h"
#include "engine/support/height_rows.h"
#include "engine/support/image_filters.h"
#include "engine/terrain/source.h"

namespace overland {
namespace {

constexpr int kSmallestMip = 16;
/// Selection splits a chunk before a pixel is smaller than this, whatever the quality and the angle.
constexpr float kFinestPixelPerTexel = 0.22F;
/// Terrain is rough alike at all scales: what lies between the samples is about half of what the last of them added.
constexpr float kHiddenShareOfFinestError = 0.5F;

/// Samples one ring more than the chunk has, so that neighbours find the same slopes on their shared edge.
Grid<glm::vec2> sample_shape(const Source& source, Chunk& chunk, Grid<uint8_t>& is_void) {
  const SampleGrid& grid = chunk.grid;
  const int side = grid.count.x;
  Grid<float> ringed(side + 2, side + 2);
  source.sample_heights({grid.first - grid.stride, grid.stride, grid.count + 2}, ringed);
  if (std::any_of(ringed.values().begin(), ringed.values().end(), [](float height) { return std::isnan(height); })) {
    const Grid<float> sampled = ringed;
    is_void = {side, side};
    for (int i = 0; i < side * side; ++i) is_void.values()[i] = std::isnan(sampled(i % side + 1, i / side + 1)) ? 1 : 0;
    if (!fill_gaps(ringed, [&](int x, int y) { return !std::isnan(sampled(x, y)); }))
      ringed = {side + 2, side + 2, static_cast<float>(source.world().height_range().x)};
  }
  const auto spacing = static_cast<float>(source.world().layout.spacing * grid.stride);
  chunk.heights = {side, side};
  Grid<glm::vec2> slopes(side, side);
  for (int y = 0; y < side; ++y) {
    std::copy_n(&ringed(1, y + 1), side, &chunk.heights(0, y));
    slope_row(&ringed(0, y), &ringed(0, y + 1), &ringed(0, y + 2), spacing, slopes.row(y));
  }
  if (const auto aspect = static_cast<float>(source.world().layout.aspect); aspect != 1) {
    for (glm::vec2& slope : slopes.values()) slope.y /= aspect;
  }
  return slopes;
}

/// Leaves out the cells that touch a sample without ground, and keeps its colour from bleeding into mip levels.
void cut_voids(const Grid<uint8_t>& is_void, Surface& surface, Chunk& chunk) {
  const int cells = is_void.width() - 1;
  if (chunk.holes.empty()) chunk.holes = {cells, cells};
  for (int y = 0; y < cells; ++y) {
    for (int x = 0; x < cells; ++x)
      chunk.holes(x, y) |=
          static_cast<uint8_t>(is_void(x, y) | is_void(x + 1, y) | is_void(x, y + 1) | is_void(x + 1, y + 1));
  }
  fill_gaps(surface.colour, [&](int x, int y) { return is_void(x, y) == 0; });
}

void cut_at_world_edge(Chunk& chunk) {
  const int cells = chunk.grid.count.x - 1;
  const glm::ivec2 inside = (chunk.cells.max - chunk.cells.min + chunk.grid.stride - 1) / chunk.grid.stride;
  if (inside == glm::ivec2(cells)) return;
  if (chunk.holes.empty()) chunk.holes = {cells, cells};
  for (int y = 0; y < cells; ++y) {
    std::fill(chunk.holes.row(y).begin() + (y < inside.y ? inside.x : 0), chunk.holes.row(y).end(), 1);
  }
}

/// A source paints every sample, also those in holes and past the world's edge.
void drop_plants_without_ground(const Chunk& chunk, std::vector<Plant>& plants) {
  if (chunk.holes.empty()) return;
  std::erase_if(plants, [&](const Plant& plant) {
    const glm::ivec2 cell = (glm::ivec2(plant.root) - chunk.grid.first) / chunk.grid.stride;
    return chunk.holes.clamped(cell.x, cell.y) != 0;
  });
}

void measure(const Layout& layout, const Grid<glm::vec2>& slopes, Chunk& chunk) {
  constexpr int kSlopeStep = 4;
  float lowest = chunk.heights(0, 0);
  float highest = lowest;
  for (const float height : chunk.heights.values()) {
    lowest = height < lowest ? height : lowest;
    highest = height > highest ? height : highest;
  }
  chunk.bounds = {{layout.to_world(chunk.cells.min), lowest}, {layout.to_world(chunk.cells.max), highest}};
  float sum = 0;
  float count = 0;
  for (int y = 0; y < slopes.height(); y += kSlopeStep) {
    for (int x = 0; x < slopes.width(); x += kSlopeStep, ++count) sum += glm::length(slopes(x, y));
  }
  chunk.steepness = sum / count;
  chunk.errors = ErrorMap(chunk.heights, chunk.holes, chunk.torn_sides);
  if (chunk.grid.stride > 1) {
    chunk.hidden_error = std::max(chunk.hidden_error, chunk.errors.finest_error() * kHiddenShareOfFinestError);
  }
}

std::vector<Grid<Rgba>> with_mips(Grid<Rgba> map) {
  std::vector<Grid<Rgba>> levels;
  levels.push_back(std::move(map));
  while (levels.back().width() >= 2 * kSmallestMip) levels.push_back(halved_keeping_border(levels.back()));
  return levels;
}

/// Per sample. If empty, there is full sun and no lamp.
struct Lights {
  Grid<uint8_t> sun;
  Grid<uint8_t> lamps{};
};

Grid<Rgba> make_normal_map(Grid<glm::vec2> slopes, const Lights& lights, float gain) {
  for (glm::vec2& slope : slopes.values()) slope *= gain;
  Grid<Rgba> normal_map(slopes.width(), slopes.height());
  normal_row(slopes.values(), normal_map.values());
  for (size_t i = 0; i < lights.sun.values().size(); ++i) normal_map.values()[i].b = lights.sun.values()[i];
  for (size_t i = 0; i < lights.lamps.values().size(); ++i) normal_map.values()[i].a = 255 - lights.lamps.values()[i];
  return normal_map;
}

void keep_edges(const Grid<Rgba>& normal_map, Chunk& chunk) {
  const int last = normal_map.width() - 1;
  chunk.has_normal_map = true;
  for (std::vector<Rgba>& edge : chunk.edge_normals) edge.reserve(last + 1);
  for (int i = 0; i <= last; ++i) {
    chunk.edge_normals[kWest].push_back(normal_map(0, i));
    chunk.edge_normals[kEast].push_back(normal_map(last, i));
    chunk.edge_normals[kSouth].push_back(normal_map(i, 0));
    chunk.edge_normals[kNorth].push_back(normal_map(i, last));
  }
}

void apply_tint(const Grid<Rgba>& tint, Grid<Rgba>& colour) {
  const auto times = [](int a, int b) { return static_cast<uint8_t>(std::min((a * b + 64) >> 7, 255)); };
  for (size_t i = 0; i < tint.values().size(); ++i) {
    const Rgba by = tint.values()[i];
    Rgba& texel = colour.values()[i];
    texel = {times(texel.r, by.r), times(texel.g, by.g), times(texel.b, by.b), texel.a};
  }
}

/// Takes every `step`th sample. Weights are scaled to add up to 255. It is their running sum that is rounded, so a
/// weight of 0 stays 0.
void pack_layers(std::span<const Layer> layers, int step, ChunkImages& images) {
  layers = layers.first(std::min<size_t>(layers.size(), kMaxLayers));
  for (const Layer& layer : layers) images.layer_pictures.push_back(layer.picture);
  if (layers.size() < 2) return;
  const int side = (layers[0].weights.width() - 1) / step + 1;
  images.layer_weights.assign((layers.size() + 2) / 4, {side, side, Rgba{0, 0, 0, 0}});
  for (int y = 0; y < side; ++y) {
    std::array<std::array<float, kChunkCells + 1>, kMaxLayers> sums;
    for (size_t i = 0; i < layers.size(); ++i) {
      const uint8_t* weights = &layers[i].weights(0, y * step);
      for (int x = 0; x < side; ++x) sums[i][x] = (i > 0 ? sums[i - 1][x] : 0) + static_cast<float>(weights[x * step]);
    }
    std::array<float, kChunkCells + 1>& scales = sums[layers.size() - 1];
    for (int x = 0; x < side; ++x) scales[x] = 255 / std::max(scales[x], 1.0F);
    std::array<int, kChunkCells + 1> before{};
    for (size_t i = 0; i + 1 < layers.size(); ++i) {
      Rgba* packed = &images.layer_weights[i / 4](0, y);
      for (int x = 0; x < side; ++x) {
        const int sum = to_byte(sums[i][x] * scales[x]);
        const auto share = static_cast<uint32_t>(sum - std::exchange(before[x], sum));
        packed[x] = std::bit_cast<Rgba>(std::bit_cast<uint32_t>(packed[x]) | share << i % 4 * 8);
      }
    }
  }
}

Grid<Rgba> overlay_map(const Source& source, const Chunk& chunk, int overlay) {
  const Layout& layout = source.world().layout;
  const double texel = static_cast<double>(layout.span(chunk.key.level)) / kChunkCells;
  Grid<Rgba> map(kChunkCells, kChunkCells, kTransparent);
  for (int y = 0; y < kChunkCells; ++y) {
    for (int x = 0; x < kChunkCells; ++x) {
      const glm::dvec2 sample = glm::dvec2(chunk.grid.first) + (glm::dvec2(x, y) + 0.5) * texel;
      if (sample.x < layout.cells.x && sample.y < layout.cells.y)
        map(x, y) = source.overlay_at(overlay, layout.to_world(sample));
    }
  }
  return map;
}

float finest_pixel_on(const Layout& layout, ChunkKey key) {
  return key.level == 0
             ? 0
             : kFinestPixelPerTexel * static_cast<float>(layout.spacing * layout.span(key.level) / kChunkCells);
}

void shade_props(const Grid<uint8_t>& sunlight, const SampleGrid& grid, Surface& surface) {
  const auto light_at = [&](glm::vec2 point) {
    const glm::ivec2 sample = (glm::ivec2(point) - grid.first) / grid.stride;
    return sunlight.clamped(sample.x, sample.y);
  };
  for (Plant& plant : surface.plants) plant.tint.a = light_at(plant.root);
  for (Building& building : surface.buildings)
    building.wall_colour.a = building.roof_colour.a = light_at(building.south_west);
}

/// The sunlight on each sample; empty if all have it.
Grid<uint8_t> cast_shadows(const Source& source, const Chunk& chunk, const PaintOptions& options, Surface& surface) {
  if (!options.sun) return {};
  Grid<uint8_t> sunlight = sunlight_on(source, chunk, *options.sun);
  if (!sunlight.empty()) shade_props(sunlight, chunk.grid, surface);
  if (options.building_shadows) {
    add_building_shadows(surface.buildings, chunk.grid, static_cast<float>(source.world().layout.spacing), *options.sun,
                         sunlight);
  }
  return sunlight;
}

ChunkObjects add_objects(const Layout& layout, const Patch& patch, const PaintOptions& options, Surface& surface,
                         Lights& lights) {
  const NearbyObjects nearby(*options.models, layout, patch, options.hidden_kinds);
  lights.lamps = nearby.lamplight();
  ChunkObjects own = nearby.own(lights.sun, lights.lamps);
  nearby.add_outlines(surface.lines);
  nearby.add_colours(surface.colour);
  if (options.sun && options.object_shadows) nearby.add_shadows(*options.sun, lights.sun);
  return own;
}

void add_props(const Layout& layout, float finest_pixel, const Grid<uint8_t>& lamplight, Surface& surface,
               BuiltChunk& built) {
  auto& [chunk, images] = built;
  if (!surface.water.level.empty()) images.water = water_mesh(chunk, layout, surface.water);
  if (!images.water.indices.empty()) images.water_colour = std::move(surface.water.colour);
  chunk.has_water |= !images.water.indices.empty();
  images.plant_groups = group_props(surface.plants, layout, chunk.grid, finest_pixel);
  images.plants = std::move(surface.plants);
  images.building_groups = group_props(surface.buildings, layout, chunk.grid, finest_pixel);
  images.buildings = building_mesh(surface.buildings, static_cast<float>(layout.spacing));
  if (!lamplight.empty()) light_by_lamps(lamplight, chunk.grid, images.buildings);
  images.lines = std::move(surface.lines);

  Box& bounds = chunk.visible_bounds = chunk.bounds;
  for (const auto* groups : {&images.plant_groups, &images.building_groups, &images.objects.groups}) {
    for (const PropGroup& group : *groups) bounds = bounds.joined(group.bounds);
  }
  for (const glm::vec3& vertex : images.water.vertices) {
    bounds.min.z = std::min<double>(bounds.min.z, vertex.z);
    bounds.max.z = std::max<double>(bounds.max.z, vertex.z);
  }
}

BuiltChunk build_on(const Source& source, ChunkKey key, const SampleGrid& grid, const PaintOptions& options) {
  const Layout& layout = source.world().layout;
  BuiltChunk built;
  auto& [chunk, images] = built;
  chunk.key = key;
  chunk.grid = grid;
  chunk.cells = layout.cells_of(key);
  Grid<uint8_t> is_void;
  Grid<glm::vec2> slopes = sample_shape(source, chunk, is_void);

  Surface surface;
  surface.colour = {chunk.grid.count.x, chunk.grid.count.y};
  const float finest_pixel = finest_pixel_on(layout, key);
  const Patch patch{key,          chunk.grid,    chunk.heights, slopes, options.layers, options.overlay,
                    finest_pixel, options.props, options.nature};
  source.paint(patch, surface);

  if (!surface.torn_heights.empty()) chunk.heights = std::move(surface.torn_heights);
  if (!surface.slopes.empty()) slopes = std::move(surface.slopes);
  chunk.torn_sides = surface.torn_sides;
  chunk.holes = std::move(surface.holes);
  chunk.hidden_error = surface.hidden_error;
  if (!is_void.empty()) cut_voids(is_void, surface, chunk);
  cut_at_world_edge(chunk);
  drop_plants_without_ground(chunk, surface.plants);
  measure(layout, slopes, chunk);
  chunk.steepness /= static_cast<float>(source.world().error_leeway);
  keep_shores(surface.water, layout, chunk);

  apply_tint(surface.tint, surface.colour);
  if (source.world().sea_colour) chunk.open_water = WetSquares(surface.colour);
  chunk.has_water = chunk.open_water.any();

  Lights lights{cast_shadows(source, chunk, options, surface)};
  if (options.models != nullptr) images.objects = add_objects(layout, patch, options, surface, lights);
  Grid<Rgba> normal_map =
      make_normal_map(std::move(slopes), lights, slope_gain(chunk.grid.stride, source.world().far_relief));
  if (options.prelight) {
    prelight(normal_map, *options.prelight, surface.colour);
    images.colour.push_back(std::move(surface.colour));
  } else {
    keep_edges(normal_map, chunk);
    images.normal_map = with_mips(std::move(normal_map));
    images.colour = with_mips(std::move(surface.colour));
  }
  images.tiles = std::move(surface.tiles);
  if (!images.tiles.empty()) images.tint = std::move(surface.tint);
  images.has_walls = !images.tiles.empty() && !surface.walls.empty();
  if (images.has_walls) images.tiles.push_back(std::move(surface.walls));
  if (options.layers) pack_layers(surface.layers, options.coarse_weights ? 2 : 1, images);
  if (!images.layer_weights.empty()) images.shores = std::move(surface.shores);
  if (options.overlay >= 0) images.overlay = overlay_map(source, chunk, options.overlay);
  add_props(layout, finest_pixel, lights.lamps, surface, built);
  if (!is_void.empty() && chunk.grid.stride > source.world().patch_cells) {
    // Whole islands may lie between the samples, at any height.
    chunk.visible_bounds.min.z = source.world().lowest;
    chunk.visible_bounds.max.z = source.world().highest;
  }
  return built;
}

}  // namespace

BuiltChunk build_chunk(const Source& source, ChunkKey key, const PaintOptions& options) {
  return build_on(source, key, source.world().layout.samples_of(key), options);
}

BuiltChunk sketch_chunk(const Source& source, ChunkKey key, PaintOptions options) {
  constexpr int kSkip = 4;
  SampleGrid grid = source.world().layout.samples_of(key);
  if (grid.count.x > kChunkCells) grid = {grid.first, grid.stride * kSkip, glm::ivec2(kChunkCells / kSkip + 1)};
  options.props = false;
  options.models = nullptr;
  BuiltChunk built = build_on(source, key, grid, options);
  built.chunk.hidden_error /= kSkip;  // about what the whole chunk's is, so that it is split no sooner
  return built;
}

Surface surface_of(const Source& source, ChunkKey key) {
  Chunk chunk;
  chunk.grid = source.world().layout.samples_of(key);
  Grid<uint8_t> is_void;
  const Grid<glm::vec2> slopes = sample_shape(source, chunk, is_void);
  Surface surface;
  surface.colour = {chunk.grid.count.x, chunk.grid.count.y};
  source.paint({key, chunk.grid, chunk.heights, slopes, false}, surface);
  return surface;
}

bool chunk_exists(const Source& source, ChunkKey key) {
  const CellRect cells = source.world().layout.cells_of(key);
  return cells.min.x < cells.max.x && cells.min.y < cells.max.y && source.has_ground(cells);
}

}  // namespace overland
