#pragma once

#include "engine/sources/daggerfall/climates.h"
#include "engine/sources/daggerfall/footprints.h"
#include "engine/sources/daggerfall/sites.h"
#include "engine/support/lazy.h"
#include "engine/terrain/surface.h"

namespace overland::daggerfall {

/// Raises each location's buildings and walls from its blocks' automaps. Thread-safe.
class Towns {
 public:
  /// `landscape` and `sites` must outlive it.
  Towns(const Landscape& landscape, const Sites& sites, Season season);

  /// Adds the buildings, and puts their roofs into the ground's colour for when they are too far to draw.
  void paint(const Patch& patch, Surface& surface) const;

 private:
  [[nodiscard]] GroundSet style_of(const Site& site) const;
  void raise(const Site& site, const Patch& patch, Surface& surface) const;
  void stain(const Site& site, const Patch& patch, glm::ivec2 sample, Surface& surface) const;

  const Landscape& landscape_;
  const Sites& sites_;
  bool is_winter_;
  std::unordered_map<const Block*, Lazy<std::vector<Footprint>>> footprints_;
};

}  // namespace overland::daggerfall
