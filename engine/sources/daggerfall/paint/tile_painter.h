#pragma once

#include "engine/sources/daggerfall/land/painter.h"
#include "engine/sources/daggerfall/paint/ground_painter.h"
#include "engine/sources/daggerfall/paint/ground_sets.h"
#include "engine/sources/daggerfall/paint/vegetation.h"

namespace overland::daggerfall {

/// The faithful style's look: the game's tiles and sprites. Its pictures are made when they are first needed.
class TilePainter final : public Painter {
 public:
  /// The references must outlive it.
  TilePainter(const Landscape& landscape, const Sites& sites, const CoverMap& cover, Season season)
      : landscape_(landscape), sites_(sites), cover_(cover), season_(season) {}

  [[nodiscard]] const GroundArt& art() const override { return painted().art; }

  void paint(const Patch& patch, Surface& surface) const override {
    const Grid<Cover> cover = cover_.sample(patch.grid, patch.heights);
    painted().ground.paint(patch.grid, cover, surface);
    Vegetation(landscape_, sites_, painted().floras).paint(patch, cover, surface);
  }

 private:
  struct Painted {
    GroundArt art;
    GroundPainter ground;
    std::vector<Flora> floras;
  };

  [[nodiscard]] const Painted& painted() const {
    return painted_.get([&] {
      GroundArt art = load_ground_sets(landscape_, season_);
      GroundPainter ground(landscape_, sites_, art);
      std::vector<Flora> floras = load_flora(landscape_, season_, art.plants);
      return Painted{std::move(art), std::move(ground), std::move(floras)};
    });
  }

  const Landscape& landscape_;
  const Sites& sites_;
  const CoverMap& cover_;
  Season season_;
  Lazy<Painted> painted_;
};

}  // namespace overland::daggerfall
