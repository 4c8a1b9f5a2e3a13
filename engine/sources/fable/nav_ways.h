#pragma once

#include "engine/sources/fable/level_map.h"
#include "engine/terrain/walkways.h"

namespace overland::fable {

/// Where one can walk, by the navigation's leaves. No link leads from one level to another, so two are joined where
/// open leaves of both meet on their border.
class NavWays final : public Walkways {
 public:
  /// It borrows all four. `section` is as for `Navigation::choose`.
  NavWays(const Atlas& atlas, const LevelMap& map, const LevelStore& store, const std::string& section)
      : atlas_(atlas), map_(map), store_(store), section_(section) {}

  [[nodiscard]] std::shared_ptr<const WalkGrid> around(glm::dvec2 position) const override;
  [[nodiscard]] double least_width() const override;

 private:
  /// It, and all that can be come to over borders of levels that have navigation.
  [[nodiscard]] std::vector<int> cluster_of(int level) const;

  const Atlas& atlas_;
  const LevelMap& map_;
  const LevelStore& store_;
  const std::string& section_;
};

/// A door counts as it is stored: open unless it is blocked.
inline bool is_open(const NavNode* node) { return node != nullptr && node->is_leaf && !node->is_blocked; }

}  // namespace overland::fable
