#pragma once

#include "engine/sources/warcraft/map_inspector.h"
#include "engine/sources/warcraft/map_review.h"
#include "engine/sources/warcraft/map_view.h"
#include "engine/support/lazy.h"
#include "engine/terrain/source.h"

namespace overland::warcraft {

class WarcraftSource final : public Source {
 public:
  explicit WarcraftSource(Map map);

  [[nodiscard]] const World& world() const override { return world_; }
  void sample_heights(const SampleGrid& grid, Grid<float>& heights) const override {
    ground_shape_.sample(grid, heights);
  }
  void paint(const Patch& patch, Surface& surface) const override;
  [[nodiscard]] Rgba overlay_at(int overlay, glm::dvec2 position) const override;
  [[nodiscard]] SurfaceKinds surface_kinds() const override { return {.buildings = false}; }
  [[nodiscard]] const GroundArt& art() const override { return painted().art; }
  [[nodiscard]] Record cell_at(glm::dvec2 position) const override;
  [[nodiscard]] std::string name_patch(glm::dvec2 position) const override;
  [[nodiscard]] std::vector<Fingerprint> fingerprint(const CellRect& patch) const override;
  void check(Findings& findings, const Progress& progress) const override;
  [[nodiscard]] Summary summarise() const override;
  [[nodiscard]] Warnings later_warnings() const override { return objects_.finder().warnings(); }
  [[nodiscard]] const ObjectSet* objects() const override { return map_.may_have_objects ? &objects_ : nullptr; }
  [[nodiscard]] const Walkways* walkways() const override { return &pathing_; }
  [[nodiscard]] const Reviewer* reviewer() const override { return map_.may_have_objects ? &review_ : nullptr; }
  [[nodiscard]] const GameView* game_view() const override { return map_.wants_game_view ? &game_view_ : nullptr; }

 private:
  struct Painted {
    GroundArt art;
    std::vector<glm::vec3> ground_colours;
    std::vector<glm::vec3> wall_colours;
  };

  [[nodiscard]] const Painted& painted() const;
  [[nodiscard]] MapInspector inspector() const {
    return {map_, world_.layout, ground_shape_, stacks_, index_, pathing_};
  }

  Map map_;
  World world_;
  GroundShape ground_shape_;
  TileStacks stacks_;
  PictureIndex index_;
  MapObjects objects_;
  MapSites sites_;
  MapPathing pathing_;
  MapReview review_;
  GameView game_view_;
  int unseen_overlay_ = -1;
  int reach_overlay_ = -1;
  Lazy<Grid<Rgba>> unseen_;
  Lazy<Grid<Rgba>> reach_;
  Lazy<Painted> painted_;
};

}  // namespace overland::warcraft
