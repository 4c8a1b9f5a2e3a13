#pragma once

#include "engine/terrain/findings.h"

/// Findings as people think of them.
namespace overland {

/// Seams between the same two plugins that touch, or share a patch; or their conflicts in one patch. Any other finding
/// stands alone.
struct Tear {
  std::vector<const Finding*> findings;  ///< worst first

  [[nodiscard]] const Finding& worst() const { return *findings[0]; }
  /// Such as "one tear of 4 borders, from 2,3 to 4,4"; empty for a lone finding.
  [[nodiscard]] std::string extent() const;
  /// Why it is of less concern; empty if it is not.
  [[nodiscard]] std::string excuse() const;
  /// The change of order that closes most of it, or that it needs a patch; empty if it is no seam or conflict of a mod.
  [[nodiscard]] std::string advice() const;
  /// Null if there is none.
  [[nodiscard]] const Cure* best_cure() const;
};

/// In the order of their worst findings. They point into `kind`.
std::vector<Tear> tears_of(const Findings::Kind& kind);

struct PairAtFault {
  std::array<std::string, 2> plugins;
  size_t tears = 0;
  size_t seams = 0;
  double widest_gap = 0;
  bool is_hidden = true;  ///< all of it
  std::string advice{};   ///< for its gaps, if it has any
};

/// The worst first. The base game's own seams are left out.
std::vector<PairAtFault> pairs_at_fault(const Findings& findings);

/// What the plan does, and what it leaves for a patch; empty if no mod has a seam or a conflict.
std::string describe_plan(const Plan& plan);
/// Such as "load A after B".
std::string describe_cure(const Cure& cure);

/// One sentence; empty if the check is complete.
std::string describe_gap(const Coverage& coverage);

}  // namespace overland
