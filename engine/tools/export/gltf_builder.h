#pragma once

#include <cstring>

#include <tiny_gltf.h>

#include "engine/terrain/objects.h"
#include "formats/byte_reader.h"
#include "formats/image/png.h"

namespace overland {

/// Adds data to a glTF model with one buffer. Each function returns the number of what it added.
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

  /// Scalars are indices, and all else is floats.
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

  int add_positions(const std::vector<glm::vec3>& positions) {
    const int number = add_accessor(positions, TINYGLTF_TYPE_VEC3);
    Box bounds{positions[0], positions[0]};
    for (const glm::dvec3 position : positions) bounds = bounds.joined({position, position});
    gltf.accessors.back().minValues = {bounds.min.x, bounds.min.y, bounds.min.z};
    gltf.accessors.back().maxValues = {bounds.max.x, bounds.max.y, bounds.max.z};
    return number;
  }

  int add_texture(const Image& picture, bool repeats) {
    tinygltf::Image& image = gltf.images.emplace_back();
    image.mimeType = "image/png";
    image.bufferView = add_view(encode_png(picture), 0);
    tinygltf::Sampler& sampler = gltf.samplers.emplace_back();
    sampler.wrapS = sampler.wrapT = repeats ? TINYGLTF_TEXTURE_WRAP_REPEAT : TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE;
    tinygltf::Texture& texture = gltf.textures.emplace_back();
    return texture.source = texture.sampler = static_cast<int>(gltf.textures.size()) - 1;
  }

  tinygltf::Model gltf;
};

/// A node for each of `chosen` that has a mesh, below the first node. Objects that look alike share their mesh.
void add_objects(const ObjectSet& objects, const std::vector<PlacedObject>& chosen, GltfBuilder& builder);

}  // namespace overland
