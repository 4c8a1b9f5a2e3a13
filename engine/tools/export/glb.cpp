#include "engine/tools/export/glb.h"

#include <sstream>

#include <glm/geometric.hpp>
#include <meshoptimizer.h>

#include "engine/tools/export/gltf_builder.h"
#include "formats/text/text.h"

namespace overland {
namespace {

struct Geometry {
  std::vector<uint32_t> indices;
  std::vector<glm::vec3> positions;
  std::vector<glm::vec3> normals;
  std::vector<glm::vec2> uvs;
};

Geometry weld(const GlbModel& model) {
  const std::vector<glm::vec3>& corners = model.corners;
  Geometry geometry;
  std::vector<uint32_t>& indices = geometry.indices;
  indices.resize(corners.size());
  const size_t count = meshopt_generateVertexRemap(indices.data(), nullptr, corners.size(), corners.data(),
                                                   corners.size(), sizeof(glm::vec3));
  geometry.positions.resize(count);
  geometry.uvs.resize(count);
  geometry.normals.assign(count, {0, 1e-12F, 0});  // upright if a vertex has only slivers
  for (size_t i = 0; i < corners.size(); ++i) {
    const glm::vec2 share =
        glm::clamp((glm::dvec2(corners[i]) - model.textured_area.min) / model.textured_area.size(), 0.0, 1.0);
    geometry.positions[indices[i]] = {corners[i].x, corners[i].z, -corners[i].y};
    geometry.uvs[indices[i]] = {share.x, 1 - share.y};
  }
  size_t kept = 0;
  for (size_t i = 0; i < indices.size(); i += 3) {
    const std::array<uint32_t, 3> triangle{indices[i], indices[i + 1], indices[i + 2]};
    if (triangle[0] == triangle[1] || triangle[1] == triangle[2] || triangle[0] == triangle[2]) continue;
    const glm::vec3 first = geometry.positions[triangle[0]];
    const glm::vec3 area = glm::cross(geometry.positions[triangle[1]] - first, geometry.positions[triangle[2]] - first);
    for (const uint32_t index : triangle) geometry.normals[indices[kept++] = index] += area;
  }
  indices.resize(kept);
  for (glm::vec3& normal : geometry.normals) normal = glm::normalize(glm::dvec3(normal));
  meshopt_optimizeVertexCache(indices.data(), indices.data(), indices.size(), count);
  return geometry;
}

void add_ground(const Geometry& geometry, const Image& picture, GltfBuilder& builder) {
  tinygltf::Primitive& primitive = builder.gltf.meshes.emplace_back().primitives.emplace_back();
  primitive.mode = TINYGLTF_MODE_TRIANGLES;
  primitive.material = 0;
  primitive.indices = builder.add_accessor(geometry.indices, TINYGLTF_TYPE_SCALAR);
  primitive.attributes["NORMAL"] = builder.add_accessor(geometry.normals, TINYGLTF_TYPE_VEC3);
  primitive.attributes["TEXCOORD_0"] = builder.add_accessor(geometry.uvs, TINYGLTF_TYPE_VEC2);
  primitive.attributes["POSITION"] = builder.add_positions(geometry.positions);
  tinygltf::PbrMetallicRoughness& surface = builder.gltf.materials.emplace_back().pbrMetallicRoughness;
  surface.baseColorTexture.index = builder.add_texture(picture, false);
  surface.metallicFactor = 0;
}

}  // namespace

Bytes encode_glb(const GlbModel& model) {
  GltfBuilder builder;
  add_ground(weld(model), model.texture, builder);
  tinygltf::Model& gltf = builder.gltf;
  gltf.asset.generator = "Overland";
  tinygltf::Node& node = gltf.nodes.emplace_back();
  node.name = to_utf8(model.name);
  node.mesh = 0;
  node.scale.assign(3, model.metres_per_unit);
  if (model.object_set != nullptr) add_objects(*model.object_set, model.objects, builder);
  gltf.scenes.emplace_back().nodes = {0};
  gltf.defaultScene = 0;

  tinygltf::TinyGLTF writer;
  writer.SetImageWriter(nullptr, nullptr);  // the picture is already in the buffer
  std::ostringstream stream;
  if (!writer.WriteGltfSceneToStream(&gltf, stream, false, true))
    throw std::runtime_error("the mesh could not be written as glTF");
  const std::string bytes = std::move(stream).str();
  return {bytes.begin(), bytes.end()};
}

}  // namespace overland
