#pragma once

#include "engine/sources/daggerfall/land/climates.h"
#include "engine/sources/daggerfall/land/sites.h"
#include "engine/sources/daggerfall/towns/footprints.h"
#include "engine/sources/daggerfall/towns/town_models.h"
#include "engine/support/lazy.h"
#include "engine/terrain/surface.h"

namespace overland::daggerfall {

/// Raises boxes from the blocks' automaps, for the buildings and walls that have no model. Thread-safe.
class Towns {
 public:
  /// The references must outlive it.
  Towns(const Landscape& landscape, const Sites& sites, const TownModels& models, Season season);

  /// Adds the buildings, and puts their roofs into the ground's colour for when they are too far to draw.
  void paint(const Patch& patch, Surface& surface) const;

 private:
  [[nodiscard]] Rgba roof_colour(GroundSet style) const;
  void raise(const Site& site, const Patch& patch, Surface& surface) const;
  void stain(const Site& site, const Patch& patch, glm::ivec2 sample, Surface& surface) const;

  const Landscape& landscape_;
  const Sites& sites_;
  const TownModels& models_;
  bool is_winter_;
  std::array<Lazy<Rgba>, kGroundSetCount> roof_colours_;
  std::unordered_map<const Block*, Lazy<std::vector<Footprint>>> footprints_;
};

}  // namespace overland::daggerfall
