#pragma once

#include "engine/chunk/model_library.h"
#include "engine/render/gl/buffer_pool.h"
#include "engine/render/gl/texture_pages.h"

namespace overland {

/// An LOD of a model in video memory. Small meshes are stored several times over, and an instance draws all the
/// copies: a GPU leaves most of its lanes idle on tiny instances, and a software renderer pays for each.
struct GpuMesh {
  /// What is set between calls. Parts that have the same are joined.
  struct Material {
    int layer = 0;  ///< how many parts must be drawn before it
    ModelPart::Blend blend = ModelPart::Blend::kOpaque;
    GLuint textures = 0;  ///< a texture array, or none
    bool is_two_sided = false;
    bool has_glass = false;
    bool only_at_night = false;

    /// To draw in; below 2^60. Equal only for equal materials.
    [[nodiscard]] uint64_t order() const;
  };

  struct Part {
    BufferPool::Lease indices;  ///< of all copies
    Material material;
  };

  BufferPool::Lease vertices;
  std::vector<Part> parts;
  std::vector<Part> casters;  ///< for shadows, where what is opaque needs no textures
  int copies = 1;
  std::vector<std::shared_ptr<const TexturePages::Layer>> textures{};
};

struct GpuModel {
  std::shared_ptr<const DrawnModel> model;
  std::array<GpuMesh, kModelLevels> levels;
  bool faces_viewer = false;
  /// For `ObjectList`, by level and by whether the ground is fading: its batch in the list being made, or -1.
  mutable std::array<int, 2 * kModelLevels> batches{-1, -1, -1, -1, -1, -1};
};

/// Keeps each model in video memory once, as long as a chunk uses it. It must outlive what it gives.
class ModelStore {
 public:
  ModelStore(Staging& staging, const gl::Sampling& sampling);

  std::shared_ptr<const GpuModel> store(const std::shared_ptr<const DrawnModel>& model);
  void bind() const { glBindVertexArray(layout_.id()); }

 private:
  GpuMesh store_mesh(const ModelMesh& mesh);

  BufferPool vertices_;
  IndexPool indices_;
  gl::VertexArray layout_;
  TexturePages textures_;
  std::map<const DrawnModel*, std::weak_ptr<const GpuModel>> models_;
};

}  // namespace overland
