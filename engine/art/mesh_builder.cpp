#include "engine/art/mesh_builder.h"

#include <array>
#include <cmath>
#include <numbers>

#include <glm/geometric.hpp>

#include "engine/kit/noise.h"
#include "engine/support/colour.h"

namespace overland {
namespace {

constexpr float kTurn = 2 * std::numbers::pi_v<float>;
constexpr glm::vec3 kUp(0, 0, 1);

glm::vec3 unit(glm::vec3 direction) { return glm::normalize(direction + glm::vec3(1e-6F, 0, 1e-6F)); }

}  // namespace

Paint Paint::owner() {
  Paint paint = rgb(0xD8D8D8);
  paint.owner_share = 255;
  return paint;
}

Paint Paint::glowing(Rgba colour) {
  Paint paint = colour;
  paint.glow = 255;
  return paint;
}

Paint Paint::operator*(float factor) const {
  Paint paint = *this;
  paint.colour *= factor;
  return paint;
}

Paint Paint::towards(const Paint& other, float share) const {
  Paint paint = *this;
  paint.colour = glm::mix(colour, other.colour, share);
  return paint;
}

float MeshBuilder::chance(int item, int purpose, float low, float high) const {
  return glm::mix(low, high, hash_unit(item, purpose, seed_));
}

glm::vec3 MeshBuilder::scatter(int item, int count, float radius) const {
  constexpr float kGoldenAngle = 2.39996F;
  const float angle = kGoldenAngle * static_cast<float>(item) + chance(0, -1, 0, kTurn) + chance(item, -2, -0.4F, 0.4F);
  return glm::vec3(std::cos(angle), std::sin(angle), 0) * radius *
         std::sqrt((static_cast<float>(item) + 0.3F) / static_cast<float>(count));
}

uint32_t MeshBuilder::add(glm::vec3 position, glm::vec3 normal, const Paint& paint) {
  vertices_.push_back({position, normal, {0, 0}, to_rgba(paint.colour), paint.owner_share, paint.glow});
  return static_cast<uint32_t>(vertices_.size() - 1);
}

void MeshBuilder::join(uint32_t a, uint32_t b, uint32_t c, bool is_faceted) {
  if (a == b || b == c || a == c) return;
  const glm::vec3 area =
      glm::cross(vertices_[b].position - vertices_[a].position, vertices_[c].position - vertices_[a].position);
  for (const uint32_t corner : {a, b, c}) {
    if (is_faceted) {
      ModelVertex own = vertices_[corner];
      own.normal = area;
      vertices_.push_back(own);
    }
    indices_.push_back(is_faceted ? static_cast<uint32_t>(vertices_.size() - 1) : corner);
    vertices_[corner].normal += area;
  }
}

void MeshBuilder::turn(glm::vec3 foot, std::initializer_list<Ring> rings, const Turning& how) {
  const auto own = static_cast<int>(foot.x * 7 + foot.y * 13 + foot.z * 3);
  const float start = how.roughness > 0 || how.notch > 0 ? chance(own, -3, 0, 8) : 0.5F;
  std::vector<uint32_t> below;
  int number = own;
  for (const Ring& ring : rings) {
    std::vector<uint32_t> points(how.sides);
    for (int i = 0; i < how.sides; ++i) {
      const auto stray = [&](int purpose) { return chance(++number, purpose, -how.roughness, how.roughness); };
      const float angle = kTurn * (static_cast<float>(i) + start + stray(1)) / static_cast<float>(how.sides);
      const float notch = i % 2 == 1 ? how.notch : 0;
      const glm::vec2 out =
          glm::vec2(std::cos(angle), std::sin(angle)) * how.stretch * (ring.radius * (1 + stray(2) - notch));
      const glm::vec3 position =
          foot + glm::vec3(out + how.lean * ring.z, ring.z + 0.5F * ring.radius * (stray(3) + notch));
      points[i] =
          ring.radius == 0 && i > 0 ? points[0] : add(position, {0, 0, 0}, ring.paint * (1 + 0.6F * stray(4) - notch));
    }
    for (int i = 0; i < std::ssize(below); ++i) {
      const int next = (i + 1) % how.sides;
      // Small facets cannot be told apart, and would cost three times the vertices.
      join(below[i], below[next], points[next], how.is_faceted && !is_far());
      join(below[i], points[next], points[i], how.is_faceted && !is_far());
    }
    below = std::move(points);
  }
}

void MeshBuilder::face(std::initializer_list<glm::vec3> corners, const Paint& paint) {
  const glm::vec3* corner = corners.begin();
  const glm::vec3 normal = glm::cross(corner[1] - corner[0], corner[2] - corner[0]);
  const auto first = static_cast<uint32_t>(vertices_.size());
  // What touches the ground sees less of the sky.
  for (const glm::vec3 point : corners) add(point, normal, paint * (point.z <= 0 && paint.glow == 0 ? 0.72F : 1));
  for (uint32_t i = 2; i < corners.size(); ++i) triangle(first, first + i - 1, first + i);
}

void MeshBuilder::box(glm::vec3 foot, glm::vec3 size, const Paint& paint, float taper) {
  constexpr std::array<glm::vec2, 4> kAround{{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}};
  const auto low = [&](size_t i) { return foot + glm::vec3(kAround.at(i % 4) * glm::vec2(size) * 0.5F, 0); };
  const auto high = [&](size_t i) {
    return foot + glm::vec3(kAround.at(i % 4) * glm::vec2(size) * (0.5F * taper), size.z);
  };
  for (size_t i = 0; i < 4; ++i) {
    taper > 0 ? face({low(i), low(i + 1), high(i + 1), high(i)}, paint) : face({low(i), low(i + 1), high(i)}, paint);
  }
  if (taper > 0) face({high(0), high(1), high(2), high(3)}, paint);
}

void MeshBuilder::roof(glm::vec3 foot, glm::vec3 size, const Paint& slopes, const Paint& gables) {
  const int courses = by_level(4, 1, 1);
  for (const float side : {-1.0F, 1.0F}) {
    const auto at = [&](float across, float along, float up) {
      return foot + size * glm::vec3(0.5F * side * across, 0.5F * side * along, up);
    };
    for (int course = 0; course < courses; ++course) {
      const float from = static_cast<float>(course) / static_cast<float>(courses);
      const float to = static_cast<float>(course + 1) / static_cast<float>(courses);
      face({at(1 - from, -1, from), at(1 - from, 1, from), at(1 - to, 1, to), at(1 - to, -1, to)},
           slopes * (course % 2 == 0 ? 0.96F : 1.05F));
    }
    if (is_near()) face({at(1, 1, 0), at(1, -1, 0), at(0, -1, 1), at(0, 1, 1)}, slopes * 0.5F);
    face({at(0.86F, 0.86F, 0), at(-0.86F, 0.86F, 0), at(0, 0.86F, 0.96F)}, gables);
  }
}

void MeshBuilder::beam(glm::vec3 from, glm::vec3 to, glm::vec2 radii, const Paint& paint) {
  const glm::vec3 along = unit(to - from);
  glm::vec3 out = unit(glm::cross(along, std::abs(along.z) < 0.9F ? kUp : glm::vec3(1, 1, 0)));
  const auto first = static_cast<uint32_t>(vertices_.size());
  for (uint32_t i = 0; i < 4; ++i, out = glm::cross(along, out)) {
    add(from + out * radii.x, out, paint * 0.85F);
    add(to + out * radii.y, out, paint);
    const uint32_t next = first + 2 * ((i + 1) % 4);
    triangle(first + 2 * i, next, next + 1);
    if (radii.y > 0) triangle(first + 2 * i, next + 1, first + 2 * i + 1);
  }
}

void MeshBuilder::leaf(glm::vec3 root, glm::vec3 tip, float width, float arch, const Paint& inner, const Paint& outer) {
  const glm::vec3 aside = unit(glm::cross(tip - root, kUp)) * (width / 2);
  const glm::vec3 middle = glm::mix(root, tip, 0.5F) + kUp * arch;
  // Light comes through leaves, so both sides are lit as if they faced up.
  const glm::vec3 normal = kUp + 0.5F * unit(tip - root);
  const uint32_t first = add(root, normal, inner);
  add(middle + aside, normal + 0.4F * unit(aside), inner.towards(outer, 0.7F));
  add(middle - aside, normal - 0.4F * unit(aside), inner.towards(outer, 0.7F));
  add(tip, normal, outer);
  for (const auto& [one, other] : {std::pair(first + 1, first + 2), {first + 2, first + 1}}) {
    triangle(first, one, other);
    triangle(first + 3, other, one);
  }
}

void MeshBuilder::spin(float degrees) {
  const PlacedObject turned{.angle = degrees};
  for (ModelVertex& vertex : vertices_) {
    vertex.position = turned.placed(vertex.position);
    vertex.normal = turned.placed(vertex.normal);
  }
}

ModelMesh MeshBuilder::finish() {
  for (ModelVertex& vertex : vertices_) vertex.normal = unit(vertex.normal);
  return {std::move(vertices_), {{.indices = std::move(indices_)}}};
}

}  // namespace overland
