#pragma once

#include <functional>

#include "engine/sources/daggerfall/land/sites.h"
#include "engine/sources/daggerfall/towns/town_models.h"
#include "engine/support/recent_cache.h"

namespace overland::daggerfall {

/// The models and flats of all locations.
class TownObjects final : public ObjectSet {
 public:
  /// In metres: the ground that a site's things stand on at a position.
  using GroundHeight = std::function<double(const Site&, glm::dvec2)>;

  /// The first three must outlive it.
  TownObjects(const Landscape& landscape, const Sites& sites, const TownModels& models, GroundHeight ground);

  [[nodiscard]] const std::vector<std::string>& kinds() const override { return kinds_; }
  [[nodiscard]] uint64_t count() const override { return count_; }
  [[nodiscard]] std::vector<PlacedObject> objects_in(const Rect& area, double least_size) const override;
  [[nodiscard]] ObjectFacts describe(const PlacedObject& object) const override;
  [[nodiscard]] std::shared_ptr<const ObjectModel> model(int number) const override;

 private:
  /// A model or flat, placed from its block's south-west corner and with the first style's model.
  struct Thing {
    PlacedObject object;
    float size;  ///< the longest side, or about that; 0 if nothing is drawn
  };

  [[nodiscard]] std::vector<Thing> things_of(const Block& block) const;
  void add_site(const Site& site, const Rect& area, double least_size, std::vector<PlacedObject>& found) const;
  [[nodiscard]] ObjectModel make_model(int number) const;

  const Landscape& landscape_;
  const Sites& sites_;
  const TownModels& models_;
  GroundHeight ground_;
  std::vector<std::string> kinds_{"model", "flat"};
  std::unordered_map<const Block*, std::vector<Thing>> things_;  ///< the largest first
  float largest_ = 0;
  uint64_t count_ = 0;
  RecentCache<ObjectModel> made_{8 << 20};
};

}  // namespace overland::daggerfall
