#include "engine/tools/export/gltf_builder.h"

#include <bit>
#include <cmath>
#include <map>

#include <glm/exponential.hpp>
#include <glm/trigonometric.hpp>

#include "engine/support/colour.h"

namespace overland {
namespace {

glm::vec3 y_up(glm::vec3 v) { return {v.x, v.z, -v.y}; }

class ObjectWriter {
 public:
  ObjectWriter(const ObjectSet& objects, GltfBuilder& builder)
      : objects_(objects), builder_(builder), gltf_(builder.gltf) {}

  void add(const PlacedObject& object) {
    const auto [entry, is_new] = meshes_.try_emplace(
        {object.model, std::bit_cast<uint32_t>(object.tint), std::bit_cast<uint32_t>(object.owner_colour)});
    if (is_new) entry->second = add_mesh(object);
    if (entry->second < 0) return;
    const ObjectFacts facts = objects_.describe(object);
    gltf_.nodes[0].children.push_back(static_cast<int>(gltf_.nodes.size()));
    tinygltf::Node& node = gltf_.nodes.emplace_back();
    const double half_angle = glm::radians(double{object.angle}) / 2;
    node.name = facts.id + " " + facts.name;
    node.mesh = entry->second;
    node.translation = {object.position.x, object.position.z, -object.position.y};
    node.rotation = {0, std::sin(half_angle), 0, std::cos(half_angle)};
    node.scale = {object.scale.x, object.scale.z, object.scale.y};
  }

 private:
  /// -1 if there is nothing to draw.
  int add_mesh(const PlacedObject& object) {
    std::shared_ptr<const ObjectModel>& model = models_[object.model];
    if (!model) model = objects_.model(object.model);
    if (model->meshes.empty() || model->meshes[0].vertices.empty()) return -1;
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<glm::vec2> uvs;
    std::vector<glm::vec4> colours;
    for (const ModelVertex& vertex : model->meshes[0].vertices) {
      positions.push_back(y_up(vertex.position));
      normals.push_back(y_up(vertex.normal));
      uvs.push_back(vertex.uv);
      const glm::vec3 tint =
          glm::mix(to_vec3(object.tint), to_vec3(object.owner_colour), static_cast<float>(vertex.owner_share) / 255);
      colours.emplace_back(glm::pow(to_vec3(vertex.colour) * tint / (255.0F * 255), glm::vec3(2.2F)),
                           static_cast<float>(vertex.colour.a) / 255);
    }
    tinygltf::Primitive primitive;
    primitive.mode = TINYGLTF_MODE_TRIANGLES;
    primitive.attributes = {{"POSITION", builder_.add_positions(positions)},
                            {"NORMAL", builder_.add_accessor(normals, TINYGLTF_TYPE_VEC3)},
                            {"TEXCOORD_0", builder_.add_accessor(uvs, TINYGLTF_TYPE_VEC2)},
                            {"COLOR_0", builder_.add_accessor(colours, TINYGLTF_TYPE_VEC4)}};
    tinygltf::Mesh& mesh = gltf_.meshes.emplace_back();
    mesh.name = objects_.describe(object).name + (model->is_stand_in ? " (stand-in)" : "");
    for (const ModelPart& part : model->meshes[0].parts) {
      if (part.indices.empty() || part.only_at_night) continue;
      primitive.indices = builder_.add_accessor(part.indices, TINYGLTF_TYPE_SCALAR);
      primitive.material = material_of(part);
      mesh.primitives.push_back(primitive);
    }
    return static_cast<int>(gltf_.meshes.size()) - 1;
  }

  int material_of(const ModelPart& part) {
    constexpr std::array kModes{"OPAQUE", "MASK", "BLEND", "BLEND"};  // glTF cannot add
    const auto [entry, is_new] = materials_.try_emplace({part.picture, part.blend, part.is_two_sided, part.repeats},
                                                        static_cast<int>(gltf_.materials.size()));
    if (!is_new) return entry->second;
    tinygltf::Material& material = gltf_.materials.emplace_back();
    material.alphaMode = kModes.at(static_cast<size_t>(part.blend));
    material.doubleSided = part.is_two_sided;
    material.pbrMetallicRoughness.metallicFactor = 0;
    if (part.picture)
      material.pbrMetallicRoughness.baseColorTexture.index = builder_.add_texture(*part.picture, part.repeats);
    return entry->second;
  }

  const ObjectSet& objects_;
  GltfBuilder& builder_;
  tinygltf::Model& gltf_;
  std::map<int, std::shared_ptr<const ObjectModel>> models_;  ///< a source may keep only a few
  std::map<std::tuple<int, uint32_t, uint32_t>, int> meshes_;
  std::map<std::tuple<std::shared_ptr<const Image>, ModelPart::Blend, bool, bool>, int> materials_;
};

}  // namespace

void add_objects(const ObjectSet& objects, const std::vector<PlacedObject>& chosen, GltfBuilder& builder) {
  ObjectWriter writer(objects, builder);
  for (const PlacedObject& object : chosen) {
    if (object.model != PlacedObject::kNoModel) writer.add(object);
  }
}

}  // namespace overland
