#pragma once

#include "engine/nature/nature.h"
#include "engine/nature/species.h"
#include "engine/sources/daggerfall/land/land.h"
#include "engine/sources/daggerfall/land/sites.h"

namespace overland::daggerfall {

/// The rich land's bridges, where roads cross rivers, and the quays of towns by the sea. Thread-safe.
class Waterworks {
 public:
  Waterworks(const Land& land, const HeightField& field, const Sites& sites);

  /// From the towns to their quays.
  [[nodiscard]] const Ways& lanes() const { return lanes_; }
  void add_to(const SampleGrid& grid, const Nature& nature, std::vector<Plant>& plants) const;

 private:
  struct Span {
    glm::vec3 root;
    glm::vec2 heading;
    Species kind;
  };

  /// End to end, from `from` on.
  void lay(Species kind, glm::vec3 from, glm::vec2 heading, int count);
  void add_bridge(const WayPiece& road, const WayPiece& river);
  [[nodiscard]] std::optional<WayPiece> add_quay(const Land& land, const Site& site);

  std::vector<Span> spans_;  ///< from south to north
  Ways lanes_;
};

}  // namespace overland::daggerfall
