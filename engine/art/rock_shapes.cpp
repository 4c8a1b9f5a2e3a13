#include <array>

#include "engine/art/shapes.h"

namespace overland {
namespace {

using namespace shape_colours;
using glm::vec3;

void boulder(MeshBuilder& mesh, vec3 foot, vec3 size, const Paint& stone, bool is_snowy) {
  const Turning how{
      .sides = mesh.by_level(7, 5, 4), .is_faceted = true, .roughness = 0.2F, .stretch = {1, size.y / size.x}};
  const float radius = 0.5F * size.x;
  const Paint top = is_snowy ? kSnow : stone * 1.2F;
  if (mesh.is_far()) return mesh.turn(foot, {{1.1F * radius, -0.1F * size.z, stone * 0.75F}, {0, size.z, top}}, how);
  mesh.turn(foot,
            {{0.92F * radius, -0.25F * size.z, stone * 0.55F},
             {radius, 0.35F * size.z, stone * 0.9F},
             {0.6F * radius, 0.88F * size.z, stone.towards(top, 0.7F)},
             {0, size.z, top}},
            how);
}

void rock(MeshBuilder& mesh, const ShapeLook& look) {
  for (int i = 0; i < mesh.by_level(4, 2, 1); ++i) {
    const float share = i == 0 ? mesh.chance(0, 1, 0.66F, 0.9F) : mesh.chance(i, 1, 0.25F, 0.48F);
    const vec3 shape(1, mesh.chance(i, 2, 0.75F, 1.15F), mesh.chance(i, 3, 0.75F, 1.3F));
    boulder(mesh, mesh.scatter(i, 3, i == 0 ? 0.1F : 0.46F) * look.size, look.size * shape * share,
            look.stone * mesh.chance(i, 4, 0.88F, 1.1F), look.is_snowy);
  }
}

void spire(MeshBuilder& mesh, const ShapeLook& look) {
  for (int i = 0; i < mesh.by_level(4, 2, 1); ++i) {
    const float share = i == 0 ? mesh.chance(0, 1, 0.75F, 1.1F) : mesh.chance(i, 1, 0.3F, 0.62F);
    const float radius = 0.36F * look.size.x * share;
    const float height = look.size.z * share;
    const vec3 foot = mesh.scatter(i, 3, i == 0 ? 0.05F : 0.38F);
    const Turning how{
        .sides = mesh.by_level(6, 5, 4), .is_faceted = true, .roughness = 0.18F, .lean = glm::vec2(foot) * 0.5F};
    const Paint top = look.is_snowy ? kSnow : look.stone * 1.3F;
    mesh.turn(foot * look.size,
              {{1.15F * radius, -0.15F * height, look.stone * 0.6F},
               {0.74F * radius, 0.4F * height, look.stone},
               {0.42F * radius, 0.84F * height, look.stone * 1.15F},
               {0, height, top}},
              how);
  }
}

void rubble(MeshBuilder& mesh, const ShapeLook& look) {
  const int count = mesh.by_level(7, 4, 1);
  for (int i = 0; i < count; ++i) {
    const float side = std::min(look.size.x, look.size.y) * mesh.chance(i, 1, 0.24F, 0.42F);
    mesh.box(
        mesh.scatter(i, 7, 0.42F) * look.size - vec3(0, 0, 6),
        {side, side * mesh.chance(i, 2, 0.7F, 1.4F), 6 + look.size.z * mesh.chance(i, 3, 0.3F, i == 0 ? 1.3F : 0.8F)},
        look.stone * mesh.chance(i, 4, 0.85F, 1.2F), 0.85F);
    mesh.spin(i + 1 < count ? 7 : 0);
  }
}

void bones(MeshBuilder& mesh, const ShapeLook& look) {
  const Paint bone = look.is_ruined ? rgb(0x40362C) : kBone;
  boulder(mesh, mesh.scatter(0, 4, 0.3F) * look.size, vec3(0.9F * look.size.z), bone, false);
  for (int i = 1; i < mesh.by_level(7, 3, 0); ++i) {
    const vec3 from = mesh.scatter(i, 6, 0.4F) * look.size + vec3(0, 0, 2);
    mesh.beam(from,
              from + mesh.scatter(5 * i, 5 * i, 0.3F * look.size.x) + vec3(0, 0, mesh.chance(i, 1, 0, look.size.z)),
              glm::vec2(0.14F, 0.09F) * look.size.z, bone);
  }
}

void mound(MeshBuilder& mesh, const ShapeLook& look) {
  mesh.turn({},
            {{0.5F * look.size.x, -4, look.accent * 0.7F},
             {0.34F * look.size.x, 0.65F * look.size.z, look.accent},
             {0, look.size.z, look.accent * 1.15F}},
            {.sides = mesh.by_level(9, 6, 4), .roughness = 0.15F, .stretch = {1, look.size.y / look.size.x}});
}

/// Cracks and scorch marks.
void patch(MeshBuilder& mesh, const ShapeLook& look) {
  for (int i = 1; i < mesh.by_level(7, 5, 3); ++i) {
    const vec3 lift(0, 0, look.size.z);
    mesh.leaf(lift, mesh.scatter(i, 6, 0.55F) * look.size + lift, 0.12F * look.size.x, 0, look.accent, kShadow);
  }
}

/// A slide of stones that leans on a wall behind it.
void scree(MeshBuilder& mesh, const ShapeLook& look) {
  for (int i = 0; i < mesh.by_level(22, 11, 5); ++i) {
    const float up = mesh.chance(i, 1, 0, 1);
    const vec3 foot =
        look.size * vec3(0.5F - 0.6F * up, mesh.chance(i, 2, -0.45F, 0.45F) * (1 - 0.5F * up), 0.62F * up * up);
    const float side = look.size.y * mesh.chance(i, 3, 0.18F, 0.34F);
    boulder(mesh, foot, {side, side, side}, look.stone * mesh.chance(i, 4, 0.7F, 1), look.is_snowy);
  }
}

/// A dark mouth in a wall behind it, framed by crags.
void cave(MeshBuilder& mesh, const ShapeLook& look) {
  const vec3 size = look.size;
  const vec3 mouth(-0.24F * size.x, 0, -4);
  mesh.box(mouth, size * vec3(0.26F, 0.42F, 0.7F), kShadow, 0.7F);
  for (const float side : {-1.0F, 1.0F})
    boulder(mesh, mouth + vec3(0.03F * size.x, 0.28F * side * size.y, 0), size * vec3(0.3F, 0.24F, 0.85F),
            look.stone * 0.8F, look.is_snowy);
  boulder(mesh, mouth + vec3(0, 0, 0.7F * size.z), size * vec3(0.36F, 0.6F, 0.3F), look.stone * 0.9F, look.is_snowy);
}

void mine(MeshBuilder& mesh, const ShapeLook& look) {
  const vec3 size = look.size;
  Paint gold = kGold;
  gold.glow = 60;
  for (int i = 0; i < mesh.by_level(9, 6, 3); ++i) {
    // The peak is in the middle, and each crag has its vein.
    const vec3 foot = mesh.scatter(i, 7, 0.27F) * size * vec3(0.72F, 1.1F, 1) - vec3(0.07F * size.x, 0, 0);
    const float share = i == 0 ? 0.56F : mesh.chance(i, 1, 0.3F, 0.42F) + (mesh.is_far() ? 0.15F : 0);
    const vec3 crag = size * share * vec3(1, 1, 1.75F);
    boulder(mesh, foot, crag, look.stone * mesh.chance(i, 2, 0.72F, 0.95F), look.is_snowy);
    for (int vein = 0; vein < mesh.by_level(3, 1, 1); ++vein) {
      const vec3 aside = mesh.scatter(vein + 3 * i, 3 * i + 3, 0.17F * crag.x);
      const float width = size.x * (mesh.is_near() ? mesh.chance(i, vein, 0.05F, 0.09F) : mesh.is_far() ? 0.2F : 0.12F);
      boulder(mesh, foot + aside + vec3(0, 0, 0.9F * crag.z), {width, width, 0.7F * width}, gold, false);
    }
  }
  const vec3 door(0.3F * size.x, 0, -4);
  mesh.box(door - vec3(0.05F * size.x, 0, 0), size * vec3(0.2F, 0.24F, 0.46F), kShadow);
  mesh.roof(door + vec3(-0.04F * size.x, 0, 0.46F * size.z), size * vec3(0.28F, 0.36F, 0.12F), kWood, kDarkWood);
  if (mesh.is_far()) return;
  for (const float side : {-1.0F, 1.0F}) {
    mesh.box(door + size * vec3(0.05F, 0.13F * side, 0), size * vec3(0.045F, 0.045F, 0.48F), Paint(kWood) * 1.2F);
    mesh.box(size * vec3(0.42F, 0.045F * side, 0), size * vec3(0.2F, 0.012F, 0.02F), kIron);
  }
  mesh.box(size * vec3(0.45F, 0, 0.02F), size * vec3(0.09F, 0.08F, 0.12F), kDarkWood, 1.25F);
  boulder(mesh, size * vec3(0.45F, 0, 0.14F), vec3(0.09F * size.x, 0.08F * size.y, 0.08F * size.z), gold, false);
}

}  // namespace

std::span<const Shape> rock_shapes() {
  static constexpr std::array<Shape, 9> kShapes{{
      {"rock", {2.6, 2.6, 1.7}, rock},
      {"spire", {2.6, 2.6, 5}, spire},
      {"rubble", {2.6, 2.6, 0.9}, rubble},
      {"bones", {1.6, 1.6, 0.45}, bones},
      {"mound", {1.8, 1.8, 0.9}, mound},
      {"patch", {3, 3, 0.06}, patch},
      {"scree", {2.6, 5, 3}, scree},
      {"cave", {7.7, 7.7, 5}, cave},
      {"mine", {9.5, 9.5, 5}, mine},
  }};
  return kShapes;
}

}  // namespace overland
