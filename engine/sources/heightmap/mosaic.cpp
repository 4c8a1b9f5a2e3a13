#include "engine/sources/heightmap/mosaic.h"

#include <cmath>
#include <map>
#include <set>

#include <fmt/core.h>

#include "engine/sources/heightmap/open_tile.h"
#include "engine/sources/heightmap/tile_coordinates.h"
#include "engine/sources/heightmap/tile_names.h"
#include "engine/sources/heightmap/tile_sets.h"
#include "formats/limits.h"
#include "formats/progress_scope.h"
#include "formats/text/text.h"

namespace overland::heightmap {
namespace fs = std::filesystem;
namespace {

constexpr double kLeastSpacing = 1e-4;
constexpr double kLargestLength = 1e7;
constexpr double kMostOblong = 64;
constexpr size_t kMostOpenFiles = 32;
constexpr size_t kTiffBytes = 130 * limits::kMiB;  ///< 8193 x 8193 samples of 16 bits

/// Those of `places` that lie in a tile, counted from its start, and the position of the first of them.
std::pair<std::vector<int>, int> within(const std::vector<int>& places, int start, int length) {
  const auto is_inside = [&](int place) { return place >= start && place < start + length; };
  const auto first = std::find_if(places.begin(), places.end(), is_inside);
  std::vector<int> inside(first, std::find_if_not(first, places.end(), is_inside));
  for (int& place : inside) place -= start;
  return {std::move(inside), static_cast<int>(first - places.begin())};
}

}  // namespace

Mosaic::Mosaic(std::span<const fs::path> paths, const Stated& stated) : subject_(paths[0].string()) {
  std::vector<fs::path> files;
  std::vector<std::string> others;
  for (const fs::path& path : paths) {
    for (const fs::path& file : is_folder(path) ? tiles_in(path, others) : std::vector{path}) files.push_back(file);
  }
  open_tiles(files, stated);
  if (std::any_of(paths.begin(), paths.end(), is_folder)) {
    for (std::string& name : drop_pictures_over_heights(tiles_)) others.push_back(std::move(name));
  }
  if (!others.empty()) warn("these are not among its tiles: " + some_of(others, 3));
  gather_warnings();
  meaning_ = settle_meaning(tiles_, stated);
  for (const std::string& cause : meaning_.warnings) warn(cause);
  arrangement_ = arrange_tiles(tiles_, warnings_);
  measure();
  settle_spacing(stated);
  const glm::dvec2 range = glm::abs(meaning_.height_range.value_or(glm::dvec2(0)));
  if (!(std::min(spacing_.x, spacing_.y) >= kLeastSpacing) ||
      std::max({spacing_.x, spacing_.y, range.x, range.y}) > kLargestLength)
    throw InputError(subject_, "its spacing must be at least 0.0001 m, and neither it nor a height over 10,000 km");
  if (std::max(spacing_.x / spacing_.y, spacing_.y / spacing_.x) > kMostOblong)
    throw InputError(subject_, fmt::format("its cells of {:g} x {:g} m are too oblong; --spacing sets others",
                                           spacing_.x, spacing_.y));
  if (meaning_.is_range_assumed) assumptions_.emplace_back("--height-range 0,600");
  if (tiles_[0].format == "raw file" && !tiles_[0].scale.columns && !stated.is_south_first.has_value())
    assumptions_.emplace_back("--first-row north");
}

void Mosaic::open_tiles(const std::vector<fs::path>& files, Stated stated) {
  if (files.empty() || files.size() > limits::kHeightmapTiles)
    throw InputError(subject_, fmt::format("has {}; 1 to {} are possible", counted(files.size(), "tile"),
                                           grouped(limits::kHeightmapTiles)));
  std::map<fs::path, LayeredFolder> folders;
  const auto budget = std::make_shared<TiffBudget>(kTiffBytes, files.size());
  const auto open = [&](const fs::path& file) {
    const fs::path folder = folder_of(file);
    return open_tile(
        file, {stated, folders.try_emplace(folder, folder).first->second, budget, files.size() <= kMostOpenFiles});
  };
  size_t held = 0;
  for (const fs::path& file : files) {
    const ProgressScope step(tiles_.size(), files.size());
    held += tiles_.emplace_back(open(file)).raster->held_bytes();
    if (files.size() > 1 && held > limits::kHeldHeightBytes)
      throw InputError(subject_,
                       fmt::format("its tiles need over {} MiB; raw files and TIFFs are read from disk instead",
                                   limits::kHeldHeightBytes / limits::kMiB));
  }
  // A tile of level sea shows nothing of how it is stored, so it goes by one that does.
  // Of Japan's tiles, only some can be told from the other codings.
  const auto certainty = [](const Tile& tile) { return !tile.was_detected ? 0 : tile.samples == "gsi" ? 2 : 1; };
  const Tile& telling = *std::max_element(tiles_.begin(), tiles_.end(),
                                          [&](const Tile& a, const Tile& b) { return certainty(a) < certainty(b); });
  if (!telling.was_detected) return;
  stated.samples = telling.samples;
  for (Tile& tile : tiles_) {
    if (tile.samples != stated.samples) tile = open(tile.path);
  }
}

void Mosaic::gather_warnings() {
  std::set<std::string> said;
  for (Tile& tile : tiles_) {
    if (tile.type.kind != tiles_[0].type.kind && !(tile.holds_heights && tiles_[0].holds_heights))
      throw InputError(tile.path.string(), fmt::format("has {} samples, but {} has {}", tile.samples,
                                                       tiles_[0].path.string(), tiles_[0].samples));
    if (tile.where.is_placed && is_named_as_other_layer(tile.path))
      tile.warn("by its name it may hold something other than heights");
    if (tile.where.height_unit().value_or(1) < 0) tile.warn("gives depths, which are shown as heights below 0");
    for (const std::string& cause : tile.where.doubts) {
      if (said.insert(cause).second) warnings_.push_back(tile.path.string() + ": " + cause);
    }
    for (const std::string& cause : tile.where.unread) unread_.push_back(tile.path.string() + ": " + cause);
  }
  warnings_.insert(warnings_.end(), unread_.begin(), unread_.end());
}

void Mosaic::measure() {
  int64_t covered = 0;
  for (const Tile& tile : tiles_) {
    size_ = glm::max(size_, tile.corner + tile.size());
    covered += int64_t{tile.size().x} * tile.size().y;
    may_have_voids_ |= tile.may_have_voids();
  }
  if (std::min(size_.x, size_.y) < 2)
    throw InputError(subject_, fmt::format("has {} x {} samples; a heightmap needs 2 x 2", size_.x, size_.y));
  if (std::max(size_.x, size_.y) > limits::kRawHeightmapSide)
    throw InputError(subject_, fmt::format("its tiles span more than {} samples", grouped(limits::kRawHeightmapSide)));
  // Any gap between tiles touches a point just past the corner of one, or a corner of the whole.
  const auto is_gap = [&](glm::ivec2 at) {
    return glm::clamp(at, glm::ivec2(0), size_ - 1) == at && tile_at(column_and_row(at)) == nullptr;
  };
  may_have_voids_ |=
      covered < int64_t{size_.x} * size_.y || is_gap({0, 0}) ||
      std::any_of(tiles_.begin(), tiles_.end(), [&](const Tile& tile) {
        return is_gap(tile.corner + glm::ivec2(tile.size().x, 1)) || is_gap(tile.corner + glm::ivec2(1, tile.size().y));
      });
}

void Mosaic::settle_spacing(const Stated& stated) {
  const HeightmapScale& scale = tiles_[0].scale;
  // The tile that says most of the system speaks for all.
  const Tile& model = *std::max_element(tiles_.begin(), tiles_.end(), [](const Tile& a, const Tile& b) {
    return !a.where.placement.system.is_stated() && b.where.placement.system.is_stated();
  });
  Placement whole = model.where.placement;
  whole.first = whole.at(-model.corner);
  if (stated.spacing) {
    spacing_ = *stated.spacing;
    if (spacing_ == glm::floor(spacing_) && spacing_.y < 10 && spacing_.x != spacing_.y)
      warn(fmt::format("--spacing {0},{1} means {0} m east and {1} m north; one number is written {0}.{1}", spacing_.x,
                       spacing_.y));
  } else if (scale.spacing) {
    spacing_ = {*scale.spacing, scale.spacing_north.value_or(*scale.spacing)};
  } else if (model.where.is_placed) {
    Warnings doubts;
    spacing_ = whole.metres_between(glm::dvec2(size_ - 1) / 2.0, doubts);
    for (const std::string& doubt : doubts) warn(doubt);
    if (!whole.system.unit && !whole.system.is_geographic())
      assumptions_.push_back(fmt::format("--spacing {:g}", spacing_.x));
  } else {
    assumptions_.emplace_back("--spacing 10");
    // With true heights, a wrong spacing makes every slope wrong.
    if (!meaning_.height_range)
      warn("does not say how far apart its samples are; 10 m is assumed, and --spacing changes that");
  }
  const std::pair origin = tiles_.size() == 1 ? scale.origin.value_or(std::pair(0.0, 0.0)) : std::pair(0.0, 0.0);
  survey_ = model.where.is_placed ? Survey{whole, true, size_, spacing_}
                                  : Survey::unplaced(size_, spacing_, {origin.first, origin.second});
}

bool Mosaic::has_overviews() const {
  return std::any_of(tiles_.begin(), tiles_.end(), [](const Tile& tile) { return tile.raster->has_overviews(); });
}

void Mosaic::read(const SampleGrid& grid, Grid<float>& heights, bool is_exact) const {
  std::vector<int> columns = counting(grid.first.x, grid.count.x, grid.stride);
  std::vector<int> rows = counting(size_.y - 1 - grid.first.y, grid.count.y, -grid.stride);
  for (int& column : columns) column = std::clamp(column, 0, size_.x - 1);
  for (int& row : rows) row = std::clamp(row, 0, size_.y - 1);
  const int stride = is_exact ? 1 : grid.stride;
  if (tiles_.size() == 1) {
    heights = tiles_[0].read_heights(std::move(columns), std::move(rows), stride);
    return;
  }
  std::fill(heights.values().begin(), heights.values().end(), std::nanf(""));
  for (const Tile& tile : tiles_) {
    if (tile.corner.x > columns.back() || tile.corner.x + tile.size().x <= columns.front() ||
        tile.corner.y > rows.front() || tile.corner.y + tile.size().y <= rows.back())
      continue;
    auto [own_columns, left] = within(columns, tile.corner.x, tile.size().x);
    auto [own_rows, bottom] = within(rows, tile.corner.y, tile.size().y);
    if (own_columns.empty() || own_rows.empty()) continue;
    const Grid<float> part = tile.read_heights(std::move(own_columns), std::move(own_rows), stride);
    for (int j = 0; j < part.height(); ++j) {
      float* row = &heights(left, bottom + j);
      for (int i = 0; i < part.width(); ++i) row[i] = std::isnan(part(i, j)) ? row[i] : part(i, j);
    }
  }
}

const Tile* Mosaic::tile_at(glm::ivec2 sample) const {
  const Tile* found = nullptr;
  for (const Tile& tile : tiles_) {
    const glm::ivec2 at = column_and_row(sample) - tile.corner;
    if (glm::clamp(at, glm::ivec2(0), tile.size() - 1) == at &&
        (found == nullptr || !std::isnan(tile.read_heights({at.x}, {at.y})(0, 0))))
      found = &tile;
  }
  return found;
}

}  // namespace overland::heightmap
