#pragma once

#include "engine/sources/warcraft/ground_shape.h"
#include "engine/sources/warcraft/model_finder.h"
#include "engine/support/recent_cache.h"
#include "engine/terrain/source.h"

namespace overland::warcraft {

/// A map's doodads, units, regions and cameras, as the engine's objects.
class MapObjects final : public ObjectSet {
 public:
  enum Kind : uint8_t { kDoodad, kUnit, kRegion, kCamera };

  /// It borrows all three.
  MapObjects(const Map& map, const GroundShape& ground_shape, const World& world);

  [[nodiscard]] const std::vector<std::string>& kinds() const override;
  [[nodiscard]] uint64_t count() const override { return placed_.size() + marked_.size(); }
  [[nodiscard]] std::vector<PlacedObject> objects_in(const Rect& area, double least_size) const override;
  [[nodiscard]] ObjectFacts describe(const PlacedObject& object) const override;
  [[nodiscard]] std::shared_ptr<const ObjectModel> model(int number) const override;
  [[nodiscard]] std::shared_ptr<const ObjectModel> bare_model(int number) const override;

  /// The doodads and units, from south to north.
  [[nodiscard]] const std::vector<PlacedObject>& placed() const { return placed_; }
  /// The regions and cameras.
  [[nodiscard]] const std::vector<PlacedObject>& marked() const { return marked_; }
  // These three are for doodads and units.
  [[nodiscard]] const Placement& placement_of(const PlacedObject& object) const;
  [[nodiscard]] const ObjectType& type_of(const PlacedObject& object) const;
  [[nodiscard]] const ModelRecipe& recipe_of(const PlacedObject& object) const { return recipes_.at(object.model); }
  [[nodiscard]] bool is_hostile(const Placement& unit) const { return unit.owner == first_neutral_; }
  /// Where a camera's eye is, and how it looks.
  [[nodiscard]] Pose pose_of(const MapCamera& camera) const;
  [[nodiscard]] const ModelFinder& finder() const { return finder_; }

 private:
  [[nodiscard]] double ground_at(glm::dvec2 position) const;
  /// The water's surface, or the ground where that is higher.
  [[nodiscard]] double surface_at(glm::dvec2 position) const;
  const ObjectType& type_named(const std::string& id, bool is_unit);
  void place(Kind kind, size_t index, std::map<ModelRecipe, int>& numbers);
  [[nodiscard]] glm::dvec3 foot_of_piece(const Placement& piece, const ObjectType& type) const;
  void tilt(const PlacedObject& object, ModelRecipe& recipe) const;
  void lay_along(const PlacedObject& object, ModelRecipe& recipe) const;
  [[nodiscard]] ObjectModel make_model(int number, bool has_pictures) const;
  [[nodiscard]] ObjectFacts describe_placed(const PlacedObject& object) const;

  const Map& map_;
  const GroundShape& ground_shape_;
  const Layout& layout_;
  float exposure_;
  int first_neutral_;                                       ///< the hostile one; three more follow
  std::array<std::map<std::string, ObjectType>, 2> types_;  ///< of doodads, and of units
  std::vector<ModelRecipe> recipes_;
  std::vector<PlacedObject> placed_;
  std::vector<PlacedObject> marked_;
  ModelFinder finder_;
  RecentCache<ObjectModel> models_;
};

}  // namespace overland::warcraft
