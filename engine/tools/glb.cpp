#include "engine/tools/glb.h"

#include <sstream>

#include <glm/geometric.hpp>
#include <meshoptimizer.h>
#include <tiny_gltf.h>

#include "formats/image/png.h"
#include "formats/text.h"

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

class GltfBuilder {
 public:
  GltfBuilder() { gltf.buffers.emplace_back(); }

  template <typename T>
  int add_view(const std::vector<T>& items, int target) {
    Bytes& data = gltf.buffers[0].data;
    tinygltf::BufferView& view = gltf.bufferViews.emplace_back();
    view.buffer = 0;
    view.byteOffset = data.size();
    view.byteLength = items.size() * sizeof(T);
    view.target = target;
    data.resize((view.byteOffset + view.byteLength + 3) / 4 * 4);
    std::memcpy(&data[view.byteOffset], items.data(), view.byteLength);
    return static_cast<int>(gltf.bufferViews.size()) - 1;
  }

  template <typename T>
  int add_accessor(const std::vector<T>& items, int type) {
    const bool is_index = type == TINYGLTF_TYPE_SCALAR;
    tinygltf::Accessor& accessor = gltf.accessors.emplace_back();
    accessor.bufferView =
        add_view(items, is_index ? TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER : TINYGLTF_TARGET_ARRAY_BUFFER);
    accessor.componentType = is_index ? TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT : TINYGLTF_COMPONENT_TYPE_FLOAT;
    accessor.type = type;
    accessor.count = items.size();
    return static_cast<int>(gltf.accessors.size()) - 1;
  }

  void add_mesh(const Geometry& geometry) {
    tinygltf::Primitive& primitive = gltf.meshes.emplace_back().primitives.emplace_back();
    primitive.mode = TINYGLTF_MODE_TRIANGLES;
    primitive.material = 0;
    primitive.indices = add_accessor(geometry.indices, TINYGLTF_TYPE_SCALAR);
    primitive.attributes["NORMAL"] = add_accessor(geometry.normals, TINYGLTF_TYPE_VEC3);
    primitive.attributes["TEXCOORD_0"] = add_accessor(geometry.uvs, TINYGLTF_TYPE_VEC2);
    primitive.attributes["POSITION"] = add_accessor(geometry.positions, TINYGLTF_TYPE_VEC3);
    Box bounds{geometry.positions[0], geometry.positions[0]};
    for (const glm::dvec3 position : geometry.positions) bounds = bounds.joined({position, position});
    gltf.accessors.back().minValues = {bounds.min.x, bounds.min.y, bounds.min.z};
    gltf.accessors.back().maxValues = {bounds.max.x, bounds.max.y, bounds.max.z};
  }

  void add_material(const Image& picture) {
    tinygltf::Image& image = gltf.images.emplace_back();
    image.mimeType = "image/png";
    image.bufferView = add_view(encode_png(picture), 0);
    tinygltf::Sampler& sampler = gltf.samplers.emplace_back();
    sampler.wrapS = sampler.wrapT = TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE;
    tinygltf::Texture& texture = gltf.textures.emplace_back();
    texture.source = texture.sampler = 0;
    tinygltf::PbrMetallicRoughness& surface = gltf.materials.emplace_back().pbrMetallicRoughness;
    surface.baseColorTexture.index = 0;
    surface.metallicFactor = 0;
  }

  tinygltf::Model gltf;
};

}  // namespace

Bytes encode_glb(const GlbModel& model) {
  GltfBuilder builder;
  builder.add_mesh(weld(model));
  builder.add_material(model.texture);
  tinygltf::Model& gltf = builder.gltf;
  gltf.asset.generator = "Overland";
  tinygltf::Node& node = gltf.nodes.emplace_back();
  node.name = to_utf8(model.name);
  node.mesh = 0;
  node.scale.assign(3, model.metres_per_unit);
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
