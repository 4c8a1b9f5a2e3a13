#pragma once

#include <span>
#include <string_view>

#include "engine/art/mesh_builder.h"

/// Generated stand-ins for things on the ground.
namespace overland {

/// What a shape is to look like. Each uses what suits it.
struct ShapeLook {
  /// In world units. Walls, gates and bridges run along y; buildings and figures face +x.
  glm::vec3 size{100};
  Paint leaves;
  Paint stone;
  Paint accent;  ///< of roofs, blossoms, flames and skin
  bool is_snowy = false;
  bool is_ruined = false;
  float turn = 0;  ///< degrees anticlockwise, applied last
  uint32_t seed = 0;
};

struct Shape {
  std::string_view name;
  glm::vec3 usual_size;  ///< in metres
  void (*build)(MeshBuilder& mesh, const ShapeLook& look);
};

std::span<const Shape> plant_shapes();
std::span<const Shape> rock_shapes();
std::span<const Shape> structure_shapes();
std::span<const Shape> building_shapes();
std::span<const Shape> figure_shapes();

/// Among all of those; null if there is none.
const Shape* shape_named(std::string_view name);

ObjectModel stand_in_model(const Shape& shape, const ShapeLook& look);

/// Colours that several families of shapes share.
namespace shape_colours {
constexpr Rgba kWood = rgb(0x7A5636);
constexpr Rgba kDarkWood = rgb(0x4A3424);
constexpr Rgba kIron = rgb(0x44464C);
constexpr Rgba kSnow = rgb(0xD8E2EA);
constexpr Rgba kBone = rgb(0xC8BEA0);
constexpr Rgba kGold = rgb(0xE8A820);
constexpr Rgba kShadow = rgb(0x120E0C);
}  // namespace shape_colours

}  // namespace overland
