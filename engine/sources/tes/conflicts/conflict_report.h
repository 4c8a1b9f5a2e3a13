#pragma once

#include "engine/sources/tes/cell_check.h"
#include "engine/sources/tes/conflicts/planner.h"

namespace overland::tes {

/// Puts what depends on the load order among the findings, each with its cure, and the plan.
class ConflictReport {
 public:
  /// The arguments must outlive it.
  ConflictReport(const LoadOrder& order, const MergedLand& land, const MergedReferences& references,
                 Findings& findings);

  /// A finding of `check_cell` in the land that `world` shows.
  void add(const MergedWorld& world, CellFinding found);
  /// Adds the other findings in the land that `worlds` show, and the plan.
  void finish(std::span<const MergedWorld* const> worlds);

 private:
  [[nodiscard]] Finding describe(const Site& site, const Fault& fault) const;
  void add_with_cure(Finding finding, const MergedWorld& owner, std::optional<size_t> site, const Fault& fault);

  const LoadOrder& order_;
  const MergedLand& land_;
  const MergedReferences& references_;
  Findings& findings_;
  Judge judge_;
  Planner planner_;
  Plan plan_;
};

}  // namespace overland::tes
