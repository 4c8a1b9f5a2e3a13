#include "engine/sources/heightmap/tile_coordinates.h"

#include <cmath>
#include <set>

#include <fmt/core.h>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::heightmap {
namespace {

constexpr double kMostMisfit = 0.2;  // of a cell

Rect area_of(const Tile& tile) {
  const glm::dvec2 a = tile.where.placement.at(glm::dvec2(-0.5));
  const glm::dvec2 b = tile.where.placement.at(glm::dvec2(tile.size()) - 0.5);
  return {glm::min(a, b), glm::max(a, b)};
}

/// Neighbours share only a rim.
bool mostly_overlap(const Rect& a, const Rect& b) {
  const glm::dvec2 shared = glm::max(glm::min(a.max, b.max) - glm::max(a.min, b.min), 0.0);
  return shared.x * shared.y > 0.6 * std::min(a.size().x * a.size().y, b.size().x * b.size().y);
}

void compare_systems(const std::vector<Tile>& tiles, Warnings& warnings) {
  using Kinship = CoordinateSystem::Kinship;
  const Tile& model = *std::max_element(tiles.begin(), tiles.end(), [](const Tile& a, const Tile& b) {
    return !a.where.placement.system.is_stated() && b.where.placement.system.is_stated();
  });
  const CoordinateSystem& usual = model.where.placement.system;
  std::set<std::string> said;
  for (const Tile& tile : tiles) {
    const CoordinateSystem& own = tile.where.placement.system;
    const Kinship kinship = own.kinship_with(usual);
    const std::string both = fmt::format("is in {}, and {} in {}", own.title(), model.path.string(), usual.title());
    if (kinship == Kinship::kOther)
      throw InputError(tile.path.string(),
                       both + "; nothing is reprojected here, but GDAL's gdalwarp joins such tiles");
    if (kinship != Kinship::kSame && said.insert(own.title()).second)
      warnings.push_back(fmt::format("{}: {}; they are joined as if those were the same", tile.path.string(), both));
    if (std::min(own.height_code, usual.height_code) != 0 && own.height_code != usual.height_code &&
        said.insert("").second)
      warnings.push_back(
          fmt::format("{}: has its heights in EPSG:{}, and {} in EPSG:{}; they may count from different levels",
                      tile.path.string(), own.height_code, model.path.string(), usual.height_code));
  }
}

/// Longitudes go round, so the map starts east of the widest gap between tiles.
void unwrap_longitudes(std::vector<Tile>& tiles) {
  const CoordinateSystem& system = tiles[0].where.placement.system;
  const bool is_web = system.projection.method == Projection::Method::kWebMercator;
  if (!system.is_geographic() && !is_web) return;
  const double turn = is_web ? glm::radians(360.0) * Ellipsoid().radius : 360 / system.unit.value_or(1);
  std::vector<double> wests;
  wests.reserve(tiles.size());
  for (const Tile& tile : tiles) wests.push_back(tile.where.placement.first.x);
  double start = *std::min_element(wests.begin(), wests.end());
  for (double& west : wests) west = start + std::fmod(west - start, turn);
  std::sort(wests.begin(), wests.end());
  double widest = 1.01 * (wests[0] + turn - wests.back());
  for (size_t i = 1; i < wests.size(); ++i) {
    if (wests[i] - wests[i - 1] > widest) std::tie(widest, start) = std::pair(wests[i] - wests[i - 1], wests[i]);
  }
  for (Tile& tile : tiles) {
    double& west = tile.where.placement.first.x;
    west -= turn * std::floor((west - start) / turn + 1e-9);
  }
}

/// Along each axis, that of the tile with the closest samples.
Placement finest_grid(const std::vector<Tile>& tiles) {
  Placement grid = tiles[0].where.placement;
  for (const Tile& tile : tiles) {
    const Placement& own = tile.where.placement;
    for (int axis = 0; axis < 2; ++axis) {
      if (grid.is_turned() || own.step_lengths()[axis] > 0.99 * grid.step_lengths()[axis]) continue;
      grid.steps[axis] = own.steps[axis];
      grid.first[axis] = own.first[axis];
    }
  }
  return grid;
}

/// The first and last sample of the grid that a coarser tile gives. Its first lies at `start`, and each is `ratio`
/// wide.
glm::dvec2 reach_of(const Tile& tile, int axis, double start, double ratio) {
  constexpr double kSlack = 1e-3;
  const int count = tile.raster->size()[axis];
  if (!tile.where.placement.has_points)
    return {std::ceil(start - ratio / 2 - kSlack), std::ceil(start + (count - 0.5) * ratio - kSlack) - 1};
  // A tile of an odd size ends on its neighbour's first line.
  return {std::ceil(start - kSlack), count % 2 == 1 ? std::floor(start + (count - 1) * ratio + kSlack)
                                                    : std::ceil(start + count * ratio - kSlack) - 1};
}

void lay_on(const Placement& grid, const Tile& model, Tile& tile) {
  Placement& own = tile.where.placement;
  const glm::dmat2 ratios = glm::inverse(grid.steps) * own.steps;
  const glm::dvec2 start = glm::inverse(grid.steps) * (own.first - grid.first);
  Tile::Refinement fine{glm::dvec2(0), glm::dvec2(1), tile.size()};
  for (int axis = 0; axis < 2; ++axis) {
    const double ratio = ratios[axis][axis];
    const double count = tile.size()[axis];
    if (!(std::abs(start[axis]) + ratio * count < 2 * limits::kRawHeightmapSide))
      throw InputError(tile.path.string(), "lies too far from " + model.path.string());
    const bool is_coarser = ratio > 1.01;
    const double misfit = std::max(std::abs(start[axis] - std::round(start[axis])), std::abs(ratio - 1) * count);
    if (!(std::max(is_coarser ? 0 : misfit, std::abs(ratios[axis][1 - axis]) * count) < kMostMisfit))
      throw InputError(tile.path.string(), "does not lie on the same grid as " + model.path.string() +
                                               "; GDAL's gdalwarp joins such tiles");
    tile.corner[axis] = static_cast<int>(std::round(start[axis]));
    if (!is_coarser) continue;
    const glm::dvec2 reach = reach_of(tile, axis, start[axis], ratio);
    tile.corner[axis] = static_cast<int>(reach.x);
    fine.first[axis] = (reach.x - start[axis]) / ratio;
    fine.step[axis] = 1 / ratio;
    fine.size[axis] = std::max(static_cast<int>(reach.y - reach.x) + 1, 1);
  }
  if (fine.step == glm::dvec2(1)) return;
  tile.refinement = fine;
  own.first = grid.at(tile.corner);
  own.steps = grid.steps;
}

void warn_of_overlaps(const std::vector<Tile>& tiles, Warnings& warnings) {
  std::vector<Rect> areas(tiles.size());
  std::transform(tiles.begin(), tiles.end(), areas.begin(), area_of);
  std::vector<std::string> pairs;
  for (size_t upper = 0; upper < tiles.size(); ++upper) {
    for (size_t lower = 0; lower < upper; ++lower) {
      if (!mostly_overlap(areas[upper], areas[lower])) continue;
      pairs.push_back(tiles[upper].path.filename().string() + " over " + tiles[lower].path.filename().string());
      break;
    }
  }
  if (!pairs.empty())
    warnings.push_back(
        fmt::format("{}: tiles cover the same ground, and the later one wins: {}; name the files that you want",
                    folder_of(tiles[0].path).string(), some_of(pairs, 3)));
}

}  // namespace

void place_by_coordinates(std::vector<Tile>& tiles, Warnings& warnings) {
  compare_systems(tiles, warnings);
  unwrap_longitudes(tiles);
  const Placement grid = finest_grid(tiles);
  std::vector<std::string> coarser;
  for (Tile& tile : tiles) {
    lay_on(grid, tiles[0], tile);
    if (tile.refinement) coarser.push_back(tile.path.string());
  }
  if (!coarser.empty())
    warnings.push_back(some_of(coarser, 3) + ": has wider cells than other tiles, and is interpolated to theirs");
  warn_of_overlaps(tiles, warnings);
}

std::vector<std::string> drop_pictures_over_heights(std::vector<Tile>& tiles) {
  const auto is_picture = [](const Tile& tile) { return tile.type.bytes == 1 && !tile.where.scale_and_offset; };
  std::vector<Rect> of_heights;
  for (const Tile& tile : tiles) {
    if (tile.where.is_placed && !is_picture(tile)) of_heights.push_back(area_of(tile));
  }
  std::vector<std::string> names;
  std::erase_if(tiles, [&](const Tile& tile) {
    const auto covers = [&](const Rect& other) { return mostly_overlap(area_of(tile), other); };
    if (!tile.where.is_placed || !is_picture(tile) || std::none_of(of_heights.begin(), of_heights.end(), covers))
      return false;
    names.push_back(to_utf8(tile.path.filename().string()));
    return true;
  });
  return names;
}

}  // namespace overland::heightmap
