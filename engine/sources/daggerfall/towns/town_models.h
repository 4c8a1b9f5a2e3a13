#pragma once

#include "engine/sources/daggerfall/land/sites.h"
#include "engine/sources/daggerfall/towns/town_pictures.h"
#include "engine/terrain/objects.h"

namespace overland::daggerfall {

constexpr float kLampReachMetres = 18;

constexpr uint32_t kWallTowerModel = 444;
constexpr uint32_t kWallModel = 445;
constexpr uint32_t kShutGateModel = 447;
constexpr bool is_hedge(uint32_t model) { return model == 749 || model == 750; }

/// Turns the game's models and flats into the engine's. Thread-safe.
class TownModels {
 public:
  /// `landscape` must outlive it.
  TownModels(const Landscape& landscape, Season season) : landscape_(landscape), season_(season) {}

  /// `id` must be among `Landscape::models`.
  [[nodiscard]] ObjectModel model(uint32_t id, GroundSet style) const;
  /// Without its picture a lamp is generated, and any other flat is empty.
  [[nodiscard]] ObjectModel flat(PictureId picture) const;
  /// The mean colour of that style's roofs, if their pictures are there.
  [[nodiscard]] std::optional<Rgba> roof_colour(GroundSet style) const;
  [[nodiscard]] Warnings warnings() const { return warnings_.all(); }

 private:
  /// What a face is drawn with.
  struct Material {
    TownPicture picture;
    glm::vec2 texels{1};  ///< that a repeat has in the model's coordinates
  };

  [[nodiscard]] Material material_for(PictureId named, GroundSet style) const;

  const Landscape& landscape_;
  Season season_;
  WarningLog warnings_;
  TownPictures pictures_{landscape_, warnings_};
};

}  // namespace overland::daggerfall
