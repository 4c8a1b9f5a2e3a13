#pragma once

#include "engine/sources/daggerfall/land/sites.h"
#include "engine/terrain/source.h"

namespace overland::daggerfall {

/// Gives each map pixel its fingerprints. Thread-safe.
class PixelPrints {
 public:
  /// The arguments must outlive it.
  PixelPrints(const Landscape& landscape, const HeightField& field, const Sites& sites);

  /// `pixel` counts from the south-west.
  [[nodiscard]] std::vector<Fingerprint> of(glm::ivec2 pixel) const;

 private:
  const Landscape& landscape_;
  const Sites& sites_;
  Grid<uint64_t> stored_heights_;  ///< north row first
  std::unordered_map<const Block*, uint64_t> blocks_;
};

}  // namespace overland::daggerfall
