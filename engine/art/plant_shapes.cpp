#include <array>

#include <glm/geometric.hpp>

#include "engine/art/shapes.h"

namespace overland {
namespace {

using namespace shape_colours;
using glm::vec3;

Paint foliage(const MeshBuilder& mesh, const ShapeLook& look) {
  return look.leaves.towards(rgb(0x8C9430), mesh.chance(0, 0, 0, 0.14F)) * mesh.chance(0, 1, 0.88F, 1.12F);
}

Paint sunny_side(const Paint& leaves, const ShapeLook& look) {
  return look.is_snowy ? leaves.towards(kSnow, 0.6F) : leaves * 1.4F;
}

void trunk(MeshBuilder& mesh, float radius, float height) {
  if (!mesh.is_far()) mesh.beam({0, 0, -radius}, {0, 0, height}, {1.3F * radius, 0.7F * radius}, kDarkWood);
}

/// A mass of leaves around `centre`.
void crown(MeshBuilder& mesh, vec3 centre, glm::vec2 radii, const Paint& leaves, const Paint& top) {
  const Turning how{.sides = mesh.by_level(7, 6, 5), .is_faceted = mesh.is_near(), .roughness = 0.16F};
  if (mesh.is_far())
    return mesh.turn(
        centre, {{0, -radii.y, leaves * 0.4F}, {1.1F * radii.x, 0.1F * radii.y, leaves * 0.85F}, {0, radii.y, top}},
        how);
  mesh.turn(centre,
            {{0, -radii.y, leaves * 0.4F},
             {radii.x, -0.35F * radii.y, leaves * 0.65F},
             {0.82F * radii.x, 0.55F * radii.y, leaves.towards(top, 0.5F)},
             {0, radii.y, top}},
            how);
}

void conifer(MeshBuilder& mesh, const ShapeLook& look) {
  const Paint leaves = foliage(mesh, look);
  const float height = look.size.z * mesh.chance(0, 2, 0.9F, 1.12F);
  const int tiers = mesh.by_level(5, 3, 1);
  const Turning how{.sides = mesh.by_level(12, 8, 5), .roughness = 0.1F, .notch = mesh.is_far() ? 0 : 0.28F};
  if (mesh.is_near()) trunk(mesh, 0.045F * height, 0.3F * height);
  for (int tier = 0; tier < tiers; ++tier) {
    const float share = static_cast<float>(tier) / static_cast<float>(tiers);
    const float radius = (mesh.is_far() ? 0.5F : 0.58F) * look.size.x * (1 - 0.85F * share);
    const float base = height * (mesh.is_near() ? 0.13F + 0.8F * share : 0.04F + 0.85F * share);
    const float rise = std::min(height - base, 2.1F * height / static_cast<float>(tiers + 1));
    const Paint rim = leaves.towards(sunny_side(leaves, look), mesh.is_far() ? -0.5F : 0.1F + 0.7F * share);
    const Paint middle = look.is_snowy ? kSnow : leaves * (mesh.is_far() ? 1.3F : tier + 1 == tiers ? 1.15F : 0.3F);
    const vec3 foot(mesh.chance(tier, 3, -0.03F, 0.03F) * radius, 0, base);
    if (mesh.is_near() && tier < 3) {
      mesh.turn(foot, {{0, 0.2F * rise, leaves * 0.3F}, {radius, 0, rim}, {0, rise, middle}}, how);
    } else {
      mesh.turn(foot, {{radius, 0, rim}, {0, rise, middle}}, how);
    }
  }
}

void broadleaf(MeshBuilder& mesh, const ShapeLook& look) {
  const Paint leaves = foliage(mesh, look);
  const float height = look.size.z * mesh.chance(0, 2, 0.88F, 1.1F);
  const float radius = 0.5F * look.size.x;
  trunk(mesh, 0.05F * height, 0.55F * height);
  if (!mesh.is_near())
    return crown(mesh, {0, 0, 0.62F * height}, {radius, 0.38F * height}, leaves, sunny_side(leaves, look));
  crown(mesh, {0, 0, 0.76F * height}, {0.66F * radius, 0.24F * height}, leaves * 1.08F, sunny_side(leaves, look));
  for (int i = 1; i < 5; ++i) {
    const vec3 centre =
        glm::normalize(mesh.scatter(i, 5, 1)) * (0.52F * radius) + vec3(0, 0, mesh.chance(i, 4, 0.46F, 0.62F) * height);
    const Paint own = leaves * mesh.chance(i, 5, 0.85F, 1.05F);
    crown(mesh, centre, {0.54F * radius, 0.18F * height}, own, sunny_side(own, look));
  }
}

void fronds(MeshBuilder& mesh, vec3 root, int count, glm::vec2 reach, float width, const Paint& leaves) {
  for (int i = 0; i < count; ++i) {
    const vec3 out = glm::normalize(mesh.scatter(i, count, 1)) * (reach.x * mesh.chance(i, 6, 0.75F, 1.1F));
    mesh.leaf(root, root + out + vec3(0, 0, reach.y + reach.x * mesh.chance(i, 7, -0.25F, 0.25F)), width,
              0.3F * reach.x, leaves * 0.6F, leaves * mesh.chance(i, 8, 1.15F, 1.55F));
  }
}

void palm(MeshBuilder& mesh, const ShapeLook& look) {
  const Paint leaves = foliage(mesh, look);
  const vec3 top = mesh.scatter(1, 2, 0.13F * look.size.x) + vec3(0, 0, look.size.z * mesh.chance(0, 2, 0.62F, 0.88F));
  const float radius = 0.5F * look.size.x;
  if (!mesh.is_far()) mesh.beam({0, 0, -0.1F * radius}, top, {0.15F * radius, 0.08F * radius}, kWood);
  if (mesh.is_near()) {
    fronds(mesh, top, 11, {1.1F * radius, -0.2F * radius}, 0.42F * radius, leaves);
    fronds(mesh, {0, 0, 0}, 6, {0.6F * radius, 0.25F * radius}, 0.3F * radius, leaves * 0.8F);
  } else {
    mesh.turn(top, {{1.1F * radius, -0.5F * radius, leaves * 0.95F}, {0, 0.3F * radius, leaves * 1.35F}},
              {.sides = mesh.by_level(0, 12, 6), .roughness = 0.15F, .notch = mesh.is_far() ? 0.2F : 0.5F});
  }
}

void bare(MeshBuilder& mesh, const ShapeLook& look) {
  const Paint bark = look.leaves * mesh.chance(0, 1, 0.9F, 1.15F);
  const Paint twigs = look.is_snowy ? bark.towards(kSnow, 0.5F) : bark * 1.45F;
  const float height = look.size.z * mesh.chance(0, 2, 0.85F, 1.1F);
  const float radius = 0.5F * look.size.x;
  // From afar the branches merge, and a wood must still look closed.
  if (mesh.is_far())
    return mesh.turn({}, {{0.85F * radius, 0.1F * height, bark * 0.65F}, {0, height, twigs}},
                     {.sides = 5, .roughness = 0.2F});
  mesh.beam({0, 0, -0.05F * height}, {0, 0, height}, {0.3F * radius, 0}, bark);
  const int count = mesh.by_level(15, 7, 0);
  for (int i = 0; i < count; ++i) {
    const float share = static_cast<float>(i) / static_cast<float>(count);
    const vec3 root(0, 0, height * (0.16F + 0.62F * share));
    const vec3 out = glm::normalize(mesh.scatter(i, count, 1)) * (radius * (1.1F - 0.7F * share));
    const vec3 elbow =
        root + out * (mesh.is_near() ? 0.65F : 1) + vec3(0, 0, (mesh.is_near() ? 0.05F : 0.15F) * height);
    mesh.beam(root, elbow, mesh.is_near() ? glm::vec2(0.12F, 0.07F) * radius : glm::vec2(0.25F * radius, 0),
              bark * 1.15F);
    if (mesh.is_near())
      mesh.beam(elbow - out * 0.03F, root + out + vec3(0, 0, 0.22F * height), {0.075F * radius, 0}, twigs);
  }
}

void toadstool(MeshBuilder& mesh, vec3 foot, float radius, float height, const Paint& cap) {
  const Turning how{.sides = mesh.by_level(9, 6, 5), .roughness = 0.07F};
  const vec3 top = foot + vec3(0.08F * height, 0, 0.7F * height);
  if (mesh.is_far()) return mesh.turn(top, {{radius, -0.2F * height, cap * 0.8F}, {0, 0.3F * height, cap * 1.3F}}, how);
  mesh.beam(foot - vec3(0, 0, 0.1F * height), top + vec3(0, 0, 0.1F * height), glm::vec2(0.32F, 0.2F) * radius,
            cap.towards(kBone, 0.6F) * 0.8F);
  mesh.turn(top,
            {{0, 0.05F * height, cap * 0.4F},
             {radius, 0, cap * 0.8F},
             {0.68F * radius, 0.2F * height, cap * 1.15F},
             {0, 0.3F * height, cap * 1.4F}},
            how);
}

void giant_mushroom(MeshBuilder& mesh, const ShapeLook& look) {
  const Paint cap = look.leaves * mesh.chance(0, 1, 0.85F, 1.2F);
  toadstool(mesh, {}, 0.48F * look.size.x, look.size.z * mesh.chance(0, 2, 0.7F, 1.05F), cap);
  if (mesh.is_near())
    toadstool(mesh, mesh.scatter(1, 2, 0.4F * look.size.x), 0.26F * look.size.x, 0.4F * look.size.z, cap * 0.9F);
}

void mushrooms(MeshBuilder& mesh, const ShapeLook& look) {
  for (int i = 0; i < mesh.by_level(5, 3, 2); ++i) {
    const float share = i == 0 ? 1 : mesh.chance(i, 2, 0.45F, 0.8F);
    toadstool(mesh, mesh.scatter(i, 4, 0.4F * look.size.x), 0.22F * look.size.x * share, look.size.z * share,
              look.accent);
  }
}

void bush(MeshBuilder& mesh, const ShapeLook& look) {
  const Paint leaves = foliage(mesh, look);
  const int count = mesh.by_level(3, 1, 1);
  for (int i = 0; i < count; ++i) {
    const glm::vec2 radii =
        glm::vec2(0.45F * look.size.x, 0.6F * look.size.z) * (count == 1 ? 1 : mesh.chance(i, 2, 0.6F, 0.85F));
    crown(mesh, mesh.scatter(i, 3, 0.3F * look.size.x) + vec3(0, 0, 0.55F * radii.y), radii, leaves,
          sunny_side(leaves, look));
  }
}

void fern(MeshBuilder& mesh, const ShapeLook& look) {
  const Paint leaves = foliage(mesh, look) * 0.9F;
  if (mesh.is_far())
    return mesh.turn({}, {{0.45F * look.size.x, 4, leaves * 0.9F}, {0, 0.7F * look.size.z, leaves * 1.3F}},
                     {.sides = 4, .roughness = 0.2F});
  fronds(mesh, {}, mesh.by_level(11, 5, 0), {0.5F * look.size.x, 0.55F * look.size.z},
         (mesh.is_near() ? 0.2F : 0.3F) * look.size.x, leaves);
}

void cactus(MeshBuilder& mesh, const ShapeLook& look) {
  const Paint skin = rgb(0x587838);
  const auto stem = [&](vec3 foot, float radius, float height) {
    mesh.turn(foot, {{0.8F * radius, 0, skin * 0.7F}, {radius, height - radius, skin}, {0, height, skin * 1.3F}},
              {.sides = mesh.by_level(7, 4, 3)});
  };
  stem({}, 0.15F * look.size.x, look.size.z * mesh.chance(0, 2, 0.7F, 1.1F));
  for (int i = 1; i < mesh.by_level(4, 3, 0); ++i) {
    const vec3 elbow = glm::normalize(mesh.scatter(i, 3, 1)) * (0.33F * look.size.x) +
                       vec3(0, 0, look.size.z * mesh.chance(i, 3, 0.2F, 0.45F));
    mesh.beam({0, 0, 0.8F * elbow.z}, elbow, glm::vec2(0.08F * look.size.x), skin * 0.8F);
    stem(elbow - vec3(0, 0, 0.04F * look.size.z), 0.1F * look.size.x, 0.35F * look.size.z);
  }
}

/// Returns where the blade ends.
vec3 blade(MeshBuilder& mesh, int i, int count, const ShapeLook& look, const Paint& root, const Paint& tip) {
  const vec3 foot = mesh.scatter(i, count, 0.36F * look.size.x);
  const vec3 end = foot * 1.2F + mesh.scatter(3 * i + 1, 3 * i + 2, 0.16F * look.size.z) +
                   vec3(0, 0, look.size.z * mesh.chance(i, 2, 0.65F, 1));
  mesh.leaf(foot - vec3(0, 0, 0.15F * end.z), end, 1.9F * look.size.x / static_cast<float>(count + 3), 0, root,
            tip * mesh.chance(i, 3, 0.85F, 1.1F));
  return end;
}

void reeds(MeshBuilder& mesh, const ShapeLook& look) {
  const Paint leaves = foliage(mesh, look).towards(rgb(0x8C9848), 0.3F);
  const int count = mesh.by_level(16, 6, 2);
  for (int i = 0; i < count; ++i) {
    const vec3 end = blade(mesh, i, count, look, leaves * 0.6F, leaves * 1.45F);
    if (mesh.is_near() && i % 4 == 1)
      mesh.beam(end * vec3(0.97F, 0.97F, 0.84F), end, glm::vec2(0.03F * look.size.z), kDarkWood);
  }
}

void crop(MeshBuilder& mesh, const ShapeLook& look) {
  const Paint ripe = look.is_ruined ? rgb(0x50402C) : rgb(0xC8A44C);
  if (mesh.is_far()) return mesh.box({}, look.size * vec3(0.9F, 0.9F, 0.6F), ripe * 0.85F, 0.9F);
  const int count = mesh.by_level(22, 7, 0);
  for (int i = 0; i < count; ++i) blade(mesh, i, count, look, ripe.towards(look.leaves, 0.4F) * 0.7F, ripe);
}

void flowers(MeshBuilder& mesh, const ShapeLook& look) {
  const float width = look.size.x;
  if (!mesh.is_far())
    fronds(mesh, {}, mesh.by_level(7, 3, 0), {0.42F * width, 0.25F * look.size.z}, 0.22F * width, look.leaves);
  const int count = mesh.by_level(7, 4, 2);
  for (int i = 0; i < count; ++i) {
    const vec3 head = mesh.scatter(i, count, 0.42F * width) + vec3(0, 0, look.size.z * mesh.chance(i, 2, 0.6F, 1));
    if (mesh.is_near()) mesh.beam({0.6F * head.x, 0.6F * head.y, 0}, head, {0.02F * width, 0}, look.leaves);
    mesh.turn(head,
              {{(mesh.is_near() ? 0.12F : 0.13F) * width, 0, look.accent},
               {0, 0.03F * width, mesh.is_near() ? Paint(kGold) : look.accent}},
              {.sides = mesh.by_level(10, 4, 3), .notch = mesh.is_near() ? 0.3F : 0});
  }
}

void lily(MeshBuilder& mesh, const ShapeLook& look) {
  const Paint pad = look.leaves.towards(rgb(0x58963C), 0.55F);
  for (int i = 0; i < mesh.by_level(5, 4, 2); ++i) {
    const vec3 at =
        mesh.scatter(i, 5, 0.46F * look.size.x) + vec3(0, 0, look.size.z * (0.3F + 0.05F * static_cast<float>(i)));
    const float radius = look.size.x * mesh.chance(i, 2, 0.13F, 0.21F);
    mesh.turn(at, {{radius, 0, pad * mesh.chance(i, 3, 0.9F, 1.25F)}, {0, 0, pad * 0.75F}},
              {.sides = mesh.by_level(9, 6, 4)});
    if (i == 1 && !mesh.is_far())
      mesh.turn(at, {{0.5F * radius, 0.3F * radius, rgb(0xF0D0DC)}, {0, 0.2F * radius, kGold}},
                {.sides = 8, .notch = 0.3F});
  }
}

void stump(MeshBuilder& mesh, const ShapeLook& look) {
  const float radius = 0.5F * look.size.x;
  const Paint bark = kDarkWood;
  mesh.turn({},
            {{radius, -4, bark * 0.8F},
             {0.62F * radius, 0.35F * look.size.z, bark},
             {0.55F * radius, look.size.z, bark * 1.3F},
             {0, 0.9F * look.size.z, rgb(0xA07C50)}},
            {.sides = mesh.by_level(8, 5, 3), .is_faceted = true, .roughness = 0.14F});
}

void fallen_log(MeshBuilder& mesh, const ShapeLook& look) {
  const float radius = 0.5F * look.size.z;
  const vec3 end(0, 0.45F * look.size.y, 0);
  const vec3 middle(0, 0, 0.6F * radius);
  mesh.beam(middle - end, middle + end, glm::vec2(1.15F, 0.9F) * radius, kWood);
  mesh.beam(middle - end, middle - end * 1.1F, {1.15F * radius, 0}, rgb(0xA07C50));
  mesh.beam(middle + end, middle + end * 1.1F, {0.9F * radius, 0}, rgb(0xA07C50));
  if (!mesh.is_far()) mesh.beam(middle, middle + vec3(1.5F, 1, 2) * radius, {0.4F * radius, 0}, kDarkWood);
}

}  // namespace

std::span<const Shape> plant_shapes() {
  static constexpr std::array<Shape, 15> kShapes{{
      {"conifer", {3.7, 3.7, 5.8}, conifer},
      {"broadleaf", {4.2, 4.2, 5.6}, broadleaf},
      {"palm", {4.3, 4.3, 5.6}, palm},
      {"bare", {3.6, 3.6, 5.2}, bare},
      {"giant_mushroom", {3.6, 3.6, 4.8}, giant_mushroom},
      {"mushrooms", {1.5, 1.5, 0.9}, mushrooms},
      {"bush", {1.9, 1.9, 1.2}, bush},
      {"fern", {2.2, 2.2, 1.2}, fern},
      {"cactus", {1.6, 1.6, 2.6}, cactus},
      {"reeds", {1.5, 1.5, 1.8}, reeds},
      {"crop", {2.2, 2.2, 1.4}, crop},
      {"flowers", {1.5, 1.5, 0.7}, flowers},
      {"lily", {2.2, 2.2, 0.2}, lily},
      {"stump", {1.8, 1.8, 1}, stump},
      {"log", {1.2, 5, 1.2}, fallen_log},
  }};
  return kShapes;
}

}  // namespace overland
