#pragma once

#include "engine/sources/daggerfall/land/land.h"
#include "engine/sources/daggerfall/rich/uplands.h"

namespace overland::daggerfall {

/// The ground of `--style rich`, in metres. It is planned for the whole map when that opens, after which a height
/// depends on its position alone. Thread-safe.
class RichLand final : public Land {
 public:
  /// It gives the sites their levels. The three must outlive it.
  RichLand(const Landscape& landscape, const HeightField& field, Sites& sites, const OpenOptions& options);

  void sample(const SampleGrid& grid, Grid<float>& heights) const override;
  /// The stored heights, with a headland under each location that needs one.
  void sample_bed(const SampleGrid& grid, Grid<float>& heights) const override;
  [[nodiscard]] float shore_height(float bed, float /*metres*/) const override { return bed; }
  [[nodiscard]] float ceiling() const override { return ceiling_; }
  [[nodiscard]] const Routes& routes() const override { return routes_; }
  [[nodiscard]] const Grid<uint8_t>& network() const override { return network_; }

  /// How far dunes cover the ground, from 0 to 1; empty if they do not at all.
  [[nodiscard]] Grid<float> dunes_on(const SampleGrid& grid) const;

 private:
  [[nodiscard]] Grid<float> sample_hills(const SampleGrid& grid) const;
  void add_dunes(const SampleGrid& grid, Grid<float>& heights) const;
  void add_aprons(const SampleGrid& grid, Grid<float>& heights) const;
  void meet_the_sea(const SampleGrid& grid, Grid<float>& heights) const;
  void flatten(const SampleGrid& grid, Grid<float>& heights) const;

  const HeightField& field_;
  const Sites& sites_;
  bool flattens_;
  Grid<float> heights_;  ///< of the uplands, like the next three
  Grid<float> roughness_;
  Grid<float> crests_;
  Grid<float> dunes_;
  Grid<uint8_t> network_;
  Routes routes_;
  float ceiling_ = 0;
};

}  // namespace overland::daggerfall
