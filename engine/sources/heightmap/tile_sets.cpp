#include "engine/sources/heightmap/tile_sets.h"

#include <cmath>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "engine/sources/heightmap/tile_coordinates.h"
#include "engine/sources/heightmap/tile_names.h"
#include "formats/limits.h"

namespace overland::heightmap {
namespace {

/// How well neighbours fit, as sums of height differences.
struct Fit {
  double across = 0;  ///< from one's edge to the other's
  double within = 0;  ///< from an edge to the line behind it
  int shared = 0;     ///< borders on which both have the same line, less those on which they have not

  void add(const Tile& before, const Tile& after, int axis) {
    const int length = std::min(before.size()[1 - axis], after.size()[1 - axis]);
    const int pitch = length / 256 + 1;
    const auto line = [&](const Tile& tile, int place) {
      const std::vector<int> along = counting(0, (length - 1) / pitch + 1, pitch);
      return axis == 0 ? tile.read_heights({place}, along) : tile.read_heights(along, {place});
    };
    const Grid<float> behind = line(before, std::max(before.size()[axis] - 2, 0));
    const Grid<float> edge = line(before, before.size()[axis] - 1);
    const Grid<float> beyond = line(after, 0);
    glm::dvec2 sums(0);
    for (size_t i = 0; i < edge.values().size(); ++i) {
      const glm::dvec2 steps = glm::abs(glm::vec2(beyond.values()[i], behind.values()[i]) - edge.values()[i]);
      if (!std::isnan(steps.x + steps.y)) sums += steps;
    }
    across += sums.x;
    within += sums.y;
    // A border that fits neither way is a seam, and has no say.
    if (sums.y > 0) shared += sums.x < 0.3 * sums.y ? 1 : sums.x < 2 * sums.y ? -1 : 0;
  }
};

using Places = std::map<std::pair<int, int>, Tile*>;

Fit fit_of(const Places& places) {
  Fit fit;
  for (const auto& [place, tile] : places) {
    if (const auto east = places.find({place.first + 1, place.second}); east != places.end())
      fit.add(*tile, *east->second, 0);
    if (const auto south = places.find({place.first, place.second + 1}); south != places.end())
      fit.add(*tile, *south->second, 1);
  }
  return fit;
}

void set_corners(const Places& places, int overlap) {
  for (int axis = 0; axis < 2; ++axis) {
    std::map<int, int> lengths;
    for (const auto& [place, tile] : places) {
      if (lengths.try_emplace(axis == 0 ? place.first : place.second, tile->size()[axis]).first->second !=
          tile->size()[axis])
        throw InputError(tile->path.string(), fmt::format("has {} x {} samples, which does not fit the tiles beside it",
                                                          tile->size().x, tile->size().y));
    }
    std::map<int, int> starts;
    int64_t start = 0;
    int next = lengths.begin()->first;
    for (const auto& [number, length] : lengths) {
      start += int64_t{number - std::exchange(next, number + 1)} *
               (lengths.begin()->second - overlap);  // lines that are missing
      starts[number] = static_cast<int>(std::min<int64_t>(start, limits::kRawHeightmapSide));
      start += length - overlap;
    }
    for (const auto& [place, tile] : places) tile->corner[axis] = starts[axis == 0 ? place.first : place.second];
  }
}

std::string place_by_names(std::vector<Tile>& tiles) {
  std::vector<NumberedName> names;
  for (const Tile& tile : tiles) {
    const std::optional<NumberedName> name = parse_name(tile.path);
    if (!name)
      throw InputError(tile.path.string(),
                       "cannot be opened with other heightmaps: it has no coordinates, and its name does not end like "
                       "_x0_y0 or _0_0");
    names.push_back(*name);
  }
  Places best;
  Fit best_fit;
  int best_way = 0;
  for (int way = 0; way < (names[0].has_letters ? 2 : 4); ++way) {
    Places places;
    for (size_t i = 0; i < tiles.size(); ++i) {
      const glm::ivec2 at = way >= 2 ? glm::ivec2(names[i].numbers.y, names[i].numbers.x) : names[i].numbers;
      if (const auto [entry, is_new] = places.try_emplace({at.x, way % 2 == 1 ? -at.y : at.y}, &tiles[i]); !is_new)
        throw InputError(tiles[i].path.string(), "has the same numbers in its name as " + entry->second->path.string());
    }
    if (const Fit fit = fit_of(places); way == 0 || fit.across < 0.9 * best_fit.across)
      std::tie(best, best_fit, best_way) = std::tuple(places, fit, way);
  }
  // Where the edges do not tell, an odd size does: such tiles have a power of two of cells.
  const bool shares_edges = best_fit.shared != 0 ? best_fit.shared > 0 : tiles[0].size().x % 2 == 1;
  set_corners(best, shares_edges ? 1 : 0);
  return fmt::format("{}, y from the {}{}", shares_edges ? "sharing their edges" : "side by side",
                     best_way % 2 == 1 ? "south" : "north", best_way >= 2 ? " and named first" : "");
}

}  // namespace

std::string arrange_tiles(std::vector<Tile>& tiles, Warnings& warnings) {
  if (tiles.size() == 1) return {};
  const auto unplaced =
      std::find_if(tiles.begin(), tiles.end(), [](const Tile& tile) { return !tile.where.is_placed; });
  // Some tools give every tile the same coordinates.
  const bool are_piled = std::all_of(tiles.begin(), tiles.end(), [&](const Tile& tile) {
    const std::optional<NumberedName> name = parse_name(tile.path);
    const std::optional<NumberedName> first = parse_name(tiles[0].path);
    return tile.where.placement.first == tiles[0].where.placement.first && name && first &&
           (&tile == tiles.data() || name->numbers != first->numbers);
  });
  std::string how = "by their coordinates";
  if (unplaced == tiles.end() && !are_piled) {
    place_by_coordinates(tiles, warnings);
  } else {
    how = place_by_names(tiles);
    if (std::any_of(tiles.begin(), tiles.end(), [](const Tile& tile) { return tile.where.is_placed; }))
      warnings.push_back(unplaced != tiles.end()
                             ? unplaced->path.string() + ": has no coordinates, so all tiles are placed by their names"
                             : tiles[0].path.string() +
                                   ": all tiles have its coordinates, so they are placed by their names");
  }
  glm::ivec2 least = tiles[0].corner;
  for (const Tile& tile : tiles) least = glm::min(least, tile.corner);
  for (Tile& tile : tiles) tile.corner -= least;
  return how;
}

}  // namespace overland::heightmap
