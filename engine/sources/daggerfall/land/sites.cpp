#include "engine/sources/daggerfall/land/sites.h"

#include <numeric>

#include "engine/sources/daggerfall/land/climates.h"
#include "engine/sources/daggerfall/land/roads.h"

namespace overland::daggerfall {
namespace {

/// The lowest and highest stamped tile of a block, from its south-west; `min` is past `max` if there is none.
CellRect stamped_tiles(const Block& block) {
  CellRect stamped{glm::ivec2(kPixelTiles), glm::ivec2(-kPixelTiles)};
  for (int y = 0; y < kBlockTiles; ++y) {
    for (int x = 0; x < kBlockTiles; ++x) {
      if (block.tiles(x, kBlockTiles - 1 - y).is_wild()) continue;
      stamped = stamped.joined({{x, y}, {x, y}});
    }
  }
  return stamped;
}

glm::ivec2 origin_of(const Location& location) {
  constexpr glm::ivec2 kCustomOrigin(72, 55);
  if (location.blocks.size() == 1 && location.blocks[0].starts_with("CUST")) return kCustomOrigin;
  return (kPixelTiles - kBlockTiles * glm::ivec2(location.width, location.height)) / 2;
}

ScaleMap scale_map_of(const Site& site, std::unordered_map<const Block*, CellRect>& stamped_by_block) {
  constexpr int kLeastBlendTiles = 11;
  glm::ivec2 low(kPixelTiles);
  glm::ivec2 high(0);
  for (int i = 0; i < static_cast<int>(site.blocks.size()); ++i) {
    const auto [entry, is_new] =
        stamped_by_block.try_emplace(site.blocks[i], CellRect{glm::ivec2(0), glm::ivec2(kBlockTiles - 1)});
    if (is_new && site.blocks[i] != nullptr) entry->second = stamped_tiles(*site.blocks[i]);
    const glm::ivec2 first = site.block_corner(i) - site.corner;
    low = glm::min(low, first + entry->second.min);
    high = glm::max(high, first + entry->second.max);
  }
  if (low.x > high.x) low = high = glm::ivec2(kPixelTiles / 2);
  const int margin = site.location->type == LocationType::kCity ? 3 : 2;
  // The game's own locations keep within these limits; they matter when blocks are missing or modded.
  const auto held = [&](glm::ivec2 tile) {
    return glm::clamp(tile, kLeastBlendTiles, kPixelTiles - 1 - kLeastBlendTiles);
  };
  return {held(low - margin), held(high + margin), kPixelTiles};
}

std::vector<glm::vec2> gates_of(const Site& site) {
  std::vector<glm::vec2> gates;
  for (int i = 0; i < std::ssize(site.blocks); ++i) {
    if (site.blocks[i] == nullptr) continue;
    for (const BlockModel& model : site.blocks[i]->models) {
      if (model.id == kOpenGateModel)
        gates.push_back(glm::vec2(site.block_corner(i)) +
                        glm::vec2(model.position[0], model.position[1]) * (float{kBlockTiles} / kBlockUnits));
    }
  }
  return gates;
}

}  // namespace

const Block* Site::block_at(glm::ivec2 tile, glm::ivec2& within) const {
  tile -= origin;
  if (tile.x < 0 || tile.y < 0 || tile.x >= location->width * kBlockTiles || tile.y >= location->height * kBlockTiles)
    return nullptr;
  within = {tile.x % kBlockTiles, kBlockTiles - 1 - tile.y % kBlockTiles};
  return blocks[tile.y / kBlockTiles * location->width + tile.x / kBlockTiles];
}

TileByte Site::tile_at(glm::ivec2 tile) const {
  glm::ivec2 within(0);
  const Block* block = block_at(tile, within);
  const TileByte stamped = block != nullptr ? block->tiles(within.x, within.y) : kWildTile;
  const bool is_paved = is_ringed && stamped.is_wild() &&
                        glm::clamp(tile, scale_map.low + 1, glm::max(scale_map.high - 1, scale_map.low + 1)) == tile;
  return is_paved ? TileByte{kRoadRecord} : stamped;
}

std::vector<Site::Scenery> Site::scenery_on(const SampleGrid& grid) const {
  std::vector<Scenery> found;
  for (int y = scale_map.low.y; y <= scale_map.high.y; ++y) {
    for (int x = scale_map.low.x; x <= scale_map.high.x; ++x) {
      glm::ivec2 within(0);
      const Block* block = block_at({x, y}, within);
      const int record = block != nullptr ? block->scenery(within.x, within.y) / 4 - 1 : 0;
      const glm::ivec2 sample = corner + glm::ivec2(x, y + 1) - grid.first;
      if (record >= 1 && record < kNatureRecords && glm::clamp(sample, glm::ivec2(0), grid.count - 1) == sample)
        found.push_back({sample, record});
    }
  }
  return found;
}

Sites::Sites(const Landscape& landscape, const HeightField& field, SiteLevel level)
    : field_(field),
      level_(level),
      index_(landscape.width(), landscape.height(), -1),
      levels_(landscape.locations.size()) {
  std::unordered_map<const Block*, CellRect> stamped_by_block;
  sites_.reserve(landscape.locations.size());
  for (const Location& location : landscape.locations) {
    const glm::ivec2 pixel(location.pixel_x, landscape.height() - 1 - location.pixel_y);
    if (!index_.contains(pixel.x, pixel.y) || at(pixel) != nullptr) continue;
    index_(pixel.x, pixel.y) = static_cast<int>(sites_.size());
    Site& site = sites_.emplace_back();
    site.location = &location;
    site.corner = pixel * kPixelTiles;
    site.origin = origin_of(location);
    for (const std::string& name : location.blocks) {
      const auto block = landscape.blocks.find(name);
      site.blocks.push_back(block != landscape.blocks.end() ? &block->second : nullptr);
    }
    site.scale_map = scale_map_of(site, stamped_by_block);
    if (location.type == LocationType::kCity) site.gates = gates_of(site);
  }
}

void Sites::ring_those_on(const Grid<uint8_t>& roads, bool do_roads_find_gates) {
  for (Site& site : sites_)
    site.is_ringed = arms_in(roads, site.corner / kPixelTiles) != 0 && (site.gates.empty() || !do_roads_find_gates);
}

float Sites::level(const Site& site) const {
  // Two threads may both measure it; they get the same number.
  std::atomic<float>& cached = levels_[&site - sites_.data()];
  if (cached.load(std::memory_order_relaxed) == 0) cached.store(measure_level(site), std::memory_order_relaxed);
  return cached.load(std::memory_order_relaxed);
}

float Sites::measure_level(const Site& site) const {
  if (level_ == SiteLevel::kWorld) return field_.pixel_height(site.location->pixel_x, site.location->pixel_y);
  if (level_ == SiteLevel::kMedian) {
    Grid<float> corners(2, 2);
    field_.sample_stored({site.corner, kPixelTiles, {2, 2}}, corners);
    float sum = 0;
    for (const float corner : corners.values()) sum += field_.clamped(corner);
    return field_.clamped(sum / 4);
  }
  Grid<float> samples(kPixelTiles + 1, kPixelTiles + 1);
  field_.sample({site.corner, 1, glm::ivec2(kPixelTiles + 1)}, samples);
  const std::span<const float> heights = samples.values();
  if (level_ == SiteLevel::kHighest) return *std::max_element(heights.begin(), heights.end());
  return static_cast<float>(std::accumulate(heights.begin(), heights.end(), 0.0) / static_cast<double>(heights.size()));
}

void Sites::flatten(const SampleGrid& grid, Grid<float>& heights) const {
  for_each_in(grid, [&](const Site& site, glm::ivec2 first, glm::ivec2 last) {
    const float target = level(site);
    for (int j = first.y; j <= last.y; ++j) {
      for (int i = first.x; i <= last.x; ++i) {
        const float weight = site.scale_map.weight(grid.at(i, j) - site.corner);
        heights(i, j) = weight == 1 ? target : heights(i, j) + (target - heights(i, j)) * weight;
      }
    }
  });
}

}  // namespace overland::daggerfall
