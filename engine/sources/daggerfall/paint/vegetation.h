#pragma once

#include "engine/sources/daggerfall/paint/flora.h"
#include "engine/sources/daggerfall/paint/ground_cover.h"

namespace overland::daggerfall {

/// Scatters plants by Daggerfall Unity's chances, gathers the trees among them into woods, and sets out the blocks' own
/// scenery. A plant depends on its tile alone, so every chunk that shows it shows it alike. Thread-safe.
class Vegetation {
 public:
  /// The arguments must outlive it.
  Vegetation(const Landscape& landscape, const Sites& sites, std::span<const Flora> floras)
      : landscape_(landscape), sites_(sites), floras_(floras) {}

  /// Adds the plants, and tints the ground under woods for when they are too far to draw.
  void paint(const Patch& patch, const Grid<Cover>& cover, Surface& surface) const;

 private:
  [[nodiscard]] const Flora& flora_at(const Cover& cover) const;
  /// What the land's height, slope and climate allow, from 0 to 1.
  [[nodiscard]] float fertility(const Patch& patch, const Cover& cover, glm::ivec2 sample) const;
  [[nodiscard]] bool is_kept_clear(glm::ivec2 tile) const;
  void scatter(const Patch& patch, const Cover& cover, glm::ivec2 sample, float fertility, float woods,
               Surface& surface) const;
  void set_out_scenery(const Site& site, const Patch& patch, const Grid<Cover>& cover, Surface& surface) const;

  const Landscape& landscape_;
  const Sites& sites_;
  std::span<const Flora> floras_;
};

}  // namespace overland::daggerfall
