#pragma once

#include "engine/sources/tes/border.h"
#include "engine/sources/tes/order_moves.h"
#include "engine/sources/tes/references/merged_references.h"
#include "engine/support/recent_cache.h"

namespace overland::tes {

/// Something wrong that depends on who wins.
struct Fault {
  /// The first three are those of `SeamKind`.
  enum Kind : uint8_t { kHeight, kColour, kTexture, kWater, kLostEdit, kDeletedLand, kFloating, kBuried, kKinds };

  Kind kind = kHeight;
  uint32_t subject = 0;  ///< tells apart those of one kind at one site
  float size = 0;
  glm::vec3 at{0};
  glm::ivec2 cell{0};
  std::array<int, 2> plugins{};  ///< the loser and the winner; of water, those of the two cells
  int home = 0;                  ///< whose ground the loser saw
  float ground = 0;              ///< the winning height at `at`
  bool is_seen = false;
  ReferenceVersion reference{};

  [[nodiscard]] bool is_of_object() const { return kind == kFloating || kind == kBuried; }
  bool operator<(const Fault& other) const { return std::pair(kind, subject) < std::pair(other.kind, other.subject); }
};
using Faults = std::vector<Fault>;

/// What would be wrong in any arrangement of a load order. `world` is always one that owns its land. Not thread-safe.
class FaultRules {
 public:
  /// The arguments must outlive it.
  FaultRules(const LoadOrder& order, const Dependencies& dependencies, const MergedReferences& references);

  /// Between the cell at `position` and the one a `step` east or north of it.
  void check_border(const MergedWorld& world, glm::ivec2 position, glm::ivec2 step, const Arrangement& order,
                    Faults& faults);
  /// Lost edits, and land that is deleted.
  void check_edits(const MergedWorld& world, const MergedCell& cell, const Arrangement& order, Faults& faults);
  /// Compares the ground that an object's author saw with the ground that wins.
  void check_object(const MergedWorld& world, std::span<const ReferenceVersion> versions, uint32_t subject,
                    const Arrangement& order, Faults& faults);

  [[nodiscard]] bool has_several_waters(const MergedWorld& world, const MergedCell& cell) const;
  /// The plugin whose LAND wins as they are listed, if that only repeats the original and hides another plugin's.
  std::optional<int> needless_winner(const MergedWorld& world, const MergedCell& cell);

 private:
  struct Water {
    std::optional<float> height;  ///< nothing if there is none
    FormKey type = 0;

    bool operator==(const Water&) const = default;
  };

  std::shared_ptr<const Cell> decoded(const MergedWorld& world, glm::ivec2 position, const LandVersion& version);
  /// The last LAND of those that `plugin` builds on, itself included or not. Null if there is none.
  [[nodiscard]] const LandVersion* foundation(const MergedCell& cell, int plugin, bool counts_own,
                                              const Arrangement& order) const;
  [[nodiscard]] Water water_of(const MergedWorld& world, const CellVersion& version) const;
  void check_water(const MergedWorld& world, const MergedCell& cell, const MergedCell& other, const Arrangement& order,
                   Faults& faults);

  const LoadOrder& order_;
  const Dependencies& dependencies_;
  const MergedReferences& references_;
  RecentCache<Cell> cells_;
  std::map<std::pair<const LandRecord*, const LandRecord*>, std::array<float, kSeamKinds>> seams_;
  std::map<const MergedCell*, std::optional<int>> needless_;
};

}  // namespace overland::tes
