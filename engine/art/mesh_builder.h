#pragma once

#include <initializer_list>

#include "engine/terrain/objects.h"

namespace overland {

/// A colour from 0 to 255, and what else a vertex takes.
struct Paint {
  Paint() = default;
  Paint(Rgba plain) : colour(plain.r, plain.g, plain.b) {}

  static Paint owner();
  static Paint glowing(Rgba colour);
  /// Lighter or darker.
  Paint operator*(float factor) const;
  [[nodiscard]] Paint towards(const Paint& other, float share) const;

  glm::vec3 colour{255};
  uint8_t owner_share = 0;
  uint8_t glow = 0;
};

/// A level of a turned shape.
struct Ring {
  float radius;
  float z;
  Paint paint;
};

struct Turning {
  int sides = 6;
  bool is_faceted = false;
  float roughness = 0;  ///< how far points stray, as a share of their ring's radius
  float notch = 0;      ///< how far every other point is drawn in, likewise
  glm::vec2 stretch{1};
  glm::vec2 lean{0};  ///< sideways, for each unit of height
};

/// Makes a low-polygon mesh from a few kinds of solid. The same calls and seed give the same mesh.
class MeshBuilder {
 public:
  /// `level` is that of `ObjectModel::meshes`.
  MeshBuilder(int level, uint32_t seed) : level_(level), seed_(seed) {}

  [[nodiscard]] bool is_near() const { return level_ == 0; }
  [[nodiscard]] bool is_far() const { return level_ == 2; }
  [[nodiscard]] int by_level(int near_by, int middling, int far_off) const {
    return level_ == 0 ? near_by : level_ == 1 ? middling : far_off;
  }
  /// From `low` to `high`, and the same at every level for the same two numbers.
  [[nodiscard]] float chance(int item, int purpose, float low, float high) const;
  /// The place of one of `count` items that are spread over a disc.
  [[nodiscard]] glm::vec3 scatter(int item, int count, float radius) const;

  /// Rings run from the bottom up on the outside. A radius of 0 closes the shape.
  void turn(glm::vec3 foot, std::initializer_list<Ring> rings, const Turning& how);
  /// It stands on `foot`, and has no underside. `taper` is its top's share of its bottom's width.
  void box(glm::vec3 foot, glm::vec3 size, const Paint& paint, float taper = 1);
  /// Its ridge runs along y.
  void roof(glm::vec3 foot, glm::vec3 size, const Paint& slopes, const Paint& gables);
  /// Four-sided, and open at its ends.
  void beam(glm::vec3 from, glm::vec3 to, glm::vec2 radii, const Paint& paint);
  /// Two-sided, and widest in its middle, which arches up by `arch`.
  void leaf(glm::vec3 root, glm::vec3 tip, float width, float arch, const Paint& inner, const Paint& outer);
  /// Flat, convex, and anticlockwise from the front.
  void face(std::initializer_list<glm::vec3> corners, const Paint& paint);

  /// Turns all that has been made so far anticlockwise.
  void spin(float degrees);
  [[nodiscard]] ModelMesh finish();

 private:
  uint32_t add(glm::vec3 position, glm::vec3 normal, const Paint& paint);
  void triangle(uint32_t a, uint32_t b, uint32_t c) { indices_.insert(indices_.end(), {a, b, c}); }
  void join(uint32_t a, uint32_t b, uint32_t c, bool is_faceted);

  int level_;
  uint32_t seed_;
  std::vector<ModelVertex> vertices_;
  std::vector<uint32_t> indices_;
};

}  // namespace overland
