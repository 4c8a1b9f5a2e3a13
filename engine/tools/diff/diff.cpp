#include "engine/tools/diff/diff.h"

#include <cmath>

#include <fmt/core.h>

#include "engine/terrain/queries.h"
#include "engine/tools/diff/alignment.h"
#include "formats/progress_scope.h"
#include "formats/text/text.h"

namespace overland {
namespace {

void collect_patches(const Source& source, glm::ivec2 first, int span, std::vector<CellRect>& patches) {
  const CellRect cells{first, glm::min(first + span, source.world().layout.cells)};
  if (cells.min.x >= cells.max.x || cells.min.y >= cells.max.y || !source.has_ground(cells)) return;
  if (span <= source.world().patch_cells) return patches.push_back(cells);
  for (int quarter = 0; quarter < 4; ++quarter)
    collect_patches(source, first + glm::ivec2(quarter & 1, quarter >> 1) * (span / 2), span / 2, patches);
}

std::vector<CellRect> patches_of(const Source& source) {
  std::vector<CellRect> patches;
  const Layout& layout = source.world().layout;
  collect_patches(source, {0, 0}, layout.span(layout.root().level), patches);
  return patches;
}

/// `cells` moved by `shift` and cut to `source`; nothing if there is no ground there.
std::optional<CellRect> counterpart(const Source& source, const CellRect& cells, glm::ivec2 shift) {
  const CellRect moved{glm::max(cells.min + shift, 0), glm::min(cells.max + shift, source.world().layout.cells)};
  if (moved.min.x >= moved.max.x || moved.min.y >= moved.max.y || !source.has_ground(moved)) return std::nullopt;
  return moved;
}

Difference difference_at(const Source& source, const CellRect& cells, Difference::Status status) {
  const Layout& layout = source.world().layout;
  const Rect area{layout.to_world(cells.min), layout.to_world(cells.max)};
  return {.status = status,
          .name = source.name_patch(area.centre()),
          .area = area,
          .at = {area.centre(), height_at(source, area.centre()).value_or(0)}};
}

class Differ {
 public:
  Differ(const Source& old_world, const Source& new_world)
      : old_(old_world), new_(new_world), shift_(Alignment(old_world, new_world).shift()) {}

  std::vector<Difference> run() {
    const std::vector<CellRect> patches = patches_of(new_);
    for (size_t i = 0; i < patches.size(); ++i) {
      compare(patches[i]);
      ProgressScope::report(static_cast<double>(i) / static_cast<double>(patches.size()));
    }
    for (const CellRect& cells : patches_of(old_)) {
      if (counterpart(new_, cells, -shift_)) continue;
      // In the new world's coordinates, like the others.
      Difference& gone = found_.emplace_back(difference_at(old_, cells, Difference::Status::kRemoved));
      gone.area = {new_.world().layout.to_world(cells.min - shift_), new_.world().layout.to_world(cells.max - shift_)};
      gone.at = {gone.area.centre(), gone.at.z};
    }
    std::sort(found_.begin(), found_.end(), [](const Difference& a, const Difference& b) {
      return std::tie(a.area.min.y, a.area.min.x) < std::tie(b.area.min.y, b.area.min.x);
    });
    return std::move(found_);
  }

 private:
  void compare(const CellRect& cells) {
    const std::optional<CellRect> before = counterpart(old_, cells, shift_);
    if (!before) return found_.push_back(difference_at(new_, cells, Difference::Status::kAdded));
    const CellRect after{before->min - shift_, before->max - shift_};
    Difference change;
    bool heights_may_differ = true;
    const std::vector<Fingerprint> old_prints = old_.fingerprint(*before);
    for (const Fingerprint& print : new_.fingerprint(after)) {
      const auto old_print = std::find_if(old_prints.begin(), old_prints.end(),
                                          [&](const Fingerprint& each) { return each.aspect == print.aspect; });
      const bool differs = old_print != old_prints.end() && old_print->hash != print.hash;
      if (print.aspect == "heights") {
        heights_may_differ = differs;
      } else if (differs) {
        change.aspects.emplace_back(print.aspect);
      }
    }
    if (heights_may_differ) compare_heights(*before, after, change);
    if (after.max - after.min != cells.max - cells.min || is_cut_short(*before)) change.aspects.emplace_back("extent");
    if (change.aspects.empty()) return;
    Difference& result = found_.emplace_back(difference_at(new_, cells, Difference::Status::kChanged));
    result.aspects = std::move(change.aspects);
    result.changed_samples = change.changed_samples;
    result.largest_change = change.largest_change;
    if (change.changed_samples > 0) result.at = change.at;
  }

  /// Whether the old world went on where the new one starts or ends inside this patch.
  [[nodiscard]] bool is_cut_short(const CellRect& before) const {
    const int patch = new_.world().patch_cells;
    const glm::ivec2 whole = glm::min((before.max + patch - 1) / patch * patch, old_.world().layout.cells);
    const glm::ivec2 new_end = new_.world().layout.cells + shift_;
    const auto is_cut = [&](int axis) {
      const bool starts_later = before.min[axis] == shift_[axis] && shift_[axis] % new_.world().patch_cells > 0;
      return starts_later || (before.max[axis] == new_end[axis] && whole[axis] > new_end[axis]);
    };
    return is_cut(0) || is_cut(1);
  }

  void compare_heights(const CellRect& before, const CellRect& after, Difference& change) const {
    const int stride = new_.world().stored_stride;
    const SampleGrid grid{after.min, stride, (after.max - after.min) / stride + 1};
    Grid<float> old_heights(grid.count.x, grid.count.y);
    Grid<float> new_heights(grid.count.x, grid.count.y);
    // A survey's voids are filled for drawing, and that is no data.
    const auto sample = new_.survey() != nullptr ? &Source::sample_data : &Source::sample_patch;
    (old_.*sample)({before.min, stride, grid.count}, old_heights);
    (new_.*sample)(grid, new_heights);
    bool have_voids_changed = false;
    for (int i = 0; i < grid.count.x * grid.count.y; ++i) {
      const double rise = new_heights.values()[i] - old_heights.values()[i];
      have_voids_changed |= std::isnan(new_heights.values()[i]) != std::isnan(old_heights.values()[i]);
      if (!(std::abs(rise) > 0)) continue;
      ++change.changed_samples;
      if (std::abs(rise) <= std::abs(change.largest_change)) continue;
      change.largest_change = rise;
      change.at = {new_.world().layout.to_world(grid.at(i % grid.count.x, i / grid.count.x)), new_heights.values()[i]};
    }
    if (have_voids_changed && new_.survey() != nullptr) change.aspects.emplace_back("voids");
    if (change.changed_samples > 0) change.aspects.insert(change.aspects.begin(), "heights");
  }

  const Source& old_;
  const Source& new_;
  glm::ivec2 shift_;  ///< from the new grid to the old
  std::vector<Difference> found_;
};

}  // namespace

const char* Difference::status_name() const {
  return status == Status::kChanged ? "changed" : status == Status::kAdded ? "added" : "removed";
}

std::string Difference::describe() const {
  if (status != Status::kChanged) return fmt::format("{}: {}", name, status_name());
  const std::string line = fmt::format("{}: {}", name, joined(aspects));
  return changed_samples == 0
             ? line
             : fmt::format("{} ({} samples, by up to {:+.5g})", line, grouped(changed_samples), largest_change);
}

std::vector<Difference> diff_worlds(const Source& old_world, const Source& new_world) {
  return Differ(old_world, new_world).run();
}

}  // namespace overland
