#include "engine/sources/heightmap/meaning.h"

#include <cmath>
#include <set>

#include <fmt/core.h>

#include "formats/text/text.h"

namespace overland::heightmap {
namespace {

using Kind = SampleType::Kind;

constexpr glm::dvec2 kUsualRange(0, 600);
/// What tools write for "no data" among heights.
constexpr std::array<float, 5> kUsualMarks{-32'768, -32'767, -9999, -99'999, 32'767};

/// Some rows of every tile, one after another with a NaN between, and in place of the voids that are known by now.
std::vector<float> sample_values(const std::vector<Tile>& tiles) {
  constexpr int kSamples = 300'000;
  std::vector<float> values;
  for (const Tile& tile : tiles) {
    const int stride = tile.raster->has_overviews() ? std::max(tile.size().x, tile.size().y) / 512 + 1 : 1;
    const int columns = (tile.size().x - 1) / stride + 1;
    const int rows = std::clamp(kSamples / static_cast<int>(tiles.size()) / columns, 1, tile.size().y);
    const int pitch = tile.size().y / rows;
    Grid<float> some = tile.read_values(counting(0, columns, stride),
                                        counting((tile.size().y - 1 - (rows - 1) * pitch) / 2, rows, pitch), stride);
    for (const float mark : tile.voids) std::replace(some.values().begin(), some.values().end(), mark, std::nanf(""));
    for (int row = 0; row < rows; ++row) {
      values.insert(values.end(), some.row(row).begin(), some.row(row).end());
      values.push_back(std::nanf(""));
    }
  }
  return values;
}

glm::vec2 range_of(const std::vector<float>& values, std::span<const float> without) {
  glm::vec2 range(HUGE_VALF, -HUGE_VALF);
  for (const float value : values) {
    if ((value < range.x || value > range.y) && std::count(without.begin(), without.end(), value) == 0)
      range = {std::min(range.x, value), std::max(range.y, value)};
  }
  return range;
}

/// Whether real ground drops to that code in sheer walls wherever it meets it. A shore would run out gently.
bool is_walled_off(const std::vector<float>& values, float code) {
  constexpr size_t kLeastWalls = 8;
  constexpr size_t kLeastLevels = 64;
  if (std::count(values.begin(), values.end(), code) < static_cast<ptrdiff_t>(kLeastWalls)) return false;
  std::vector<float> walls;
  std::vector<float> steps;
  std::set<float> levels;
  for (size_t i = 1; i < values.size(); ++i) {
    const float step = std::abs(values[i] - values[i - 1]);
    if (step > 0) (values[i] == code || values[i - 1] == code ? walls : steps).push_back(step);
    if (step > 0 && levels.size() < kLeastLevels) levels.insert(values[i]);
  }
  if (walls.size() < kLeastWalls || steps.size() < walls.size() || levels.size() < kLeastLevels) return false;
  const auto nth = [](std::vector<float>& list, size_t place) {
    std::nth_element(list.begin(), list.begin() + static_cast<ptrdiff_t>(place), list.end());
    return list[place];
  };
  return nth(walls, walls.size() / 10) > 10 * nth(steps, steps.size() / 2);
}

/// For files that do not say what marks a void. `marks` are those that other tiles state.
std::vector<float> guess_voids(const std::vector<float>& values, SampleType type, bool are_heights,
                               std::vector<float> marks) {
  std::vector<float> usual = marks;
  if (are_heights) usual.insert(usual.end(), kUsualMarks.begin(), kUsualMarks.end());
  const glm::vec2 range = range_of(values, usual);
  std::erase_if(marks, [&](float mark) { return mark >= range.x - 100 && mark <= range.y + 100; });
  for (const float mark : kUsualMarks) {
    const bool is_far_off = mark < 2 * std::min(range.x, 0.0F) - 1000 || mark > 2 * std::max(range.y, 0.0F) + 1000;
    if (are_heights && is_far_off &&
        (type.kind == Kind::kFloat || (mark >= type.lowest_code() && mark <= type.highest_code())))
      marks.push_back(mark);
  }
  if (range.x == 0 && is_walled_off(values, 0)) marks.push_back(0);
  if (type == SampleType{Kind::kUnsigned, 2} && range.y == 65'535 && is_walled_off(values, range.y))
    marks.push_back(range.y);
  return marks;
}

void warn_of_sliver(SampleType type, glm::vec2 codes, Meaning& meaning) {
  constexpr float kHighestSummit = 9000;
  const double share = (codes.y - codes.x) / type.highest_code();
  if (type.bytes < 2 || !(share > 0) || share > 1.0 / 7) return;
  meaning.warnings.push_back(fmt::format(
      "uses only codes of about {} to {} out of {}, so with the assumed --height-range 0,600 its relief is {:.3g} m{}",
      codes.x, codes.y, type.highest_code(), share * kUsualRange.y,
      codes.y <= kHighestSummit
          ? fmt::format("; if the codes are metres, give --height-range 0,{}", type.highest_code())
          : ""));
}

/// Returns the range of the other values, in a sample of them.
glm::vec2 settle_voids(std::vector<Tile>& tiles, const Stated& stated, bool are_heights, Meaning& meaning) {
  std::set<float> stated_marks;
  for (Tile& tile : tiles) {
    const std::optional<double> mark = stated.no_data ? stated.no_data : tile.where.no_data;
    if (mark && std::abs(*mark) < 1e20) tile.voids = {static_cast<float>(*mark)};
    stated_marks.insert(tile.voids.begin(), tile.voids.end());
  }
  if (tiles[0].scale.height_range) return {HUGE_VALF, -HUGE_VALF};  // an export says all
  const std::vector<float> values = sample_values(tiles);
  const std::vector<float> guessed =
      guess_voids(values, tiles[0].type, are_heights, {stated_marks.begin(), stated_marks.end()});
  for (Tile& tile : tiles) {
    if (stated.no_data || tile.where.no_data || tile.has_mask) continue;
    tile.voids = guessed;
    meaning.with_guessed_voids.push_back(&tile);
  }
  if (!meaning.with_guessed_voids.empty()) return range_of(values, guessed);
  for (const float mark : guessed) {
    if (!stated.no_data && mark < 0 && std::count(values.begin(), values.end(), mark) > 0)
      meaning.warnings.push_back(
          fmt::format("has samples of {0}, which is not its mark for voids; --no-data {0} makes it that", mark));
  }
  return range_of(values, {});
}

glm::dvec2 to_metres(const Tile& tile, std::optional<glm::dvec2> range, const Stated& stated) {
  if (!stated.height_range && tile.scale.height_range)
    range = {tile.scale.height_range->first, tile.scale.height_range->second};
  if (!range)
    return tile.where.scale_and_offset.value_or(glm::dvec2(1, 0)) *
           stated.metres_per_height.value_or(tile.where.height_unit().value_or(1));
  const glm::dvec2 codes = tile.code_range();
  const double factor = (range->y - range->x) / (codes.y - codes.x);
  return glm::dvec2(factor, range->x - codes.x * factor) * stated.metres_per_height.value_or(1);
}

}  // namespace

Meaning settle_meaning(std::vector<Tile>& tiles, const Stated& stated) {
  const Tile& first = tiles[0];
  const SampleType type = first.type;
  const bool is_float = type.kind == Kind::kFloat;
  const bool is_ours = first.scale.height_range.has_value();
  const bool is_colour_code = type.bytes == 3;
  const bool are_codes =
      !is_float && !first.holds_heights && type.kind == Kind::kUnsigned && type.bytes <= 2 && !stated.metres_per_height;
  Meaning meaning;
  const glm::vec2 stored = settle_voids(tiles, stated, is_float || (!are_codes && !stated.height_range), meaning);
  const bool is_unit_range =
      is_float && !first.holds_heights && !stated.metres_per_height && stored.x >= -0.05F && stored.y <= 1.1F;
  if (stated.height_range && is_colour_code) {
    meaning.warnings.emplace_back("its colours give metres, so --height-range is not used");
  } else if (stated.height_range) {
    meaning.height_range = stated.height_range;
    if (is_float && std::max(-stored.x, stored.y) > 2)
      meaning.warnings.push_back(fmt::format(
          "holds floats from {:g} to {:g}, but --height-range gives the heights of 0 and 1", stored.x, stored.y));
  } else if (is_ours) {
    meaning.height_range = {first.scale.height_range->first, first.scale.height_range->second};
  } else if (are_codes || is_unit_range) {
    meaning.height_range = kUsualRange;
    meaning.is_range_assumed = true;
    if (is_float)
      meaning.warnings.emplace_back(
          "its floats lie within 0 and 1, which are taken for 0 and 600 m; --height-range changes that");
    if (are_codes) warn_of_sliver(type, stored, meaning);
    if (are_codes && first.where.is_placed && meaning.warnings.empty())
      meaning.warnings.push_back(
          fmt::format("does not say what its codes mean; they are taken to span 0 to 600 m, and --height-range 0,{} "
                      "makes them metres",
                      type.highest_code()));
  } else if (!stated.metres_per_height && !first.where.height_unit() && first.where.is_placed &&
             first.where.placement.system.unit.value_or(1) < 0.4) {
    meaning.warnings.emplace_back(
        "its cells are in feet, but it gives no unit for heights; metres are assumed, and --height-unit ft changes "
        "that");
  } else if (!is_float && !first.holds_heights && !stated.metres_per_height && stored.y > 9000) {
    meaning.warnings.push_back(
        fmt::format("its values, up to {}, are taken for metres; if they are codes, give --height-range", stored.y));
  }
  for (Tile& tile : tiles) tile.to_metres = to_metres(tile, meaning.height_range, stated);

  const glm::dvec2 by = first.to_metres;
  meaning.in_words = by == glm::dvec2(1, 0) ? "metres"
                     : by.y == 0            ? fmt::format("value x {:.6g} m", by.x)
                                            : fmt::format("value x {:.6g} {:+.6g} m", by.x, by.y);
  return meaning;
}

}  // namespace overland::heightmap
