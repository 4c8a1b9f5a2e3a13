#pragma once

#include "engine/nature/land_cover.h"
#include "engine/nature/species.h"

namespace overland {

/// Scatters trees, shrubs and boulders by the cover, at most one tree to a cell. A cell whose coordinates are multiples
/// of 2 or 4 is still sampled by coarser chunks, so its tree can be seen from farther off.
class Planter {
 public:
  static constexpr int kCoarsestStride = 4;

  /// The arguments must outlive it.
  Planter(const Patch& patch, const CountryRules& rules, std::vector<Plant>& plants)
      : patch_(patch), rules_(rules), plants_(plants) {}

  /// The pixel size by which all of a cell's plants have gone, in cells, if it is sampled at that stride but no other.
  static float lasting_cells(int stride);

  void plant_cell(glm::ivec2 sample, const Surroundings& around, const LandCover& cover, const Parcels* parcels);
  /// For a lattice that is not the world's grid: what `cell` of it bears stands at `root` on that grid.
  void plant_wild(glm::ivec2 cell, glm::vec2 root, glm::vec2 slope, const Surroundings& around, const LandCover& cover);
  /// A tree or a shrub that suits the place, at `root` on the world's grid.
  void plant_in_town(glm::vec2 root, bool is_tree, const Surroundings& around, const LandCover& cover);

 private:
  struct Spot;

  [[nodiscard]] static Species tree_for(const Spot& spot);
  [[nodiscard]] static glm::vec3 tint_for(const Spot& spot, Species species, uint32_t bits);
  [[nodiscard]] float ground_at(glm::vec2 root) const;
  void plant_tree(const Spot& spot);
  void plant_crag(const Spot& spot);
  void plant_reeds(const Spot& spot);
  void plant_small(const Spot& spot);
  void plant_hedge(const Spot& spot, const Parcels::Crossing& crossing);
  /// `scale` is of its usual width and height. It is gone when a pixel covers `lasting` metres, or sooner if it is
  /// small.
  void add(const Spot& spot, Species species, glm::vec2 root, glm::vec2 scale, float lasting);

  const Patch& patch_;
  const CountryRules& rules_;
  std::vector<Plant>& plants_;
};

}  // namespace overland
