#include <array>
#include <cmath>

#include "engine/art/shapes.h"

namespace overland {
namespace {

using namespace shape_colours;
using glm::vec3;

/// Foundations go this far down, so that a slope leaves no gap.
constexpr vec3 kFooting(0, 0, 12);

/// From -0.5 to 0.5: the middle of one of `count` equal pieces.
float piece(int number, int count) { return (static_cast<float>(number) + 0.5F) / static_cast<float>(count) - 0.5F; }
int pieces(float length, float each) { return std::clamp(static_cast<int>(std::round(length / each)), 1, 24); }

void wall(MeshBuilder& mesh, const ShapeLook& look) {
  const vec3 size = look.size;
  const int count = mesh.is_far() ? 1 : pieces(size.y, 0.55F * size.z);
  for (int i = 0; i < count; ++i) {
    const float length = size.y / static_cast<float>(count);
    const vec3 foot(0, piece(i, count) * size.y, 0);
    const float height = size.z * (look.is_ruined ? mesh.chance(i, 1, 0.35F, 1) : 0.86F);
    const Paint stone = look.stone * mesh.chance(i, 2, 0.92F, 1.08F);
    mesh.box(foot - kFooting, vec3(0.8F * size.x, length, height) + kFooting, stone);
    if (!look.is_ruined && !mesh.is_far())
      mesh.box(foot + vec3(0, 0, height), {0.96F * size.x, length, 0.14F * size.z},
               look.is_snowy ? kSnow : stone * 1.2F, 0.9F);
  }
}

void fence(MeshBuilder& mesh, const ShapeLook& look) {
  const vec3 size = look.size;
  const int gaps = pieces(size.y, 1.1F * size.z);
  for (int i = 0; i <= gaps && !mesh.is_far(); ++i) {
    const float y = (piece(i, gaps) - 0.5F / static_cast<float>(gaps)) * 0.94F * size.y;
    mesh.box(vec3(0, y, 0) - kFooting, vec3(0.16F, 0.16F, mesh.chance(i, 1, 0.92F, 1.1F)) * size.z + kFooting, kWood,
             0.8F);
  }
  for (const float up : {0.38F, 0.76F})
    mesh.beam({0, -0.5F * size.y, up * size.z}, {0, 0.5F * size.y, up * size.z}, glm::vec2(0.08F * size.z),
              Paint(kWood) * 1.25F);
}

void arch(MeshBuilder& mesh, const ShapeLook& look) {
  const vec3 size = look.size;
  const float post = std::min(0.2F * size.y, 0.3F * size.z);
  for (const float side : {-0.5F, 0.5F}) {
    const vec3 foot(0, side * (size.y - post), 0);
    mesh.box(foot - kFooting, vec3(post, post, 0.9F * size.z) + kFooting, look.stone, 0.85F);
    if (!mesh.is_far())
      mesh.box(foot + vec3(0, 0, 0.9F * size.z), {post, post, 0.2F * size.z}, look.stone * 1.15F, 0.3F);
  }
  const vec3 top(0, 0, 0.92F * size.z);
  for (const float side : {-0.5F, 0.5F})
    mesh.beam({0, side * (size.y - post), 0.72F * size.z}, top, glm::vec2(0.45F * post), look.stone * 1.1F);
}

void gate(MeshBuilder& mesh, const ShapeLook& look) {
  arch(mesh, look);
  const int count = mesh.by_level(8, 2, 1);
  const vec3 size = look.size * vec3(0.25F, 0.72F, 0.72F);
  for (int i = 0; i < count; ++i)
    mesh.box({0, piece(i, count) * size.y, 0}, size / vec3(1, count, 1),
             Paint(kWood) * mesh.chance(i, 1, 0.75F, 1.05F));
  for (int i = 1; i < mesh.by_level(3, 3, 0); ++i)
    mesh.box({0, 0, 0.3F * static_cast<float>(i) * size.z}, size * vec3(1.2F, 1, 0.06F), kIron);
}

/// `size.z` is the height of the deck's ends over the model's foot.
void span(MeshBuilder& mesh, const ShapeLook& look, const Paint& paint, float rail) {
  const vec3 size = look.size;
  const int count = mesh.by_level(16, 8, 2);
  const float thickness = 0.03F * size.y;
  const auto at = [&](float across, int joint, float up) {
    const float along = piece(joint, count) - 0.5F / static_cast<float>(count);
    return vec3(across * size.x, along * size.y, size.z + up + 0.05F * size.y * (1 - 4 * along * along) + 4);
  };
  for (int i = 0; i < count; ++i) {
    mesh.face({at(-0.5F, i, 0), at(0.5F, i, 0), at(0.5F, i + 1, 0), at(-0.5F, i + 1, 0)},
              paint * mesh.chance(i, 1, 0.95F, 1.22F));
    mesh.face(
        {at(0.5F, i, -thickness), at(-0.5F, i, -thickness), at(-0.5F, i + 1, -thickness), at(0.5F, i + 1, -thickness)},
        paint * 0.5F);
    for (const float side : {-0.5F, 0.5F}) {
      mesh.beam(at(side, i, -0.3F * thickness), at(side, i + 1, -0.3F * thickness), glm::vec2(0.8F * thickness),
                paint * 0.8F);
      if (!mesh.is_far())
        mesh.beam(at(side, i, 2 * thickness), at(side, i + 1, 2 * thickness), glm::vec2(rail * thickness), paint);
    }
  }
  for (int i = 0; i <= count && !mesh.is_far(); i += count / 4) {
    for (const float side : {-0.5F, 0.5F}) {
      const vec3 top = at(side, i, 2.9F * thickness);
      const float bottom = std::min(size.z, 0.0F) - 4 * thickness;
      mesh.box({top.x, top.y, bottom}, {3 * rail * thickness, 3 * rail * thickness, top.z - bottom}, paint * 0.9F,
               0.8F);
    }
  }
}

void wooden_bridge(MeshBuilder& mesh, const ShapeLook& look) { span(mesh, look, kWood, 0.3F); }
void stone_bridge(MeshBuilder& mesh, const ShapeLook& look) { span(mesh, look, look.stone, 0.6F); }

void flame(MeshBuilder& mesh, vec3 foot, float radius, const Paint& paint) {
  mesh.turn(foot,
            {{0, -0.3F * radius, paint},
             {radius, 0.6F * radius, paint},
             {0, 2.6F * radius, paint.towards(rgb(0xFFF4C0), 0.7F)}},
            {.sides = mesh.by_level(6, 4, 3), .roughness = 0.15F});
}

void lamp(MeshBuilder& mesh, const ShapeLook& look) {
  const float height = look.size.z;
  const vec3 head(0, 0, 0.76F * height);
  mesh.beam(-kFooting, head, glm::vec2(0.035F, 0.022F) * height, kIron);
  mesh.box(head, vec3(0.1F, 0.1F, 0.14F) * height, look.accent, 1.3F);
  if (mesh.is_far()) return;
  mesh.box(-kFooting, vec3(0.16F, 0.16F, 0.12F) * height + kFooting, look.stone, 0.6F);
  mesh.box(head + vec3(0, 0, 0.14F * height), vec3(0.19F, 0.19F, 0.1F) * height, kIron, 0);
}

void brazier(MeshBuilder& mesh, const ShapeLook& look) {
  const float radius = 0.4F * look.size.x;
  const float height = 0.7F * look.size.z;
  mesh.turn({},
            {{0.7F * radius, -4, kIron},
             {0.2F * radius, 0.2F * height, kIron},
             {0.2F * radius, height - 0.7F * radius, kIron},
             {radius, height, Paint(kIron) * 1.4F},
             {0, 0.95F * height, kShadow}},
            {.sides = mesh.by_level(8, 4, 3)});
  flame(mesh, {0, 0, height}, 0.6F * radius, look.accent);
}

void column(MeshBuilder& mesh, const ShapeLook& look) {
  const float width = look.size.x;
  const float height = look.size.z * (look.is_ruined ? mesh.chance(0, 1, 0.35F, 0.7F) : 0.92F);
  if (!mesh.is_far()) mesh.box(-kFooting, vec3(0.8F, 0.8F, 0.2F) * width + kFooting, look.stone, 0.9F);
  mesh.turn(
      {}, {{0.3F * width, 0, look.stone * 0.85F}, {0.25F * width, height, look.stone * 1.2F}, {0, height, look.stone}},
      {.sides = mesh.by_level(10, 6, 4), .is_faceted = true, .roughness = look.is_ruined ? 0.12F : 0});
  if (!look.is_ruined && !mesh.is_far())
    mesh.box({0, 0, height}, {0.56F * width, 0.56F * width, 0.08F * look.size.z}, look.stone * 1.2F, 1.3F);
}

void obelisk(MeshBuilder& mesh, const ShapeLook& look) {
  const vec3 size = look.size * vec3(0.5F, 0.5F, look.is_ruined ? 0.45F : 0.88F);
  if (!mesh.is_far()) mesh.box(-kFooting, vec3(0.8F, 0.8F, 0.18F) * look.size.x + kFooting, look.stone * 0.9F, 0.85F);
  mesh.box({}, size, look.stone, 0.6F);
  if (!look.is_ruined) mesh.box({0, 0, size.z}, size * vec3(0.6F, 0.6F, 0.14F), look.stone * 1.25F, 0);
}

void crates(MeshBuilder& mesh, const ShapeLook& look) {
  for (int i = 0; i < mesh.by_level(3, 2, 1); ++i) {
    const float side = look.size.z * mesh.chance(i, 1, 0.6F, i == 0 ? 1 : 0.75F);
    const vec3 foot = mesh.scatter(i, 2, 0.3F) * look.size;
    mesh.box(foot - vec3(0, 0, 2), vec3(side), Paint(kWood) * mesh.chance(i, 2, 1.1F, 1.45F));
    if (mesh.is_near()) mesh.box(foot + vec3(0, 0, 0.84F * side), vec3(1.06F, 1.06F, 0.16F) * side, kWood);
    mesh.spin(9);
  }
}

void barrel(MeshBuilder& mesh, const ShapeLook& look) {
  const float radius = 0.36F * look.size.x;
  const float height = look.size.z;
  const Paint wood = Paint(kWood) * 1.2F;
  mesh.turn({},
            {{0.8F * radius, -2, kIron},
             {radius, 0.3F * height, wood},
             {radius, 0.7F * height, wood},
             {0.8F * radius, height, kIron},
             {0, 0.92F * height, wood}},
            {.sides = mesh.by_level(9, 5, 3), .is_faceted = true});
}

void table(MeshBuilder& mesh, const ShapeLook& look) {
  const vec3 size = look.size * vec3(0.75F, 0.85F, 1);
  mesh.box({0, 0, 0.8F * size.z}, size * vec3(1, 1, 0.2F), Paint(kWood) * 1.3F);
  for (const float side : {-0.36F, 0.36F})
    mesh.box({0, side * size.y, -4}, size * vec3(0.8F, 0.08F, 0.8F) + vec3(0, 0, 4), kWood);
}

void grave(MeshBuilder& mesh, const ShapeLook& look) {
  mesh.box({-0.3F * look.size.x, 0, -4}, look.size * vec3(0.16F, 0.55F, mesh.chance(0, 1, 0.8F, 1.1F)), look.stone,
           0.8F);
  if (!mesh.is_far()) mesh.box({0.1F * look.size.x, 0, -4}, look.size * vec3(0.75F, 0.55F, 0.24F), kDarkWood, 0.7F);
}

void stake(MeshBuilder& mesh, const ShapeLook& look) {
  const vec3 top = mesh.scatter(1, 2, 0.12F * look.size.z) + vec3(0, 0, look.size.z);
  mesh.beam(-kFooting, top, glm::vec2(0.05F, 0.03F) * look.size.z, kDarkWood);
  if (!mesh.is_far()) mesh.box(top * 0.85F, vec3(0.14F * look.size.z), kBone, 0.8F);
}

void banner(MeshBuilder& mesh, const ShapeLook& look) {
  const float height = look.size.z;
  mesh.beam(-kFooting, {0, 0, height}, glm::vec2(0.022F * height), kDarkWood);
  mesh.box(vec3(0.03F, 0, 0.42F) * height, vec3(0.012F, 0.26F, 0.5F) * height, look.accent, 1.1F);
}

void boat(MeshBuilder& mesh, const ShapeLook& look) {
  const Paint hull = look.is_ruined ? kDarkWood : kWood;
  const float radius = 0.5F * look.size.x;
  mesh.turn({},
            {{0.6F * radius, -0.3F * look.size.z, hull * 0.7F},
             {radius, look.size.z, hull * 1.2F},
             {0.85F * radius, 0.6F * look.size.z, hull * 0.8F},
             {0, 0.6F * look.size.z, hull}},
            {.sides = mesh.by_level(10, 6, 6), .is_faceted = true, .stretch = {1, look.size.y / look.size.x}});
}

/// For a thing of which nothing is known.
void marker(MeshBuilder& mesh, const ShapeLook& look) {
  const float radius = 0.3F * look.size.x;
  mesh.turn(
      {},
      {{0, 0, look.stone * 0.6F}, {radius, 0.6F * look.size.z, look.stone * 1.1F}, {0, look.size.z, look.stone * 1.3F}},
      {.sides = 4, .is_faceted = true});
}

}  // namespace

std::span<const Shape> structure_shapes() {
  static constexpr std::array<Shape, 18> kShapes{{
      {"wall", {1.3, 5.1, 2.1}, wall},
      {"fence", {0.4, 3.6, 1.2}, fence},
      {"arch", {2, 9, 7}, arch},
      {"gate", {2, 11.5, 6}, gate},
      {"wooden_bridge", {6, 15, 0.5}, wooden_bridge},
      {"stone_bridge", {7, 15, 0.5}, stone_bridge},
      {"lamp", {1.2, 1.2, 3.4}, lamp},
      {"brazier", {1.1, 1.1, 2}, brazier},
      {"column", {2, 2, 5.2}, column},
      {"obelisk", {2.2, 2.2, 5.4}, obelisk},
      {"crates", {1.8, 1.8, 1}, crates},
      {"barrel", {1.2, 1.2, 1.05}, barrel},
      {"table", {1.3, 2.4, 0.9}, table},
      {"grave", {1.5, 1.3, 1.1}, grave},
      {"stake", {0.6, 0.6, 2.2}, stake},
      {"banner", {1, 1, 4}, banner},
      {"boat", {2.2, 5, 0.9}, boat},
      {"marker", {1.1, 1.1, 1.1}, marker},
  }};
  return kShapes;
}

}  // namespace overland
