#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/terrain/geometry.h"
#include "engine/terrain/value.h"
#include "formats/image/image.h"

/// Things that stand on a world's ground, and the meshes that they are drawn with.
namespace overland {

/// In world units from the model's foot, with z up and its front towards +x.
struct ModelVertex {
  glm::vec3 position{0};
  glm::vec3 normal{0, 0, 1};
  glm::vec2 uv{0};             ///< from the picture's top left
  Rgba colour{255, 255, 255};  ///< multiplies the picture
  uint8_t owner_share = 0;     ///< of 255: how far the colour is multiplied by `PlacedObject::owner_colour`
  uint8_t glow = 0;            ///< of 255: how far it shines by itself, whatever the light
};

/// Triangles with one material, anticlockwise from the front.
struct ModelPart {
  enum class Blend : uint8_t { kOpaque, kCutOut, kBlended, kAdded };

  std::vector<uint32_t> indices;
  std::shared_ptr<const Image> picture{};  ///< may be null, and may be shared between models
  Blend blend = Blend::kOpaque;
  bool is_two_sided = false;
  bool repeats = true;  ///< the picture; if not, its edge goes on
  /// For an opaque part: what the alpha of its picture and vertices leaves out is window glass, which is lit at night.
  bool has_glass = false;
  bool only_at_night = false;  ///< such as a lamp's halo. It is left out of exports
};

struct ModelMesh {
  std::vector<ModelVertex> vertices;
  std::vector<ModelPart> parts;  ///< drawn in this order
};

struct ObjectModel {
  /// Up to three, the finest first: for when it is over 40 pixels large, over 12, and smaller. From a single one the
  /// engine makes the others. With none, nothing is drawn.
  std::vector<ModelMesh> meshes;
  bool is_stand_in =
      false;  ///< generated, and not the game's own. Without meshes: the source paints a `Building` for it
  bool faces_viewer = false;  ///< it turns about its upright axis, whatever its object's angle
  float lamp_reach = 0;       ///< world units around it that it lights at night

  [[nodiscard]] size_t bytes() const;
};

struct PlacedObject {
  static constexpr int kNoModel = -1;

  glm::dvec3 position{0};
  float angle = 0;     ///< degrees anticlockwise from east
  glm::vec3 scale{1};  ///< along the model's axes, before it is turned
  Rgba tint{255, 255, 255};
  Rgba owner_colour{255, 255, 255};
  int model = kNoModel;  ///< for `ObjectSet::model`
  int kind = 0;          ///< in `ObjectSet::kinds`
  /// If not 0, half the size of a rectangle around `position` that is outlined on the ground in `tint`.
  glm::vec2 outline{0};
  uint64_t key = 0;  ///< the source's own, by which it tells its objects apart

  [[nodiscard]] bool has_outline() const { return outline != glm::vec2(0); }
  /// From the model's axes to the world's, still counted from `position`.
  [[nodiscard]] glm::vec3 placed(glm::vec3 in_model) const;
};

struct ObjectFacts {
  std::string id;  ///< of its type, as stored
  std::string name;
  /// The same in two versions of a world for an object that was only moved; -1 if the files have nothing such.
  int64_t serial = -1;
  Record details{};   ///< what else the files store. `diff` compares the values
  Record context{};   ///< listed with them, but not compared
  uint64_t type = 0;  ///< if not 0, `diff` compares this in place of `id` and `name`
};

/// A world's objects. It does not change, and every function may be called from several threads at once.
class ObjectSet {
 public:
  virtual ~ObjectSet() = default;

  /// One word each, such as "unit"; at most 32.
  [[nodiscard]] virtual const std::vector<std::string>& kinds() const = 0;
  /// It may be an estimate.
  [[nodiscard]] virtual uint64_t count() const = 0;
  /// Those whose position lies in `area`, edges included, or whose outline overlaps it. Any that are smaller than
  /// `least_size`, in world units, may be left out.
  [[nodiscard]] virtual std::vector<PlacedObject> objects_in(const Rect& area, double least_size) const = 0;
  [[nodiscard]] virtual ObjectFacts describe(const PlacedObject& object) const = 0;
  /// Never null. It may decode files, so the engine asks only on its workers.
  [[nodiscard]] virtual std::shared_ptr<const ObjectModel> model(int number) const = 0;
  /// The same for a list, which needs no pictures.
  [[nodiscard]] virtual std::shared_ptr<const ObjectModel> bare_model(int number) const { return model(number); }
  /// Like `describe`, for a search, which needs only `id` and `name`.
  [[nodiscard]] virtual ObjectFacts identify(const PlacedObject& object) const { return describe(object); }
};

/// An area that holds all objects, also those outside their world.
constexpr Rect kEverywhere{{-1e18, -1e18}, {1e18, 1e18}};

}  // namespace overland
