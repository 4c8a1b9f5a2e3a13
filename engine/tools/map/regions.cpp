#include "engine/tools/map/regions.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "engine/support/colour.h"
#include "formats/text/text.h"

namespace overland {
namespace {

/// `patch` counts from the south-west, and may have a fraction.
glm::dvec2 patch_position(const World& world, glm::dvec2 patch) {
  return world.layout.to_world(patch * static_cast<double>(world.patch_cells));
}

template <typename Visit>
void for_each_in_a_region(const Gazetteer& gazetteer, const Visit& visit) {
  for (int y = 0; y < gazetteer.regions.height(); ++y) {
    for (int x = 0; x < gazetteer.regions.width(); ++x) {
      if (const size_t region = gazetteer.regions(x, y); region < gazetteer.region_names.size())
        visit(region, glm::ivec2(x, y));
    }
  }
}

}  // namespace

std::vector<Place> regions_of(const Source& source) {
  const Gazetteer* gazetteer = source.gazetteer();
  if (gazetteer == nullptr) return {};
  std::vector<glm::dvec3> sums(gazetteer->region_names.size(), glm::dvec3(0));
  for_each_in_a_region(*gazetteer, [&](size_t region, glm::ivec2 patch) { sums[region] += glm::dvec3(patch, 1); });
  // The middle of one that is bent or has islands may lie outside it.
  std::vector<glm::dvec3> nearest(sums.size(), glm::dvec3(HUGE_VAL));
  for_each_in_a_region(*gazetteer, [&](size_t region, glm::ivec2 patch) {
    const double distance = glm::distance(glm::dvec2(patch), glm::dvec2(sums[region]) / sums[region].z);
    if (distance < nearest[region].z) nearest[region] = {patch, distance};
  });
  const World& world = source.world();
  std::vector<Place> regions;
  for (size_t i = 0; i < sums.size(); ++i) {
    if (sums[i].z > 0)
      regions.push_back({gazetteer->region_names[i], "region", patch_position(world, glm::dvec2(nearest[i]) + 0.5),
                         0.5 * std::sqrt(sums[i].z) * world.patch_cells * world.layout.spacing,
                         static_cast<int>(sums[i].z)});
  }
  std::stable_sort(regions.begin(), regions.end(),
                   [](const Place& a, const Place& b) { return a.importance > b.importance; });
  return regions;
}

std::vector<Gazetteer::Line> region_borders(const Source& source) {
  const Gazetteer* gazetteer = source.gazetteer();
  if (gazetteer == nullptr) return {};
  std::vector<Gazetteer::Line> borders;
  for_each_in_a_region(*gazetteer, [&](size_t region, glm::ivec2 patch) {
    for (const glm::ivec2 step : {glm::ivec2(1, 0), glm::ivec2(0, 1)}) {
      const uint8_t other = gazetteer->regions.clamped(patch.x + step.x, patch.y + step.y);
      if (other != region && other != Gazetteer::kNoRegion)
        borders.push_back({patch_position(source.world(), patch + step), patch_position(source.world(), patch + 1)});
    }
  });
  return borders;
}

std::string region_at(const Source& source, glm::dvec2 position) {
  const Gazetteer* gazetteer = source.gazetteer();
  const World& world = source.world();
  if (gazetteer == nullptr || gazetteer->regions.empty() || !world.layout.extent().contains(position)) return {};
  const glm::ivec2 patch = world.layout.cell_at(position) / world.patch_cells;
  const size_t region = gazetteer->regions.clamped(patch.x, patch.y);
  return region < gazetteer->region_names.size() ? gazetteer->region_names[region] : std::string();
}

std::optional<Place> patch_numbered(const Source& source, std::string_view text) {
  constexpr double kLargest = 1e6;
  std::string words(text);
  std::replace(words.begin(), words.end(), ',', ' ');
  std::vector<std::string_view> parts = split(words, ' ');
  std::erase(parts, std::string_view());
  if (parts.size() != 2) return std::nullopt;
  const std::optional<double> x = parse_number_in(parts[0], -kLargest, kLargest);
  const std::optional<double> y = parse_number_in(parts[1], -kLargest, kLargest);
  const Gazetteer* gazetteer = x && y && *x == std::floor(*x) && *y == std::floor(*y) ? source.gazetteer() : nullptr;
  if (gazetteer == nullptr) return std::nullopt;
  const World& world = source.world();
  const glm::ivec2 number(x.value_or(0), y.value_or(0));
  return Place{fmt::format("{},{}", number.x, number.y), gazetteer->patch_word,
               patch_position(world, glm::dvec2((number - gazetteer->first_number) * gazetteer->number_step) + 0.5),
               0.6 * world.patch_cells * world.layout.spacing};
}

const Place* nearest_place(const World& world, glm::dvec2 position) {
  // Every 100 points of importance make a place count from twice as far.
  const auto remoteness = [&](const Place& place) {
    return glm::distance(place.position, position) * std::exp2(-place.importance / 100.0);
  };
  const Place* nearest = nullptr;
  double least = HUGE_VAL;
  for (const Place& place : world.places) {
    if (const double own = remoteness(place); own < least) {
      least = own;
      nearest = &place;
    }
  }
  return nearest;
}

Image draw_roads(const Source& source, const MapPiece& piece) {
  constexpr Rgba kRoadInk{236, 214, 160, 170};
  const Gazetteer* gazetteer = source.gazetteer();
  if (gazetteer == nullptr || gazetteer->roads.empty()) return {};
  Image roads(piece.picture.width(), piece.picture.height(), {kRoadInk.r, kRoadInk.g, kRoadInk.b, 0});
  const glm::dvec2 size(roads.width(), roads.height());
  for (const auto& [from, to] : gazetteer->roads) {
    const glm::dvec2 start = (glm::dvec2(from) - piece.area.min) / piece.area.size() * size;
    const glm::dvec2 way = glm::dvec2(to - from) / piece.area.size() * size;
    if (glm::distance(start, glm::clamp(start, glm::dvec2(0), size)) > glm::length(way)) continue;
    const int steps = static_cast<int>(glm::length(way)) + 1;
    for (int step = 0; step < steps; ++step) {
      const glm::ivec2 pixel = glm::floor(start + way * (static_cast<double>(step) / steps));
      if (roads.contains(pixel.x, pixel.y)) roads(pixel.x, pixel.y) = kRoadInk;
    }
  }
  roads.flip_rows();
  return roads;
}

}  // namespace overland
