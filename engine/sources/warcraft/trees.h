#pragma once

#include "engine/sources/warcraft/relief.h"
#include "engine/terrain/surface.h"

namespace overland::warcraft {

/// The trees among a map's doodads. Thread-safe.
class Trees {
 public:
  Trees(const Map& map, const Relief& relief, const Layout& layout);

  [[nodiscard]] size_t count() const { return plants_.size(); }
  [[nodiscard]] std::vector<Image> paint_pictures() const;
  /// Adds those that stand in the chunk; from afar, their colour.
  void add_to(const Patch& patch, Surface& surface) const;

 private:
  std::vector<PlantLook> looks_;
  std::vector<Plant> plants_;  ///< from south to north
};

}  // namespace overland::warcraft
