#pragma once

#include <map>

#include "engine/chunk/model_library.h"
#include "engine/render/buffer_pool.h"

namespace overland {

/// A level of a model in video memory. Small meshes are stored several times over, and an instance draws all the
/// copies: a GPU leaves most of its lanes idle on tiny instances, and a software renderer pays for each.
struct GpuMesh {
  struct Part {
    BufferPool::Lease indices;  ///< of all copies
    std::shared_ptr<const gl::Texture> picture;
    ModelPart::Blend blend;
    bool is_two_sided;
    bool has_glass = false;
    bool only_at_night = false;
    uint64_t order = 0;  ///< to draw in; parts that have the same can share a call
  };

  BufferPool::Lease vertices;
  std::vector<Part> parts;
  std::vector<Part> casters;  ///< for shadows, where all that is opaque is one part
  int copies = 1;
};

struct GpuModel {
  std::shared_ptr<const DrawnModel> model;
  std::array<GpuMesh, kModelLevels> levels;
  bool faces_viewer = false;
  /// For `ObjectList`, by level and by whether the ground is fading: its batch in the list being made, or -1.
  mutable std::array<int, 2 * kModelLevels> batches{-1, -1, -1, -1, -1, -1};
};

/// Keeps each model and picture in video memory once, as long as a chunk uses it. It must outlive what it gives.
class ModelStore {
 public:
  ModelStore(Staging& staging, const gl::Sampling& sampling);

  std::shared_ptr<const GpuModel> store(const std::shared_ptr<const DrawnModel>& model);
  void bind() const { glBindVertexArray(layout_.id()); }

 private:
  GpuMesh store_mesh(const ModelMesh& mesh);
  /// `storey` is how many parts lie under it.
  GpuMesh::Part store_part(const ModelPart& part, size_t storey, size_t vertices, size_t copies);
  std::shared_ptr<const gl::Texture> store_picture(const ModelPart& part);

  gl::Sampling sampling_;
  BufferPool vertices_;
  BufferPool indices_;
  gl::VertexArray layout_;
  std::map<const DrawnModel*, std::weak_ptr<const GpuModel>> models_;
  std::map<std::pair<const Image*, bool>, std::weak_ptr<const gl::Texture>> pictures_;
};

}  // namespace overland
