#include <array>

#include "engine/art/shapes.h"

namespace overland {
namespace {

using namespace shape_colours;
using glm::vec3;

constexpr vec3 kSunk(0, 0, 20);
constexpr Rgba kPlaster = rgb(0xC4B494);
constexpr Rgba kLamplight = rgb(0xF0B458);

Paint roofing(const ShapeLook& look) { return look.is_ruined ? Paint(rgb(0x38302C)) : look.accent; }

/// Timbered walls under a gabled roof. `size` is that of the walls.
void wing(MeshBuilder& mesh, vec3 foot, vec3 size, const ShapeLook& look) {
  const Paint plaster = Paint(kPlaster) * (look.is_ruined ? 0.5F : 1);
  mesh.box(foot - kSunk, size + kSunk, plaster);
  mesh.roof(foot + vec3(0, 0, size.z), {1.16F * size.x, 1.16F * size.y, 0.55F * size.x}, roofing(look), plaster);
  if (mesh.is_far()) return;
  mesh.box(foot - kSunk, size * vec3(1.04F, 1.04F, 0.2F) + kSunk, look.stone);
  mesh.box(foot + vec3(0.5F * size.x, 0, 0), size * vec3(0.07F, 0.18F, 0.66F), kDarkWood);
  if (!mesh.is_near()) return;
  const Paint window = look.is_ruined ? kShadow : Paint::glowing(kLamplight);
  for (const float side : {-1.0F, 1.0F}) {
    for (const float end : {-0.5F, 0.5F})
      mesh.box(foot + size * vec3(end, 0.5F * side, 0), vec3(0.1F, 0.1F, 1) * size.z, kDarkWood);
    mesh.box(foot + size * vec3(0, 0.29F * side, 0.46F), size * vec3(1.02F, 0.11F, 0.26F), window);
  }
  mesh.box(foot + size * vec3(0, 0, 0.46F), size * vec3(0.16F, 1.02F, 0.26F), window);
  mesh.box(foot + size * vec3(0, 0, 0.88F), size * vec3(1.03F, 1.03F, 0.08F), kDarkWood);
}

void turret(MeshBuilder& mesh, vec3 foot, float radius, float height, const ShapeLook& look) {
  const Turning how{.sides = mesh.by_level(10, 6, 4), .is_faceted = true, .roughness = look.is_ruined ? 0.15F : 0};
  mesh.turn(foot,
            {{1.1F * radius, -kSunk.z, look.stone * 0.7F},
             {0.85F * radius, 0.8F * height, look.stone * 1.1F},
             {1.1F * radius, 0.86F * height, look.stone * 0.8F},
             {1.1F * radius, height, look.stone * 1.2F},
             {0, 0.95F * height, kShadow}},
            how);
  if (!look.is_ruined)
    mesh.turn(foot, {{1.3F * radius, height, look.accent * 0.85F}, {0, height + 2 * radius, look.accent * 1.15F}}, how);
}

void house(MeshBuilder& mesh, const ShapeLook& look) {
  const vec3 size = look.size * vec3(0.72F, 0.82F, mesh.chance(0, 1, 0.5F, 0.62F));
  wing(mesh, {}, size, look);
  if (!mesh.is_far()) mesh.box(size * vec3(-0.2F, 0.25F, 1), vec3(0.14F, 0.14F, 0.62F) * size.x, look.stone);
}

void tavern(MeshBuilder& mesh, const ShapeLook& look) {
  const vec3 size = look.size;
  wing(mesh, size * vec3(-0.17F, -0.18F, 0), size * vec3(0.32F, 0.44F, 0.4F), look);
  mesh.spin(90);
  wing(mesh, size * vec3(-0.14F, 0, 0), size * vec3(0.46F, 0.8F, 0.52F), look);
  if (mesh.is_far()) return;
  mesh.box(size * vec3(-0.2F, 0.2F, 0.5F), size * vec3(0.09F, 0.09F, 0.45F), look.stone);
  mesh.beam(size * vec3(0.34F, 0.3F, 0), size * vec3(0.34F, 0.3F, 0.5F), glm::vec2(0.016F * size.x), kDarkWood);
  mesh.box(size * vec3(0.36F, 0.3F, 0.3F), size * vec3(0.015F, 0.14F, 0.14F), kGold);
}

void hall(MeshBuilder& mesh, const ShapeLook& look) {
  const vec3 size = look.size;
  wing(mesh, {}, size * vec3(0.52F, 0.66F, 0.5F), look);
  for (int i = 0; i < mesh.by_level(4, 4, 2); ++i)
    turret(mesh, size * vec3(i < 2 ? 0.32F : -0.32F, i % 2 == 0 ? 0.34F : -0.34F, 0), 0.085F * size.x, 0.62F * size.z,
           look);
}

void tower(MeshBuilder& mesh, const ShapeLook& look) {
  turret(mesh, {}, 0.34F * look.size.x, 0.72F * look.size.z, look);
}

void hut(MeshBuilder& mesh, const ShapeLook& look) {
  const float radius = 0.42F * look.size.x;
  const float height = look.size.z;
  const Turning how{.sides = mesh.by_level(10, 7, 5), .is_faceted = true, .roughness = 0.04F};
  const Paint thatch = look.is_ruined ? roofing(look) : Paint(rgb(0xA08450));
  mesh.turn({}, {{radius, -kSunk.z, kDarkWood}, {0.95F * radius, 0.4F * height, kWood}}, how);
  mesh.turn({}, {{1.2F * radius, 0.32F * height, thatch * 0.8F}, {0.5F * radius, 0.72F * height, thatch * 1.1F}}, how);
  mesh.turn({}, {{0.62F * radius, 0.66F * height, roofing(look)}, {0, height, roofing(look) * 1.2F}}, how);
  if (!mesh.is_far()) mesh.box({0.88F * radius, 0, 0}, {0.3F * radius, 0.45F * radius, 0.3F * height}, kShadow);
}

void stall(MeshBuilder& mesh, vec3 foot, vec3 size, const Paint& stripe) {
  const int stripes = mesh.by_level(7, 5, 1);
  for (int i = 0; i < stripes; ++i) {
    const float share = 1 / static_cast<float>(stripes);
    const Paint cloth = i % 2 == 0 ? stripe : Paint(rgb(0xD8D0BC));
    mesh.roof(foot + size * vec3(0, (static_cast<float>(i) + 0.5F) * share - 0.5F, 0.7F), size * vec3(1, share, 0.3F),
              cloth, cloth);
  }
  mesh.box(foot + size * vec3(0.2F, 0, 0), size * vec3(0.4F, 0.8F, 0.3F), kWood);
  for (int i = 0; i < mesh.by_level(4, 4, 0); ++i) {
    const vec3 post = foot + size * vec3(i < 2 ? 0.42F : -0.42F, i % 2 == 0 ? 0.44F : -0.44F, 0);
    mesh.beam(post - kSunk, post + vec3(0, 0, 0.74F * size.z), glm::vec2(0.03F * size.z), kDarkWood);
    mesh.box(foot + size * vec3(0.25F, 0.2F * static_cast<float>(i) - 0.3F, 0.3F), vec3(0.11F * size.z),
             i % 2 == 0 ? kGold : rgb(0xA83828), 0.7F);
  }
}

void market_stall(MeshBuilder& mesh, const ShapeLook& look) {
  stall(mesh, {}, look.size * vec3(0.8F, 0.9F, 1), look.accent);
}

void shop(MeshBuilder& mesh, const ShapeLook& look) {
  wing(mesh, look.size * vec3(-0.17F, 0, 0), look.size * vec3(0.46F, 0.7F, 0.55F), look);
  stall(mesh, look.size * vec3(0.26F, 0, 0), look.size * vec3(0.36F, 0.66F, 0.55F), look.accent * 1.15F);
}

void fountain(MeshBuilder& mesh, const ShapeLook& look) {
  const float radius = 0.46F * look.size.x;
  const float rim = 0.2F * look.size.z;
  const Turning how{.sides = mesh.by_level(12, 8, 5), .is_faceted = true};
  Paint water = look.is_ruined ? Paint(rgb(0x304028)) : look.accent;
  water.glow = look.is_ruined ? 0 : 150;
  mesh.turn({},
            {{1.05F * radius, -kSunk.z, look.stone * 0.7F},
             {radius, rim, look.stone * 1.2F},
             {0.84F * radius, rim, look.stone * 1.2F},
             {0.82F * radius, 0.6F * rim, look.stone * 0.6F}},
            how);
  mesh.turn({}, {{0.85F * radius, 0.7F * rim, water * 0.8F}, {0, 0.7F * rim, water * 1.2F}}, how);
  if (mesh.is_far()) return;
  mesh.turn({},
            {{0.2F * radius, 0, look.stone * 0.8F},
             {0.1F * radius, 2.3F * rim, look.stone},
             {0.42F * radius, 3.1F * rim, look.stone * 1.2F},
             {0.34F * radius, 3.1F * rim, look.stone}},
            how);
  mesh.turn(
      {},
      {{0.36F * radius, 3 * rim, water}, {0.07F * radius, 3.2F * rim, water}, {0, 5 * rim, water.towards(kSnow, 0.7F)}},
      how);
}

/// A ring on the ground.
void circle(MeshBuilder& mesh, const ShapeLook& look) {
  const float radius = 0.5F * look.size.x;
  mesh.turn({},
            {{radius, -0.5F * look.size.z, look.accent * 0.6F},
             {0.93F * radius, look.size.z, look.accent},
             {0.82F * radius, -0.5F * look.size.z, look.accent * 0.6F}},
            {.sides = mesh.by_level(24, 12, 8)});
}

/// A ring with a flag in it.
void rallying_point(MeshBuilder& mesh, const ShapeLook& look) {
  ShapeLook ring = look;
  ring.size.z *= 0.06F;
  circle(mesh, ring);
  const float height = look.size.z;
  mesh.beam(-kSunk, {0, 0, height}, glm::vec2(0.025F * height), kBone);
  mesh.box(vec3(0, 0.24F, 0.66F) * height, vec3(0.015F, 0.46F, 0.3F) * height, look.accent);
}

}  // namespace

std::span<const Shape> building_shapes() {
  static constexpr std::array<Shape, 10> kShapes{{
      {"house", {5, 5, 5}, house},
      {"tavern", {7.5, 7.5, 6}, tavern},
      {"hall", {9, 9, 7}, hall},
      {"tower", {2.6, 2.6, 6.5}, tower},
      {"hut", {4, 4, 3.6}, hut},
      {"stall", {3.4, 4, 3}, market_stall},
      {"shop", {7, 7, 5}, shop},
      {"fountain", {5, 5, 3.6}, fountain},
      {"circle", {4, 4, 0.2}, circle},
      {"rallying_point", {9, 9, 6}, rallying_point},
  }};
  return kShapes;
}

}  // namespace overland
