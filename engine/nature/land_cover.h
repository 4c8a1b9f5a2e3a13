#pragma once

#include "engine/nature/country_layers.h"
#include "engine/nature/parcels.h"
#include "engine/nature/surroundings.h"
#include "engine/support/colour.h"
#include "engine/support/float4.h"

namespace overland {

/// What lies and grows around one sample. Shares are from 0 to 1.
struct LandCover {
  std::array<float, kCountryLayers> shares{};  ///< of the dry ground; they add up to 1
  Float4 colour{};                             ///< of the dry ground, from afar
  float shore = Surroundings::kFar;            ///< metres to any water, and negative on it
  float woods = 0;                             ///< also where snow hides their floor
  float conifers = 0;                          ///< among its trees
  float stand = 0;                             ///< a noise, by which trees of a kind grow together
  float alpine = 0;                            ///< 1 above the tree line
  float snow = 0;                              ///< on plants
  float herbs = 0;                             ///< how tall they grow
  float farmed = 0;                            ///< it lies in a parcel that is in use
  bool is_deep_in_wood = false;
  bool is_orchard = false;
  float row_phase = 0;  ///< in cells
};

/// Decides the cover from climate, height, slope, sun and wetness. At full detail each share falls over about two
/// cells, so that the shader finds a smooth border between the samples. A coarse patch gets the mean around each
/// sample.
class CoverRules {
 public:
  /// The arguments must outlive it.
  CoverRules(const Patch& patch, const Grid<Surroundings>& around, const CountryRules& rules);

  [[nodiscard]] LandCover at(int x, int y) const;
  /// Null if nothing is farmed.
  [[nodiscard]] const Parcels* parcels() const { return parcels_ ? &*parcels_ : nullptr; }
  /// The share of a sample's square that lies inside an edge. Narrow ways are widened to `least` of a sample, or they
  /// could not be followed from the air.
  [[nodiscard]] float inside(float edge_metres, float least = 0) const {
    if (edge_metres >= step_metres_) return 0;
    if (patch_.grid.stride == 1) return saturate(0.5F - edge_metres * (0.5F * per_step_));
    const float share = saturate(0.5F - edge_metres * per_step_ + 0.2F * least);
    return least > 0 ? share * std::min(2.2F * rules_.cell_metres * per_step_ + least, 1.0F) : share;
  }

 private:
  struct Site;
  class Stack;

  [[nodiscard]] Site site_at(int x, int y) const;
  void find_woods(const Site& site, LandCover& cover) const;
  void lay_shores(const Site& site, float beach, LandCover& cover, Stack& stack) const;
  void lay_barren(const Site& site, LandCover& cover, Stack& stack) const;
  void lay_fields(const Site& site, glm::ivec2 at, LandCover& cover, Stack& stack) const;
  void lay_wild(const Site& site, LandCover& cover, Stack& stack) const;

  const Patch& patch_;
  const Grid<Surroundings>& around_;
  const CountryRules& rules_;
  float step_metres_;
  float per_step_;
  float slope_gain_;
  float woods_blur_;
  float fray_blur_;
  float parcels_shown_;
  float crown_contrast_;
  std::array<Float4, 4> canopies_;  ///< of oak, birch, kapok and spruce
  Grid<float> woods_;
  Grid<float> frays_;
  Grid<float> damps_;
  Grid<float> stands_;
  std::optional<Parcels> parcels_;
};

}  // namespace overland
