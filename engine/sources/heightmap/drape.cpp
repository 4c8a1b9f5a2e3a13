#include "engine/sources/heightmap/drape.h"

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "engine/sources/heightmap/tile_reading.h"
#include "engine/support/colour.h"
#include "engine/support/image_filters.h"
#include "formats/geo/side_files.h"
#include "formats/image/jpeg.h"
#include "formats/image/picture.h"
#include "formats/limits.h"

namespace overland::heightmap {
namespace {

/// `about` gets what the picture and its side files say, with its columns and rows as they are stored.
Image read_picture(const Stated& stated, Tile& about) {
  const LayeredFolder folder(folder_of(about.path));
  const TileReading reading{stated, folder, std::make_shared<TiffBudget>(128 * limits::kMiB, 1), false};
  const InputFile file(about.path);
  std::optional<TiffFile> tiff;
  if (is_tiff(file.read_up_to(0, 4))) about.where = tiff.emplace(reading.opener_of(about.path), false).where();
  if (tiff) about.where.doubts = tiff->doubts_as_picture();
  about.side_files = apply_side_files(about.path, folder, about.where);
  if (tiff) return reading.colours_of(about, *tiff);
  const Bytes bytes = file.read(0, file.size());
  return is_jpeg(bytes) ? decode_jpeg(bytes, file.name()) : decode_picture(bytes, file.name());
}

}  // namespace

Drape::Drape(const Stated& stated, const Survey& survey) : spacing_(survey.spacing) {
  Tile about;
  about.path = stated.drape;
  levels_.push_back(premultiplied(read_picture(stated, about)));
  while (std::min(levels_.back().width(), levels_.back().height()) >= 4)
    levels_.push_back(resized(levels_.back(), levels_.back().width() / 2, levels_.back().height() / 2));
  Warnings doubts = about.where.doubts;
  doubts.insert(doubts.end(), about.where.unread.begin(), about.where.unread.end());
  about.where.guess_unit(size());
  about.where.is_placed&& survey.is_placed ? place(about.where.placement, survey, doubts) : stretch(survey, doubts);
  for (const std::string& doubt : doubts) warnings_.push_back(about.path.string() + ": " + doubt);
  files_ = about.side_files;
  files_.push_back(about.path);
}

/// The corner pixels lie on the corner samples, so a picture of the map's own size has a pixel to a sample.
void Drape::stretch(const Survey& survey, Warnings& doubts) {
  const glm::dvec2 extent = glm::dvec2(survey.size - 1) * survey.spacing;
  const glm::dvec2 per_unit = (size() - 1.0) / extent;
  at_origin_ = {0, size().y - 1};
  per_unit_ = {per_unit.x, 0, 0, -per_unit.y};
  const auto is_even = [](glm::dvec2 by) { return std::abs(by.x / by.y - 1) < 0.05; };
  if (!is_even(extent / size()) && !is_even(glm::dvec2(survey.size) / size()))
    doubts.push_back(fmt::format("has {} x {} pixels, and is stretched to fit {} x {} samples", size().x, size().y,
                                 survey.size.x, survey.size.y));
}

void Drape::place(const Placement& own, const Survey& survey, Warnings& doubts) {
  const Placement& ground = survey.placement;
  const CoordinateSystem::Kinship kinship = own.system.kinship_with(ground.system);
  const std::string both = fmt::format("is in {}, and the heights in {}", own.system.title(), ground.system.title());
  if (kinship == CoordinateSystem::Kinship::kOther) {
    doubts.push_back(both + ", so it is only stretched over the map; GDAL's gdalwarp reprojects it");
    return stretch(survey, doubts);
  }
  if (kinship == CoordinateSystem::Kinship::kAlike) doubts.push_back(both + "; they are taken to be the same");
  const glm::dvec2 half = survey.middle() * survey.spacing;
  const glm::dvec2 middle = own.sample_at(survey.to_source(half), size() / 2.0);
  per_unit_ = glm::inverse(own.steps) * ground.steps * glm::dmat2(1 / spacing_.x, 0, 0, -1 / spacing_.y);
  at_origin_ = middle - per_unit_ * half;
  is_placed_ = true;
  const glm::dvec2 reach = glm::abs(per_unit_[0]) * half.x + glm::abs(per_unit_[1]) * half.y + size() / 2.0;
  if (!glm::all(glm::lessThan(glm::abs(middle - size() / 2.0), reach)))
    doubts.emplace_back("by its coordinates it lies outside the map, so it does not show");
}

double Drape::pixels_per_sample() const {
  return std::max(glm::length(per_unit_[0]) * spacing_.x, glm::length(per_unit_[1]) * spacing_.y);
}

void Drape::lay_over(const Layout& layout, const SampleGrid& grid, Grid<Rgba>& colour) const {
  const double pixels_per_texel = glm::length(per_unit_[0]) * layout.spacing * grid.stride;
  size_t level = 0;
  while (level + 1 < levels_.size() && pixels_per_texel * levels_[level + 1].width() >= size().x) ++level;
  const Image& picture = levels_[level];
  const glm::dvec2 scale = glm::dvec2(picture.width(), picture.height()) / size();
  const Rect whole{glm::dvec2(-1e-3), size() + 1e-3};
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      const glm::dvec2 at = at_origin_ + per_unit_ * layout.to_world(glm::min(grid.at(i, j), layout.cells)) + 0.5;
      if (is_placed_ && !whole.contains(at)) continue;
      const glm::vec4 over = interpolate(picture, at * scale - 0.5);
      colour(i, j) = to_rgba(over + to_vec4(colour(i, j)) * (1 - over.a / 255));
    }
  }
}

}  // namespace overland::heightmap
