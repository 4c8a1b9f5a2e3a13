#include "engine/render/model_store.h"

#include <cstddef>

#include "engine/support/colour.h"
#include "engine/support/image_filters.h"

namespace overland {
namespace {

constexpr size_t kVerticesPerInstance = 384;
constexpr size_t kMostCopies = 128;

/// Mirrors object.vert.
struct Vertex {
  glm::vec3 position;
  glm::vec2 uv;
  Rgba normal;
  Rgba colour;
  Rgba traits;  ///< the owner's share, glow, and which copy it belongs to
};

/// Its entry in `kept` if that is still alive, else a new one.
template <typename Map, typename Make>
auto shared(Map& kept, const typename Map::key_type& key, const Make& make) {
  auto item = kept[key].lock();
  if (item) return item;
  item = make();
  kept[key] = item;
  if (kept.size() % 256 == 0) std::erase_if(kept, [](const auto& entry) { return entry.second.expired(); });
  return item;
}

/// How many of the parts before one must be drawn first: those with the same triangles, and for see-through ones all.
size_t storey_of(const ModelMesh& mesh, const ModelPart& part) {
  const auto lies_under = [&](const ModelPart& other) {
    return part.blend > ModelPart::Blend::kCutOut ||
           (other.indices.size() == part.indices.size() &&
            mesh.vertices[other.indices[0]].position == mesh.vertices[part.indices[0]].position);
  };
  return std::count_if(mesh.parts.data(), &part, lies_under);
}

}  // namespace

ModelStore::ModelStore(Staging& staging, const gl::Sampling& sampling)
    : sampling_(sampling), vertices_(staging, sizeof(Vertex), 1 << 16), indices_(staging, sizeof(uint32_t), 1 << 17) {
  bind();
  glBindBuffer(GL_ARRAY_BUFFER, vertices_.id());
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.id());
  gl::set_attribute(0, 3, GL_FLOAT, sizeof(Vertex), offsetof(Vertex, position));
  gl::set_attribute(1, 2, GL_FLOAT, sizeof(Vertex), offsetof(Vertex, uv));
  gl::set_attribute(2, 4, GL_UNSIGNED_BYTE, sizeof(Vertex), offsetof(Vertex, normal));
  gl::set_attribute(3, 4, GL_UNSIGNED_BYTE, sizeof(Vertex), offsetof(Vertex, colour));
  gl::set_attribute(4, 4, GL_UNSIGNED_BYTE, sizeof(Vertex), offsetof(Vertex, traits));
}

std::shared_ptr<const GpuModel> ModelStore::store(const std::shared_ptr<const DrawnModel>& model) {
  return shared(models_, model.get(), [&] {
    auto stored = std::make_shared<GpuModel>();
    stored->model = model;
    stored->faces_viewer = model->faces_viewer;
    for (int level = 0; level < kModelLevels; ++level) stored->levels.at(level) = store_mesh(model->levels.at(level));
    return stored;
  });
}

GpuMesh ModelStore::store_mesh(const ModelMesh& mesh) {
  if (mesh.vertices.empty()) return {};
  const size_t copies = std::clamp<size_t>(kVerticesPerInstance / mesh.vertices.size(), 1, kMostCopies);
  std::vector<Vertex> vertices;
  vertices.reserve(copies * mesh.vertices.size());
  for (size_t copy = 0; copy < copies; ++copy) {
    for (const ModelVertex& vertex : mesh.vertices) {
      vertices.push_back({vertex.position,
                          vertex.uv,
                          to_rgba((vertex.normal + 1.0F) * 127.0F),
                          vertex.colour,
                          {vertex.owner_share, vertex.glow, static_cast<uint8_t>(copy)}});
    }
  }
  GpuMesh stored{vertices_.store<Vertex>(vertices), {}, {}, static_cast<int>(copies)};
  ModelPart opaque;
  for (const ModelPart& part : mesh.parts) {
    stored.parts.push_back(store_part(part, storey_of(mesh, part), mesh.vertices.size(), copies));
    if (part.blend > ModelPart::Blend::kCutOut || part.only_at_night) continue;
    if (part.blend == ModelPart::Blend::kOpaque && !part.is_two_sided) {
      opaque.indices.insert(opaque.indices.end(), part.indices.begin(), part.indices.end());
    } else {
      stored.casters.push_back(store_part(part, 0, mesh.vertices.size(), copies));
    }
  }
  if (!opaque.indices.empty()) stored.casters.push_back(store_part(opaque, 0, mesh.vertices.size(), copies));
  return stored;
}

GpuMesh::Part ModelStore::store_part(const ModelPart& part, size_t storey, size_t vertices, size_t copies) {
  std::vector<uint32_t> indices;
  indices.reserve(copies * part.indices.size());
  for (size_t copy = 0; copy < copies; ++copy) {
    for (const uint32_t index : part.indices) indices.push_back(index + static_cast<uint32_t>(copy * vertices));
  }
  GpuMesh::Part stored{indices_.store<uint32_t>(indices),
                       store_picture(part),
                       part.blend,
                       part.is_two_sided,
                       part.has_glass,
                       part.only_at_night};
  stored.order = storey << 2 | static_cast<uint64_t>(part.blend);
  for (const bool flag : {stored.picture != nullptr, part.is_two_sided, part.has_glass})
    stored.order = stored.order << 1 | (flag ? 1 : 0);
  stored.order = stored.order << 32 | (stored.picture ? stored.picture->id() : 0);
  return stored;
}

std::shared_ptr<const gl::Texture> ModelStore::store_picture(const ModelPart& part) {
  if (!part.picture || part.picture->empty()) return nullptr;
  return shared(pictures_, {part.picture.get(), part.repeats}, [&] {
    std::vector<Image> levels{*part.picture};
    while (levels.back().width() > 1 && levels.back().height() > 1) levels.push_back(halved(levels.back()));
    gl::Sampling sampling = sampling_;
    sampling.wrap = part.repeats ? GL_REPEAT : GL_CLAMP_TO_EDGE;
    return std::make_shared<gl::Texture>(gl::make_texture(levels, sampling));
  });
}

}  // namespace overland
