#pragma once

#include "engine/chunk/model_library.h"
#include "engine/chunk/prop_groups.h"
#include "engine/terrain/surface.h"

namespace overland {

/// An object has shrunk away when it is this many pixels large.
constexpr float kSmallestObjectPixels = 3;

struct DrawnObject {
  PlacedObject object;
  float size = 0;          ///< the longest side of its box
  glm::vec2 facing{1, 0};  ///< the cosine and sine of its angle
  uint32_t model = 0;      ///< in `ChunkObjects::models`
  uint8_t sunlight = 255;  ///< that hills leave it
  uint8_t lamplight = 0;   ///< at its foot

  [[nodiscard]] float cull_size() const { return size / kSmallestObjectPixels; }
};

/// The objects with a model that stand in a chunk, and can be large enough to see there.
struct ChunkObjects {
  std::vector<DrawnObject> objects;
  std::vector<PropGroup> groups;
  std::vector<std::shared_ptr<const DrawnModel>> models;
};

/// The brightest of the samples that lie on or beside a rectangle.
uint8_t light_around(const Grid<uint8_t>& light, glm::vec2 low, glm::vec2 high);

/// The world's box around an object that has this model.
Box bounds_of(const PlacedObject& object, const DrawnModel& model);

/// What a chunk shows of the objects in and around it.
class NearbyObjects {
 public:
  /// `hidden_kinds` has a bit for each kind. `patch` and `layout` must outlive it.
  NearbyObjects(const ModelLibrary& library, const Layout& layout, const Patch& patch, uint32_t hidden_kinds);

  void add_outlines(std::vector<LineEnd>& lines) const;
  /// Far ground takes on the colour of what stands on it, so that a wood still shows once its trees are gone.
  void add_colours(Grid<Rgba>& colour) const;
  /// Soft blots, for where there are no shadow maps. An empty `sunlight` stands for full sun.
  void add_shadows(glm::vec3 sun, Grid<uint8_t>& sunlight) const;
  /// Per sample: how brightly lamps light it at night. Empty if there are none.
  [[nodiscard]] Grid<uint8_t> lamplight() const;
  [[nodiscard]] ChunkObjects own(const Grid<uint8_t>& sunlight, const Grid<uint8_t>& lamplight) const;

 private:
  /// In the chunk's samples.
  [[nodiscard]] glm::vec2 to_local(glm::dvec2 position) const;

  const Layout& layout_;
  const Patch& patch_;
  float texel_;  ///< in world units
  std::vector<PlacedObject> outlined_;
  std::vector<DrawnObject> objects_;
  std::vector<std::shared_ptr<const DrawnModel>> models_;
};

}  // namespace overland
