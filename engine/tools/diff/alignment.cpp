#include "engine/tools/diff/alignment.h"

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "engine/terrain/survey.h"

namespace overland {
namespace {

/// Where a survey's south-western sample lies in another, counted in samples from that one's.
glm::dvec2 shift_between(const Survey& before, const Survey& after) {
  const glm::dvec2 middle = before.from_source(after.placement.at(after.middle())) / before.spacing;
  return middle - glm::inverse(before.placement.steps) * after.placement.steps * after.middle();
}

bool share_ground(const Survey& before, const Survey& after) {
  const glm::dvec2 shift = shift_between(before, after);
  return glm::all(glm::lessThan(shift, glm::dvec2(before.size))) &&
         glm::all(glm::greaterThan(shift, -glm::dvec2(after.size)));
}

std::string file_of(const World& world) { return world.files.empty() ? world.name : world.files.back().string(); }

}  // namespace

Alignment::Alignment(const Source& old_world, const Source& new_world)
    : old_(old_world.world()), new_(new_world.world()) {
  if (old_.format != new_.format || old_.patch_cells != new_.patch_cells)
    refuse("is not the same kind of terrain as " + old_.name);
  if (old_world.survey() != nullptr && new_world.survey() != nullptr) {
    align_surveys(*old_world.survey(), *new_world.survey());
    return;
  }
  const glm::dvec2 shift = old_.layout.to_grid(new_.layout.origin);
  shift_ = glm::round(shift);
  if (old_.layout.cell_size() != new_.layout.cell_size() || glm::dvec2(shift_) != shift)
    refuse("does not lie on the same grid as " + old_.name);
}

std::string Alignment::about_new(const std::string& cause) const { return file_of(new_) + ": " + cause; }
void Alignment::refuse(const std::string& cause) const { throw InputError(file_of(new_), cause); }

void Alignment::compare_systems(const Survey& before, const Survey& after) {
  const CoordinateSystem& a = before.placement.system;
  const CoordinateSystem& b = after.placement.system;
  const std::string both = fmt::format("is in {}, and {} in {}", b.title(), old_.name, a.title());
  const CoordinateSystem::Kinship kinship = a.kinship_with(b);
  if (kinship == CoordinateSystem::Kinship::kOther)
    refuse(both + "; nothing is reprojected here, but GDAL's gdalwarp does that");
  if (kinship != CoordinateSystem::Kinship::kSame)
    warnings_.push_back(about_new(both + "; they are compared as if those were the same"));
  if (std::min(a.height_code, b.height_code) != 0 && a.height_code != b.height_code)
    warnings_.push_back(
        about_new(fmt::format("has its heights in EPSG:{}, and {} in EPSG:{}; they may count from different levels",
                              b.height_code, old_.name, a.height_code)));
}

void Alignment::align_surveys(Survey before, Survey after) {
  constexpr double kMostMisfit = 0.02;  // of a cell
  if (before.is_placed && after.is_placed) compare_systems(before, after);
  if (Survey& placed = before.is_placed ? before : after; before.is_placed != after.is_placed) {
    // An export of a game's world has that world's coordinates, whatever its format.
    if (placed.placement.system.projection.method != Projection::Method::kNone || !share_ground(before, after)) {
      placed = Survey::unplaced(placed.size, placed.spacing);
      warnings_.push_back(about_new(
          "only one of the two says where it lies, so the other is placed from that one's south-western corner"));
    }
  }
  const glm::dmat2 drift = glm::inverse(before.placement.steps) * after.placement.steps - glm::dmat2(1);
  if (!(glm::length(drift[0]) * after.size.x + glm::length(drift[1]) * after.size.y < kMostMisfit))
    refuse("does not lie on the same grid as " + old_.name + ": its cells have another size");
  const glm::dvec2 shift = shift_between(before, after);
  if (!share_ground(before, after))
    refuse(fmt::format("has no ground in common with {}: it lies {:.4g} km away", old_.name,
                       glm::length(shift * before.spacing) / 1000));
  const glm::dvec2 misfit = glm::abs(shift - glm::round(shift));
  if (std::max(misfit.x, misfit.y) > kMostMisfit)
    refuse(fmt::format("does not lie on the same grid as {}: it is shifted by {:.2f} and {:.2f} samples", old_.name,
                       shift.x, shift.y));
  shift_ = glm::ivec2(glm::round(shift)) * new_.stored_stride;
}

}  // namespace overland
