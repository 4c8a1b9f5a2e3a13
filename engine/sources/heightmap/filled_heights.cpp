#include "engine/sources/heightmap/filled_heights.h"

#include <cmath>

#include "engine/sources/heightmap/void_fill.h"

namespace overland::heightmap {
namespace {

constexpr int64_t kMostFilledSamples = int64_t{4097} * 4097;
/// A larger map that can have no voids is not read whole, so that it opens at once.
constexpr int64_t kMostSurveyedSamples = int64_t{1025} * 1025;
constexpr int kSurveySide = 160;
constexpr float kShallowestDeepSea = -30;  ///< surveys have pits and noise down to here

glm::dvec2 range_of(const Grid<float>& heights) {
  glm::vec2 range(HUGE_VALF, -HUGE_VALF);
  for (const float height : heights.values())
    range = {height < range.x ? height : range.x, height > range.y ? height : range.y};
  return range.x <= range.y ? range : glm::vec2(0);
}

bool has_nan(const Grid<float>& heights) {
  return std::any_of(heights.values().begin(), heights.values().end(), [](float height) { return std::isnan(height); });
}

Landscape usual_landscape(const Survey& survey) {
  const Body body = survey.placement.system.ellipsoid.body();
  return body == Body::kEarth ? Landscape::kGreen : body == Body::kMars ? Landscape::kMars : Landscape::kMoon;
}

}  // namespace

FilledHeights::FilledHeights(const Mosaic& mosaic, const Stated& stated)
    : mosaic_(mosaic), landscape_(stated.landscape.value_or(usual_landscape(mosaic.survey()))) {
  const glm::ivec2 size = mosaic.size();
  std::vector<float> rim;
  if (int64_t{size.x} * size.y <= (mosaic.may_have_voids() ? kMostFilledSamples : kMostSurveyedSamples)) {
    Grid<float> heights(size.x, size.y);
    mosaic.read({{0, 0}, 1, size}, heights);
    survey_whole(std::move(heights), rim);
  } else {
    survey_some(rim);
  }
  find_sea(stated, rim);
}

void FilledHeights::survey_whole(Grid<float> heights, std::vector<float>& rim) {
  possible_range_ = seen_range_ = range_of(heights);
  take_sample(heights);
  has_voids_ = has_nan(heights);
  if (!has_voids_) return;
  LargeVoids left = fill_small_voids(heights);
  may_have_holes_ = has_holes_ = left.samples > 0;
  rim = std::move(left.rim);
  filled_ = std::move(heights);
}

void FilledHeights::survey_some(std::vector<float>& rim) {
  const glm::ivec2 cells = mosaic_.size() - 1;
  SampleGrid grid;
  while (std::max(cells.x, cells.y) / grid.stride > kSurveySide) grid.stride *= 2;
  grid.count = (cells - 1) / grid.stride + 2;
  Grid<float> heights(grid.count.x, grid.count.y);
  mosaic_.read(grid, heights);
  seen_range_ = range_of(heights);
  take_sample(heights);
  has_holes_ = has_voids_ = has_nan(heights);
  may_have_holes_ = mosaic_.may_have_voids();
  if (has_voids_) rim = fill_small_voids(heights).rim;

  const double margin = std::max(seen_range_.y - seen_range_.x, 500.0);
  possible_range_ = seen_range_ + glm::dvec2(-margin, margin);
  const std::optional<glm::dvec2> codes = mosaic_.meaning().height_range;
  if (codes && mosaic_.tiles().size() == 1 && mosaic_.tiles()[0].type.kind != SampleType::Kind::kFloat) {
    const Tile& tile = mosaic_.tiles()[0];
    const glm::dvec2 ends = tile.to_metres.y + tile.to_metres.x * tile.code_range();
    possible_range_ = {std::min(ends.x, ends.y), std::max(ends.x, ends.y)};
  }
}

void FilledHeights::take_sample(const Grid<float>& heights) {
  const int pitch = std::max(heights.width(), heights.height()) / kSurveySide + 1;
  for (int y = 0; y < heights.height(); y += pitch) {
    for (int x = 0; x < heights.width(); x += pitch) {
      if (!std::isnan(heights(x, y))) sample_.push_back(heights(x, y));
      if (x == 0 || y == 0 || x + pitch >= heights.width() || y + pitch >= heights.height())
        edge_.push_back(heights(x, y));
    }
  }
  std::sort(sample_.begin(), sample_.end());
}

/// Only heights that a file gives in metres say where the sea is, and land below it is told from it by not reaching far
/// down.
void FilledHeights::find_sea(const Stated& stated, const std::vector<float>& rim) {
  const auto share_of = [](const std::vector<float>& heights, float least, float most) {
    const auto count =
        std::count_if(heights.begin(), heights.end(), [&](float height) { return height >= least && height <= most; });
    return static_cast<double>(count) / static_cast<double>(std::max<size_t>(heights.size(), 1));
  };
  const std::optional<glm::dvec2> range = mosaic_.meaning().height_range;
  const bool has_metres = !range || (!mosaic_.meaning().is_range_assumed &&
                                     (range->x < 0 || *range == glm::dvec2(0, 65'535)) && stated.height_range);
  const bool is_survey = has_metres && landscape_ != Landscape::kMoon && landscape_ != Landscape::kMars;
  const auto shore = static_cast<float>(std::max(5.0, 0.04 * mosaic_.spacing().x));
  const bool is_deep = seen_range_.x < kShallowestDeepSea && share_of(sample_, -HUGE_VALF, kShallowestDeepSea) > 0.002;
  const bool has_coast = seen_range_.x < 3 && share_of(rim, kShallowestDeepSea, shore) > 0.2;
  const bool has_level_sea = seen_range_.y > 0 && share_of(sample_, 0, 0) > 0.01 && share_of(edge_, 0, 0) > 0.02;
  if (!stated.has_sea.value_or(is_survey &&
                               (has_coast || has_level_sea || (is_deep && share_of(edge_, -HUGE_VALF, 0) > 0.1))))
    return;
  sea_ = is_deep ? Sea::kDeep : Sea::kLevel;
  is_island_ = share_of(edge_, 0.01F, HUGE_VALF) < 0.15;
  voids_are_sea_ = sea_ == Sea::kLevel && (has_coast || stated.has_sea);
  if (!voids_are_sea_) return;
  may_have_holes_ = has_holes_ = false;
  seen_range_.x = std::min(seen_range_.x, 0.0);
  possible_range_.x = std::min(possible_range_.x, 0.0);
}

void FilledHeights::read(const SampleGrid& grid, Grid<float>& heights) const {
  if (filled_.empty()) mosaic_.read(grid, heights);
  for (int j = 0; j < grid.count.y && !filled_.empty(); ++j) {
    for (int i = 0; i < grid.count.x; ++i) heights(i, j) = filled_.clamped(grid.x(i), grid.y(j));
  }
  if (!voids_are_sea_) return;
  for (float& height : heights.values()) height = std::isnan(height) ? 0 : height;
}

float FilledHeights::land_percentile(double share) const {
  const auto land = sea_ == Sea::kNone ? sample_.begin() : std::upper_bound(sample_.begin(), sample_.end(), 0.0F);
  return land == sample_.end() ? 0
                               : land[static_cast<ptrdiff_t>(share * static_cast<double>(sample_.end() - land - 1))];
}

std::vector<float> FilledHeights::histogram() const {
  constexpr double kBins = 64;
  std::vector<float> counts(static_cast<size_t>(kBins));
  const double per_metre = kBins / std::max(seen_range_.y - seen_range_.x, 1e-9);
  for (const float height : sample_)
    ++counts[static_cast<size_t>(std::fmin(std::fmax((height - seen_range_.x) * per_metre, 0), kBins - 1))];
  return counts;
}

}  // namespace overland::heightmap
