#include "engine/tools/diff/diff_view.h"

#include <cmath>
#include <unordered_map>

#include <fmt/core.h>

#include "engine/kit/occupancy.h"
#include "engine/support/colour.h"
#include "engine/terrain/queries.h"
#include "engine/terrain/wrapped_source.h"
#include "engine/tools/diff/alignment.h"
#include "engine/tools/diff/change_list.h"

namespace overland {
namespace {

constexpr Rgba kRaised{235, 40, 30, 240};
constexpr Rgba kLowered{30, 90, 255, 240};
constexpr Rgba kOtherChange{250, 215, 70, 120};
constexpr Rgba kAdded{70, 220, 90, 170};
constexpr Rgba kObjectThere{40, 235, 235, 255};
constexpr Rgba kObjectGone{255, 60, 220, 255};
constexpr Rgba kUnchanged{150, 150, 150, 130};

class DiffView final : public WrappedSource {
 public:
  DiffView(std::shared_ptr<const Source> old_world, std::shared_ptr<Source> new_world)
      : WrappedSource(std::move(new_world)),
        old_(std::move(old_world)),
        alignment_(*old_, *inner_),
        differences_(diff_worlds(*old_, *inner_)),
        object_changes_(diff_objects(*old_, *inner_, differences_)) {
    for (const ObjectChange& change : object_changes_) {
      by_tile_[tile_at(change.from)] = kObjectGone;
      by_tile_[tile_at(change.at)] = change.status == ObjectChange::Status::kRemoved ? kObjectGone : kObjectThere;
    }
    for (const Difference& difference : differences_) {
      largest_ = std::max(largest_, std::abs(difference.largest_change));
      if (difference.status != Difference::Status::kRemoved)
        by_patch_[patch_at(difference.area.centre())] = &difference;
    }
    world_.overlays.push_back({kDiffView,
                               "What differs from the old version",
                               {{kRaised, fmt::format("raised, by up to {:.5g}", largest_)},
                                {kLowered, "lowered"},
                                {kOtherChange, "a patch with changes"},
                                {kAdded, "added"},
                                {kUnchanged, "unchanged"}}});
    if (!object_changes_.empty()) {
      std::vector<LegendEntry>& legend = world_.overlays.back().legend;
      legend.insert(legend.end() - 1, {{kObjectThere, "an object came or changed"}, {kObjectGone, "an object went"}});
    }
    world_.warnings.insert(world_.warnings.end(), alignment_.warnings().begin(), alignment_.warnings().end());
    world_.files.insert(world_.files.end(), old_->world().files.begin(), old_->world().files.end());
  }

  [[nodiscard]] const Source& old_version() const { return *old_; }
  [[nodiscard]] std::shared_ptr<const Source> new_version() const { return inner_; }

  void paint(const Patch& patch, Surface& surface) const override {
    Patch inner = patch;
    if (is_ours(patch.overlay)) inner.overlay = -1;
    inner_->paint(inner, surface);
  }

  [[nodiscard]] Rgba overlay_at(int overlay, glm::dvec2 position) const override {
    if (!is_ours(overlay)) return inner_->overlay_at(overlay, position);
    if (const auto tile = by_tile_.find(tile_at(position)); tile != by_tile_.end()) return tile->second;
    const auto found = by_patch_.find(patch_at(position));
    if (found == by_patch_.end()) return kUnchanged;
    if (found->second->status == Difference::Status::kAdded) return kAdded;
    const double rise = found->second->changed_samples > 0 ? rise_at(position).value_or(0) : 0;
    if (rise == 0) return kOtherChange;
    // The root keeps small changes visible beside large ones.
    return to_rgba(glm::mix(to_vec4(kOtherChange), to_vec4(rise > 0 ? kRaised : kLowered),
                            saturate(0.3F + static_cast<float>(std::sqrt(std::abs(rise) / largest_)))));
  }

  [[nodiscard]] Record cell_at(glm::dvec2 position) const override {
    Record cell = inner_->cell_at(position);
    cell.push_back({"height_change", rise_at(position)});
    return cell;
  }

  void check(Findings& findings, const Progress& /*progress*/) const override {
    if (reviewer() != nullptr) return list_changes(findings);
    findings.look_for({"changed", "added", "removed"});
    for (const Difference& each : differences_)
      findings.add({each.status_name(),
                    each.at,
                    each.describe(),
                    each.area.size().x * 0.7,
                    std::abs(each.largest_change),
                    {{"size", std::abs(each.largest_change)}}});
    for (const ObjectChange& each : object_changes_)
      findings.add({std::string("object_") + each.status_name(), each.at, each.describe(),
                    4 * world_.stored_stride * world_.layout.spacing});
  }

 private:
  void list_changes(Findings& findings) const {
    double rank = 0;
    for (const ChangeSection& section : change_list(world_, differences_, object_changes_)) {
      for (const auto& [text, area] : section.lines) {
        const double radius =
            std::max({0.7 * area.size().x, 0.7 * area.size().y, 4 * world_.stored_stride * world_.layout.spacing});
        findings.add(
            {section.title, {area.centre(), height_at(*inner_, area.centre()).value_or(0)}, text, radius, --rank});
      }
    }
  }

  [[nodiscard]] bool is_ours(int overlay) const { return overlay == std::ssize(world_.overlays) - 1; }
  [[nodiscard]] uint64_t patch_at(glm::dvec2 position) const {
    return packed(world_.layout.cell_at(position) / world_.patch_cells);
  }
  [[nodiscard]] uint64_t tile_at(glm::dvec2 position) const {
    return packed(world_.layout.cell_at(position) / world_.stored_stride);
  }
  [[nodiscard]] std::optional<double> rise_at(glm::dvec2 position) const {
    const std::optional<double> before = height_at(*old_, alignment_.to_old(position));
    const std::optional<double> after = height_at(*inner_, position);
    return before && after ? std::optional(*after - *before) : std::nullopt;
  }

  std::shared_ptr<const Source> old_;
  Alignment alignment_;
  std::vector<Difference> differences_;
  std::vector<ObjectChange> object_changes_;

  std::unordered_map<uint64_t, Rgba> by_tile_;  ///< where objects changed
  std::unordered_map<uint64_t, const Difference*> by_patch_;
  double largest_ = 0;
};

}  // namespace

std::unique_ptr<Source> with_diff_view(std::shared_ptr<const Source> old_world, std::shared_ptr<Source> new_world) {
  return std::make_unique<DiffView>(std::move(old_world), std::move(new_world));
}

const Source* old_version_in(const Source& source) {
  const auto* view = dynamic_cast<const DiffView*>(&source);
  return view != nullptr ? &view->old_version() : nullptr;
}

std::shared_ptr<const Source> without_diff_view(std::shared_ptr<const Source> source) {
  const auto* view = dynamic_cast<const DiffView*>(source.get());
  return view != nullptr ? view->new_version() : std::move(source);
}

}  // namespace overland
