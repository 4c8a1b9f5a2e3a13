#pragma once

#include "engine/nature/country.h"
#include "engine/sources/daggerfall/land/painter.h"
#include "engine/sources/daggerfall/rich/biomes.h"
#include "engine/sources/daggerfall/rich/rich_land.h"
#include "engine/sources/daggerfall/rich/waterworks.h"

namespace overland::daggerfall {

/// The rich style's look. It tells `paint_country` where the climates, the sea, the ways and the locations are.
class CountryPainter final : public Painter {
 public:
  /// The references must outlive it.
  CountryPainter(const Landscape& landscape, const HeightField& field, const Sites& sites, const RichLand& land,
                 Biomes biomes, Season season);

  [[nodiscard]] const GroundArt& art() const override { return country_art(rules_.is_winter); }
  void paint(const Patch& patch, Surface& surface) const override;

 private:
  void add_sea(const Patch& patch, Grid<Surroundings>& around) const;
  void add_ways(const SampleGrid& grid, Grid<Surroundings>& around) const;

  const Sites& sites_;
  const RichLand& land_;
  Biomes biomes_;
  Waterworks works_;
  CountryRules rules_;
};

}  // namespace overland::daggerfall
