#pragma once

#include "engine/sources/tes/conflicts/fault_rules.h"

namespace overland::tes {

/// A place whose faults depend on the order of a few plugins, and on no others.
struct Site {
  enum Kind : uint8_t { kCell, kBorder, kObject };

  Kind kind = kCell;
  const MergedWorld* world = nullptr;  ///< that owns the land
  glm::ivec2 cell{0};
  glm::ivec2 step{0};  ///< across a border: east or north
  /// Of a cell: its objects that no plugin overrides. Of an object: its versions.
  std::vector<ReferenceVersion> references{};
  /// The plugins that have each of the records that it depends on. Those with no two rivals are left out.
  std::vector<std::vector<int>> contests{};
};

/// What going from one arrangement to another does, all told.
struct Trade {
  int64_t gain = 0;                           ///< the fall in the sum of all faults' weights
  std::array<float, Fault::kKinds> opened{};  ///< the largest that is new or has grown
  std::array<float, Fault::kKinds> closed{};  ///< the largest that is gone or has shrunk
  size_t new_faults = 0;
  int more_objects = 0;  ///< that float or are buried
  bool spoils_objects = false;
  bool deletes_land = false;
  bool restores_land = false;

  /// Only if `gain` is positive, so a series of better arrangements cannot go round in a circle.
  [[nodiscard]] bool is_better() const;
};

/// Knows every site of a load order, in all worldspaces, and weighs arrangements by their faults. Not thread-safe.
class Judge {
 public:
  /// The arguments must outlive it.
  Judge(const LoadOrder& order, const MergedLand& land, const MergedReferences& references);

  [[nodiscard]] const std::vector<Site>& sites() const { return sites_; }
  /// Those at which its place in the order matters.
  [[nodiscard]] const std::vector<size_t>& sites_of(int plugin) const { return sites_of_[plugin]; }
  /// Nothing if the order makes no difference to that border.
  [[nodiscard]] std::optional<size_t> find_border(const MergedWorld& world, glm::ivec2 cell, glm::ivec2 step) const;
  [[nodiscard]] const Dependencies& dependencies() const { return dependencies_; }
  FaultRules& rules() { return rules_; }

  /// Sorted. They live as long as the judge.
  const Faults& faults(size_t site, const Arrangement& order);
  /// `moved` are the plugins that were moved to get from one to the other.
  Trade trade(const Arrangement& from, const Arrangement& to, std::span<const int> moved);

 private:
  using Place = std::tuple<FormKey, int, int, int>;  ///< a world, a cell and the axis of a step

  void add_sites(const MergedWorld& world, const MergedCell& cell);
  void add_objects(const MergedLand& land, const MergedReferences& references);
  template <typename Version>
  bool add_contest(std::span<const Version> versions, Site& site) const;

  Dependencies dependencies_;
  FaultRules rules_;
  std::vector<Site> sites_;
  std::vector<std::vector<size_t>> sites_of_;
  std::map<Place, size_t> borders_;
  std::unordered_map<const MergedCell*, size_t> cells_;
  std::unordered_map<uint64_t, Faults> known_;  ///< by a hash of the site and of the order of its contests
};

}  // namespace overland::tes
