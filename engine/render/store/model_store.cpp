#include "engine/render/store/model_store.h"

#include <cstddef>

#include "engine/support/colour.h"
#include "engine/support/shared_entry.h"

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
  Rgba traits;  ///< the owner's share, glow, which copy it belongs to, and its texture's layer
};

/// Triangles by the order of their material.
using Groups = std::map<uint64_t, std::pair<GpuMesh::Material, std::vector<uint32_t>>>;

void add_to(Groups& groups, const GpuMesh::Material& material, const std::vector<uint32_t>& indices) {
  std::vector<uint32_t>& all =
      groups.try_emplace(material.order(), material, std::vector<uint32_t>()).first->second.second;
  all.insert(all.end(), indices.begin(), indices.end());
}

/// A part's indices into `vertices`, to which its own are added, each with the layer of its texture.
std::vector<uint32_t> add_vertices(const ModelMesh& mesh, const ModelPart& part, uint8_t layer,
                                   std::vector<Vertex>& vertices) {
  std::vector<uint32_t> numbers(mesh.vertices.size(), UINT32_MAX);
  std::vector<uint32_t> indices = part.indices;
  for (uint32_t& index : indices) {
    if (numbers[index] == UINT32_MAX) {
      const ModelVertex& vertex = mesh.vertices[index];
      numbers[index] = static_cast<uint32_t>(vertices.size());
      vertices.push_back({vertex.position,
                          vertex.uv,
                          to_rgba((vertex.normal + 1.0F) * 127.0F),
                          vertex.colour,
                          {vertex.owner_share, vertex.glow, 0, layer}});
    }
    index = numbers[index];
  }
  return indices;
}

/// How many of the parts before one must be drawn first: those with the same triangles, and for see-through ones all.
int layer_of(const ModelMesh& mesh, const ModelPart& part) {
  const auto lies_under = [&](const ModelPart& other) {
    return part.blend > ModelPart::Blend::kCutOut ||
           (other.indices.size() == part.indices.size() &&
            mesh.vertices[other.indices[0]].position == mesh.vertices[part.indices[0]].position);
  };
  return static_cast<int>(std::count_if(mesh.parts.data(), &part, lies_under));
}

}  // namespace

uint64_t GpuMesh::Material::order() const {
  uint64_t bits = static_cast<uint64_t>(layer) << 2 | static_cast<uint64_t>(blend);
  for (const bool flag : {textures != 0, is_two_sided, has_glass, only_at_night}) bits = bits << 1 | (flag ? 1 : 0);
  return bits << 32 | textures;
}

ModelStore::ModelStore(Staging& staging, const gl::Sampling& sampling)
    : vertices_(staging, sizeof(Vertex), 1 << 16), indices_(staging, sizeof(uint32_t), 1 << 17), textures_(sampling) {
  const auto describe = [this] {
    bind();
    glBindBuffer(GL_ARRAY_BUFFER, vertices_.id());
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.id());
    gl::set_attribute(0, 3, GL_FLOAT, sizeof(Vertex), offsetof(Vertex, position));
    gl::set_attribute(1, 2, GL_FLOAT, sizeof(Vertex), offsetof(Vertex, uv));
    gl::set_attribute(2, 4, GL_UNSIGNED_BYTE, sizeof(Vertex), offsetof(Vertex, normal));
    gl::set_attribute(3, 4, GL_UNSIGNED_BYTE, sizeof(Vertex), offsetof(Vertex, colour));
    gl::set_attribute(4, 4, GL_UNSIGNED_BYTE, sizeof(Vertex), offsetof(Vertex, traits));
  };
  vertices_.on_move(describe);
  indices_.on_move(describe);
}

std::shared_ptr<const GpuModel> ModelStore::store(const std::shared_ptr<const DrawnModel>& model) {
  return shared_entry(models_, model.get(), [&] {
    auto stored = std::make_shared<GpuModel>();
    stored->model = model;
    stored->faces_viewer = model->faces_viewer;
    for (int level = 0; level < kModelLevels; ++level) stored->levels.at(level) = store_mesh(model->levels.at(level));
    return stored;
  });
}

GpuMesh ModelStore::store_mesh(const ModelMesh& mesh) {
  if (mesh.vertices.empty()) return {};
  GpuMesh stored;
  std::vector<Vertex> vertices;
  Groups parts;
  Groups casters;
  for (const ModelPart& part : mesh.parts) {
    const auto& texture = stored.textures.emplace_back(textures_.store(part.picture, part.repeats));
    const std::vector<uint32_t> indices = add_vertices(mesh, part, texture ? texture->layer : 0, vertices);
    const GLuint textures = texture ? texture->page->array.id() : 0;
    add_to(parts, {layer_of(mesh, part), part.blend, textures, part.is_two_sided, part.has_glass, part.only_at_night},
           indices);
    if (part.blend <= ModelPart::Blend::kCutOut && !part.only_at_night)
      add_to(casters, {0, part.blend, part.blend == ModelPart::Blend::kCutOut ? textures : 0, part.is_two_sided},
             indices);
  }
  const size_t each = vertices.size();
  stored.copies = static_cast<int>(std::clamp<size_t>(kVerticesPerInstance / each, 1, kMostCopies));
  vertices.reserve(each * stored.copies);
  for (size_t i = each; i < each * stored.copies; ++i) ++vertices.emplace_back(vertices[i - each]).traits.b;
  stored.vertices = vertices_.store<Vertex>(vertices);
  for (const auto& [groups, into] : {std::pair(&parts, &stored.parts), std::pair(&casters, &stored.casters)}) {
    for (auto& [order, group] : *groups) {
      std::vector<uint32_t>& indices = group.second;
      const size_t count = indices.size();
      for (size_t i = count; i < count * stored.copies; ++i)
        indices.push_back(indices[i - count] + static_cast<uint32_t>(each));
      into->push_back({indices_.store<uint32_t>(indices), group.first});
    }
  }
  return stored;
}

}  // namespace overland
