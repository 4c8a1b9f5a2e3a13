#include "engine/sources/heightmap/tile_sets.h"

#include <cmath>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::heightmap {
namespace fs = std::filesystem;
namespace {

/// A name that ends in two numbers, such as "hill_x3_y0" or "hill_3_0".
struct NumberedName {
  std::string start;  ///< what is left without them
  glm::ivec2 numbers{0};
  bool has_letters = false;  ///< that say which is x
};

std::optional<NumberedName> parse_name(const fs::path& path) {
  constexpr std::string_view kDigits = "0123456789";
  constexpr size_t kMostDigits = 6;
  const std::string stem = lower_case(path.stem().string());
  NumberedName name{stem};
  std::array<char, 2> letters{};
  for (int axis = 1; axis >= 0; --axis) {
    const size_t last = name.start.find_last_of(kDigits);
    const size_t first = last == std::string::npos ? 0 : name.start.find_last_not_of(kDigits, last) + 1;
    if (last == std::string::npos || last - first >= kMostDigits || (axis == 0 && name.start.size() - last > 3))
      return std::nullopt;
    name.numbers[axis] = std::stoi(name.start.substr(first, last + 1 - first));
    letters.at(axis) = first > 0 ? name.start[first - 1] : '\0';
    name.start.resize(first);
  }
  name.start += stem.substr(stem.find_last_of(kDigits) + 1);
  name.has_letters = letters == std::array{'x', 'y'} || letters == std::array{'y', 'x'};
  if (letters == std::array{'y', 'x'}) name.numbers = {name.numbers.y, name.numbers.x};
  return name;
}

bool has_any_extension(const fs::path& path, std::initializer_list<const char*> extensions) {
  return std::any_of(extensions.begin(), extensions.end(),
                     [&](const char* extension) { return has_extension(path, extension); });
}

void place_by_coordinates(std::vector<Tile>& tiles) {
  constexpr double kMostMisfit = 0.2;  // of a cell
  const Placement first = tiles[0].placement.value_or(Placement());
  for (Tile& tile : tiles) {
    const Placement own = tile.placement.value_or(first);
    const glm::dvec2 at((own.west - first.west) / first.step_east, (first.north - own.north) / first.step_north);
    const glm::dvec2 drift = (glm::dvec2(own.step_east / first.step_east, own.step_north / first.step_north) - 1.0) *
                             glm::dvec2(tile.size());
    const glm::dvec2 misfit = glm::max(glm::abs(at - glm::round(at)), glm::abs(drift));
    if (own.unit != first.unit || own.utm_zone != first.utm_zone || !(std::max(misfit.x, misfit.y) < kMostMisfit))
      throw InputError(tile.path.string(), "does not lie on the same grid as " + tiles[0].path.string());
    if (std::max(std::abs(at.x), std::abs(at.y)) > limits::kRawHeightmapSide)
      throw InputError(tile.path.string(), "lies too far from " + tiles[0].path.string());
    tile.corner = glm::round(at);
  }
}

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

std::vector<fs::path> tiles_in(const fs::path& folder, std::vector<std::string>& others) {
  std::map<std::string, std::vector<fs::path>> sets;
  for (const fs::path& entry : list_folder(folder)) {
    const std::string extension = lower_case(entry.extension().string());
    if (has_any_extension(entry, {".hgt", ".asc", ".tif", ".tiff", ".png", ".r16", ".r32", ".raw", ".exr"})) {
      const std::optional<NumberedName> name =
          has_any_extension(entry, {".hgt", ".asc"}) ? std::nullopt : parse_name(entry);
      const bool has_coordinates =
          has_any_extension(entry, {".hgt", ".asc", ".tif", ".tiff"}) && !(name && name->has_letters);
      // Web tiles of one zoom, and other tiles of one name, belong together.
      if (name || has_coordinates) sets[has_coordinates ? extension : name->start + extension].push_back(entry);
      others.push_back(to_utf8(entry.filename().string()));
    } else if (parse_number(entry.filename().string())) {
      for (const fs::path& inner : list_folder(entry)) {
        if (has_extension(inner, ".png") && parse_number(inner.stem().string())) sets["/"].push_back(inner);
      }
    }
  }
  const auto largest = std::max_element(sets.begin(), sets.end(),
                                        [](const auto& a, const auto& b) { return a.second.size() < b.second.size(); });
  if (largest == sets.end() ||
      (largest->second.size() == 1 && !has_any_extension(largest->second[0], {".hgt", ".asc", ".tif", ".tiff"})))
    return {};
  for (const fs::path& path : largest->second) std::erase(others, to_utf8(path.filename().string()));
  return largest->second;
}

std::string arrange_tiles(std::vector<Tile>& tiles) {
  if (tiles.size() == 1) return {};
  const bool are_placed =
      std::all_of(tiles.begin(), tiles.end(), [](const Tile& tile) { return tile.placement.has_value(); });
  if (are_placed) place_by_coordinates(tiles);
  // Some tools give every tile the same coordinates.
  const bool are_apart =
      std::any_of(tiles.begin(), tiles.end(), [](const Tile& tile) { return tile.corner != glm::ivec2(0); });
  std::string how = are_placed && are_apart ? "by their coordinates" : place_by_names(tiles);
  glm::ivec2 least = tiles[0].corner;
  for (const Tile& tile : tiles) least = glm::min(least, tile.corner);
  for (Tile& tile : tiles) tile.corner -= least;
  return how;
}

}  // namespace overland::heightmap
