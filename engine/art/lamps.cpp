#include "engine/art/lamps.h"

#include <numbers>

#include "engine/art/mesh_builder.h"

namespace overland {
namespace {

constexpr Rgba kLampIron = rgb(0x302C28);
constexpr Rgba kFlame = rgb(0xFFD890);

void add_halo(ModelMesh& mesh) {
  constexpr uint32_t kSpokes = 10;
  /// The radius in heights of the lamp, and the opacity there.
  constexpr std::array<std::pair<float, uint8_t>, 3> kRings{{{0.07F, 130}, {0.17F, 40}, {0.36F, 0}}};
  float height = 0;
  for (const ModelVertex& vertex : mesh.vertices) height = std::max(height, vertex.position.z);
  const glm::vec3 centre(0.07F * height, 0, 0.89F * height);
  const auto add = [&](glm::vec3 position, uint8_t opacity) {
    mesh.vertices.push_back({.position = position, .colour = {kFlame.r, kFlame.g, kFlame.b, opacity}, .glow = 255});
  };
  const auto middle = static_cast<uint32_t>(mesh.vertices.size());
  add(centre, 230);
  ModelPart halo{.indices = {}, .blend = ModelPart::Blend::kAdded, .only_at_night = true};
  for (uint32_t ring = 0; ring < kRings.size(); ++ring) {
    const auto point = [&](uint32_t on, uint32_t spoke) { return middle + 1 + on * kSpokes + spoke % kSpokes; };
    for (uint32_t spoke = 0; spoke < kSpokes; ++spoke) {
      const float angle = 2 * std::numbers::pi_v<float> * static_cast<float>(spoke) / kSpokes;
      add(centre + glm::vec3(0, std::cos(angle), std::sin(angle)) * (kRings.at(ring).first * height),
          kRings.at(ring).second);
      const uint32_t inner = ring == 0 ? middle : point(ring - 1, spoke);
      halo.indices.insert(halo.indices.end(), {inner, point(ring, spoke), point(ring, spoke + 1)});
      if (ring > 0)
        halo.indices.insert(halo.indices.end(), {inner, point(ring, spoke + 1), point(ring - 1, spoke + 1)});
    }
  }
  mesh.parts.push_back(std::move(halo));
}

}  // namespace

ObjectModel lamp_post() {
  ObjectModel model{.meshes = {}, .is_stand_in = true};
  for (int level = 0; level < 3; ++level) {
    MeshBuilder mesh(level, 0);
    if (mesh.is_near()) mesh.box({0, 0, 0}, {0.28F, 0.28F, 0.7F}, kLampIron, 0.5F);
    mesh.beam({0, 0, 0}, {0, 0, 3.35F}, {0.07F, 0.05F}, kLampIron);
    mesh.box({0, 0, 3.3F}, {0.24F, 0.24F, 0.45F}, Paint::glowing(kFlame), 1.5F);
    if (!mesh.is_far()) mesh.box({0, 0, 3.75F}, {0.48F, 0.48F, 0.25F}, kLampIron, 0.1F);
    model.meshes.push_back(mesh.finish());
  }
  return model;
}

void add_halo(ObjectModel& model) {
  for (ModelMesh& mesh : model.meshes) add_halo(mesh);
}

}  // namespace overland
