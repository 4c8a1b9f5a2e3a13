#pragma once

#include "engine/sources/daggerfall/geography.h"
#include "engine/sources/daggerfall/inspect/pixel_prints.h"
#include "engine/sources/daggerfall/land/painter.h"
#include "engine/sources/daggerfall/paint/ground_cover.h"
#include "engine/sources/daggerfall/towns/town_objects.h"
#include "engine/sources/daggerfall/towns/towns.h"
#include "engine/support/lazy.h"
#include "engine/terrain/source.h"

namespace overland::daggerfall {

/// A landscape under Daggerfall Unity's terrain rules. A finest chunk is one map pixel.
class DaggerfallSource final : public Source {
 public:
  DaggerfallSource(Landscape landscape, const OpenOptions& options, std::optional<Pose> first_view = std::nullopt);

  [[nodiscard]] const World& world() const override { return world_; }
  void sample_heights(const SampleGrid& grid, Grid<float>& heights) const override;
  void paint(const Patch& patch, Surface& surface) const override;
  [[nodiscard]] SurfaceKinds surface_kinds() const override {
    return {.stacked_tiles = false, .water = false, .lines = false, .sketches = true};
  }
  [[nodiscard]] const GroundArt& art() const override { return painter_->art(); }
  [[nodiscard]] Record cell_at(glm::dvec2 position) const override;
  [[nodiscard]] Rgba overlay_at(int overlay, glm::dvec2 position) const override;
  [[nodiscard]] std::string name_patch(glm::dvec2 position) const override;
  [[nodiscard]] std::vector<Fingerprint> fingerprint(const CellRect& patch) const override;
  void check(Findings& findings, const Progress& progress) const override;
  [[nodiscard]] Summary summarise() const override;
  [[nodiscard]] Warnings later_warnings() const override { return models_.warnings(); }
  [[nodiscard]] const ObjectSet* objects() const override { return &objects_; }
  [[nodiscard]] std::optional<Pose> street_near(glm::dvec2 position) const override;
  [[nodiscard]] const Climate* climate() const override;
  [[nodiscard]] const Gazetteer* gazetteer() const override;

  [[nodiscard]] const Sites& sites() const { return sites_; }
  [[nodiscard]] const Land& land() const { return *land_; }

 private:
  /// It makes the rich land's painter too.
  [[nodiscard]] std::unique_ptr<Land> make_land();
  [[nodiscard]] double ground_of(const Site& site, glm::dvec2 position) const;
  [[nodiscard]] Record describe_routes(int x, int y) const;
  [[nodiscard]] Record describe_tile(glm::ivec2 tile) const;

  Landscape landscape_;
  OpenOptions options_;
  HeightField field_;
  Sites sites_;
  std::unique_ptr<Painter> painter_;
  std::unique_ptr<Land> land_;
  CoverMap cover_;
  World world_;
  TownModels models_;
  Towns towns_;
  TownObjects objects_;
  Lazy<PixelPrints> prints_;
  Lazy<Climate> climate_;
  Lazy<Gazetteer> gazetteer_;
};

}  // namespace overland::daggerfall
