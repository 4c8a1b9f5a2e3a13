#include "engine/sources/tes/references/stand_in_shapes.h"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/gtc/matrix_transform.hpp>

#include "engine/art/shapes.h"
#include "engine/sources/tes/land_painter.h"
#include "formats/folder.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace {

struct StandInKind {
  std::string_view shape;  ///< empty for a plain block
  std::string_view words;
  glm::vec3 metres;  ///< where the base has no bounds
  uint32_t colour = 0;
  bool is_long = false;  ///< it runs along its y
};

/// The first whose word is in the name counts, so parts of buildings come before buildings.
const std::array<StandInKind, 25> kStandInKinds{{
    {"", "", {0.6, 0.6, 0.6}, 0x9A948A},
    {"figure", "", {0.7, 0.7, 1.8}, 0xC89878},
    {"beast", "", {1.8, 0.8, 1.2}, 0x7A6048},
    {"", "door gate window sign plank floor stair ramp dock walkway street", {1.6, 1.6, 0.5}, 0x8A6A48},
    {"stump", "stump", {1.5, 1.5, 0.9}, 0x5A4630},
    {"log", "pinelog treelog _log forestlog driftwood firewood", {1, 5, 1}, 0x5A4630, true},
    {"bush", "shrub bush thicket", {1.9, 1.9, 1.2}, 0x52682E},
    {"giant_mushroom", "parasol", {10, 10, 14}, 0x9A7048},
    {"bare", "deadtree treedead blasted", {5, 5, 8}, 0x5A4630},
    {"conifer", "pine spruce cedar hemlock redwood juniper", {6, 6, 14}, 0x34502C},
    {"broadleaf", "tree aspen birch willow maple", {8, 8, 11}, 0x587430},
    {"mushrooms", "shroom fungus", {0.7, 0.7, 0.4}, 0xA87848},
    {"flowers", "flower lavender", {0.9, 0.9, 0.6}, 0x5C7834},
    {"fern", "grass fern flora plant kelp grs_", {1.1, 1.1, 0.7}, 0x647C38},
    {"fence", "fence railing", {0.3, 3.6, 1.2}, 0x7A5636, true},
    {"wall", "wall", {1, 5, 2.1}, 0x8A8478, true},
    {"rock", "rock boulder cliff mountain glacier", {3, 3, 2}, 0x86827A},
    {"barrel", "barrel keg", {0.8, 0.8, 1.1}, 0x7A5636},
    {"crates", "crate chest sack", {1, 1, 0.8}, 0x7A5636},
    {"table", "table bench", {1, 2, 0.9}, 0x7A5636, true},
    {"lamp", "lantern lamp torch", {0.5, 0.5, 1.2}, 0xFFC870},
    {"column", "column pillar", {1.2, 1.2, 5}, 0x8A8478},
    {"tower", "tower", {6, 6, 14}, 0x7A4A38},
    {"house", "house cottage shack _hut farm stable cabin", {8, 8, 7}, 0x94703C},
    {"boat", "boat ship", {2.2, 5, 1}, 0x7A5636, true},
}};
constexpr int kFigureKind = 1;
constexpr int kBeastKind = 2;

/// A model's number holds its kind, whether it is turned by a right angle, and how far its middle lies from the origin.
constexpr int kOffsetBits = 7;
constexpr int kOffsetZero = 1 << (kOffsetBits - 1);
constexpr double kOffsetSteps = 8;  ///< in the model's size

int kind_with_word_in(std::string_view name) {
  for (int kind = 0; kind < std::ssize(kStandInKinds); ++kind) {
    for (const std::string_view word : split(kStandInKinds.at(kind).words, ' ')) {
      if (!word.empty() && name.find(word) != std::string_view::npos) return kind;
    }
  }
  return 0;
}

glm::dvec3 usual_units(int kind) { return glm::dvec3(kStandInKinds.at(kind).metres) / kMetresPerUnit; }

/// The game's models face +y, and the engine's +x.
glm::dvec3 to_engine_axes(glm::dvec3 point) { return {point.y, -point.x, point.z}; }

/// Around the bounds once they are tilted, in the axes of the reference's heading.
Box tilted_bounds(const Box& bounds, const ReferenceRecord& reference) {
  constexpr double kLeastTilt = 0.25;  // radians
  const glm::dvec2 tilt = glm::dvec2(reference.tilt[0], reference.tilt[1]) / double{ReferenceRecord::kTiltsPerRadian};
  if (glm::length(tilt) < kLeastTilt || reference.is(ReferenceRecord::kActor)) return bounds;
  glm::dmat4 turn = glm::rotate(glm::dmat4(1), double{reference.turn}, {0, 0, 1});
  turn = glm::rotate(glm::rotate(turn, -tilt.x, {1, 0, 0}), -tilt.y, {0, 1, 0});
  const glm::dmat3 whole(glm::rotate(turn, -double{reference.turn}, {0, 0, 1}));
  const glm::dvec3 half = (bounds.max - bounds.min) / 2.0;
  const glm::dvec3 reach = glm::abs(whole[0]) * half.x + glm::abs(whole[1]) * half.y + glm::abs(whole[2]) * half.z;
  return {whole * bounds.centre() - reach, whole * bounds.centre() + reach};
}

ObjectModel plain_stand_in(const StandInKind& kind, glm::vec3 size, bool is_turned) {
  if (const Shape* shape = shape_named(kind.shape))
    return stand_in_model(*shape, {.size = size,
                                   .leaves = rgb(kind.colour),
                                   .stone = rgb(0x8C887E),
                                   .accent = rgb(kind.colour),
                                   .turn = is_turned ? 90.0F : 0.0F});
  MeshBuilder mesh(0, 0);
  mesh.box({0, 0, 0}, size, rgb(kind.colour), 0.94F);
  return {.meshes = {mesh.finish()}, .is_stand_in = true};
}

}  // namespace

BaseLook look_of_base(const BaseRecord* base, std::string_view name, bool is_actor) {
  const std::string path = base != nullptr ? folded_path(base->model) : "";
  const std::string file = path.substr(path.rfind('/') + 1);
  if (file.starts_with("fx") || path.starts_with("effects/") || path.starts_with("sky/") || path.starts_with("water/"))
    return {};
  // Without its base a name is only an id, in which a plugin's name could be taken for a word.
  int kind = base != nullptr || name.find(':') == std::string_view::npos ? kind_with_word_in(lower_case(name)) : 0;
  if (kind == 0) kind = kind_with_word_in(file);
  if (kind == 0 && base != nullptr && (base->type == "TREE" || base->type == "FLOR"))
    kind = kind_with_word_in(base->type == "TREE" ? "tree" : "plant");
  if (is_actor) kind = base != nullptr && base->type == "CREA" ? kBeastKind : kFigureKind;
  if (base != nullptr && std::count(base->bounds.begin(), base->bounds.end(), 0) < 6) {
    const std::array<int16_t, 6>& stored = base->bounds;
    return {kind, {{stored[0], stored[1], stored[2]}, {stored[3], stored[4], stored[5]}}};
  }
  glm::dvec3 size = glm::abs(to_engine_axes(usual_units(kind)));
  if (base != nullptr && base->radius > 0) size *= std::min(2.0 * base->radius, 65'536.0) / glm::length(size);
  return {kind, {{-size.x / 2, -size.y / 2, 0}, {size.x / 2, size.y / 2, size.z}}};
}

void fit_stand_in(const BaseLook& look, const ReferenceRecord& reference, PlacedObject& object) {
  constexpr double kThinnest = 4;  // units
  const Box bounds = tilted_bounds(look.bounds, reference);
  const glm::dvec3 size = glm::max(glm::abs(to_engine_axes(bounds.max - bounds.min)), kThinnest);
  const glm::ivec3 offset = glm::clamp(glm::round(to_engine_axes(bounds.centre()) / size * kOffsetSteps),
                                       1.0 - kOffsetZero, kOffsetZero - 1.0);
  const bool is_turned = kStandInKinds.at(look.shape).is_long && size.x > size.y;
  object.model = 2 * look.shape + (is_turned ? 1 : 0);
  for (int axis = 0; axis < 3; ++axis) object.model = object.model << kOffsetBits | (offset[axis] + kOffsetZero);
  object.scale = size / usual_units(look.shape) * std::clamp<double>(reference.scale, 0.01, 100);
}

ObjectModel make_stand_in(int model) {
  glm::vec3 offset;
  for (int axis = 2; axis >= 0; --axis, model >>= kOffsetBits)
    offset[axis] = static_cast<float>(((model & (2 * kOffsetZero - 1)) - kOffsetZero) / kOffsetSteps);
  const glm::vec3 size = usual_units(model / 2);
  ObjectModel made = plain_stand_in(kStandInKinds.at(model / 2), size, model % 2 == 1);
  glm::vec3 low(HUGE_VALF);
  glm::vec3 high(-HUGE_VALF);
  for (const ModelVertex& vertex : made.meshes[0].vertices) {
    low = glm::min(low, vertex.position);
    high = glm::max(high, vertex.position);
  }
  const glm::vec3 stretch = size / glm::max(high - low, 1.0F);
  for (ModelMesh& mesh : made.meshes) {
    for (ModelVertex& vertex : mesh.vertices) {
      vertex.position = (vertex.position - (low + high) / 2.0F) * stretch + offset * size;
      vertex.normal = glm::normalize(vertex.normal / stretch);
    }
  }
  return made;
}

}  // namespace overland::tes
