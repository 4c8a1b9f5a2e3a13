#pragma once

#include "engine/sources/daggerfall/land/land.h"
#include "engine/sources/daggerfall/land/sites.h"

namespace overland::daggerfall {

/// The ground of `--style faithful`: the stored heights, by Daggerfall Unity's rules.
class FaithfulLand final : public Land {
 public:
  /// The three must outlive it.
  FaithfulLand(const Landscape& landscape, const HeightField& field, const Sites& sites, const OpenOptions& options);

  void sample(const SampleGrid& grid, Grid<float>& heights) const override;
  void sample_bed(const SampleGrid& grid, Grid<float>& heights) const override;
  [[nodiscard]] float shore_height(float /*bed*/, float metres) const override { return metres / kMetresPerHeight; }
  [[nodiscard]] float ceiling() const override { return landscape_.style.ceiling * kMetresPerHeight; }
  [[nodiscard]] float hidden_error(const Patch& patch) const override;
  [[nodiscard]] const Routes& routes() const override { return routes_; }
  [[nodiscard]] const Grid<uint8_t>& network() const override { return landscape_.routes[kRoads]; }

 private:
  const Landscape& landscape_;
  const HeightField& field_;
  const Sites& sites_;
  bool flattens_;
  Routes routes_;
};

}  // namespace overland::daggerfall
