#include <array>

#include "engine/art/shapes.h"

namespace overland {
namespace {

using namespace shape_colours;
using glm::vec3;

void ball(MeshBuilder& mesh, vec3 centre, vec3 radii, const Paint& paint) {
  mesh.turn(centre,
            {{0, -radii.z, paint * 0.6F},
             {radii.x, -0.4F * radii.z, paint * 0.85F},
             {0.9F * radii.x, 0.55F * radii.z, paint},
             {0, radii.z, paint * 1.15F}},
            {.sides = mesh.by_level(8, 5, 4), .stretch = {1, radii.y / radii.x}});
}

/// A body of this build, in `clothes`, standing on `foot`.
void person(MeshBuilder& mesh, vec3 foot, float height, float girth, const Paint& clothes, const Paint& skin) {
  const auto at = [&](float x, float y, float z) { return foot + vec3(x * girth, y * girth, z) * height; };
  const float radius = 0.17F * girth * height;
  if (mesh.is_far())
    return mesh.turn(foot, {{0, 0, clothes * 0.6F}, {1.5F * radius, 0.55F * height, clothes}, {0, height, skin}},
                     {.sides = 4});
  mesh.turn(foot,
            {{0.95F * radius, 0.28F * height, clothes * 0.7F},
             {0.75F * radius, 0.46F * height, clothes * 0.85F},
             {1.2F * radius, 0.72F * height, clothes},
             {0, 0.82F * height, clothes}},
            {.sides = mesh.by_level(8, 5, 0), .stretch = {0.72F, 1}});
  ball(mesh, at(0.02F, 0, 0.88F), vec3(0.1F, 0.1F, 0.115F) * height, skin);
  for (const float side : {-1.0F, 1.0F}) {
    mesh.beam(at(0.03F * side, 0.1F * side, -0.03F), at(0, 0.07F * side, 0.34F), glm::vec2(0.36F, 0.45F) * radius,
              skin * 0.55F);
    mesh.beam(at(0.1F, 0.27F * side, 0.44F), at(0, 0.19F * side, 0.72F), glm::vec2(0.3F, 0.42F) * radius, skin);
  }
}

void armed(MeshBuilder& mesh, const ShapeLook& look, float girth) {
  const float height = look.size.z;
  person(mesh, {}, height, girth, Paint::owner(), look.accent);
  if (!mesh.is_near()) return;
  const vec3 hand = vec3(0.12F * girth, -0.28F * girth, 0.44F) * height;
  const vec3 along = vec3(0.2F, 0, 0.55F) * height;
  mesh.beam(hand - along * 0.5F, hand + along, glm::vec2(0.018F, girth > 1.2F ? 0.07F : 0.018F) * height, kWood);
  mesh.beam(hand + along, hand + along * 1.3F, {(girth > 1.2F ? 0.07F : 0.04F) * height, 0}, rgb(0xB0B8C0));
  ball(mesh, hand * vec3(1.4F, -1, 1.1F), vec3(0.04F, 0.14F, 0.16F) * height, Paint::owner() * 0.8F);
}

void figure(MeshBuilder& mesh, const ShapeLook& look) { armed(mesh, look, 1.05F); }
void brute(MeshBuilder& mesh, const ShapeLook& look) { armed(mesh, look, 1.55F); }

void statue(MeshBuilder& mesh, const ShapeLook& look) {
  const vec3 plinth = look.size * vec3(0.6F, 0.6F, 0.24F);
  mesh.box({0, 0, -12}, plinth + vec3(0, 0, 12), look.stone * 0.9F, 0.8F);
  person(mesh, {0, 0, plinth.z}, look.size.z - plinth.z, 1, look.stone * 1.15F, look.stone * 1.3F);
}

void animal(MeshBuilder& mesh, const ShapeLook& look, bool is_owned) {
  const float height = look.size.z;
  const vec3 back(0, 0, 0.55F * height);
  ball(mesh, back, vec3(0.62F, 0.32F, 0.3F) * height, look.accent);
  if (is_owned) ball(mesh, back * 1.2F, vec3(0.3F, 0.35F, 0.26F) * height, Paint::owner());
  if (mesh.is_far()) return;
  ball(mesh, vec3(0.66F, 0, 0.78F) * height, vec3(0.26F, 0.16F, 0.17F) * height, look.accent * 0.8F);
  for (int leg = 0; leg < 4; ++leg) {
    const vec3 foot = vec3(leg < 2 ? 0.34F : -0.34F, leg % 2 == 0 ? 0.17F : -0.17F, -0.03F) * height;
    mesh.beam(foot, foot + back, glm::vec2(0.06F, 0.11F) * height, look.accent * 0.6F);
  }
}

void beast(MeshBuilder& mesh, const ShapeLook& look) { animal(mesh, look, true); }
void critter(MeshBuilder& mesh, const ShapeLook& look) { animal(mesh, look, false); }

void flyer(MeshBuilder& mesh, const ShapeLook& look) {
  beast(mesh, look);
  const float height = look.size.z;
  for (const float side : {-1.0F, 1.0F})
    mesh.leaf({0, 0, 0.7F * height}, vec3(-0.3F, 1.3F * side, 1) * height, 0.8F * height, 0.25F * height,
              look.accent * 0.7F, look.accent * 1.2F);
}

}  // namespace

std::span<const Shape> figure_shapes() {
  static constexpr std::array<Shape, 6> kShapes{{
      {"figure", {1.2, 1.2, 2}, figure},
      {"brute", {1.8, 1.8, 2.3}, brute},
      {"statue", {3, 3, 5.5}, statue},
      {"beast", {2, 1, 1.5}, beast},
      {"critter", {1.2, 0.6, 0.8}, critter},
      {"flyer", {2, 3, 1.6}, flyer},
  }};
  return kShapes;
}

}  // namespace overland
