#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/frame/shadow_maps.h"
#include "engine/render/frame/variants.h"
#include "engine/render/props/object_list.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Draws objects by instancing, with one call for each material in view. Without indirect draws it takes one for each
/// part of each mesh.
class ObjectPass final : public Pass {
 public:
  static Shader shader();

  /// The store must have models.
  explicit ObjectPass(const PassInputs& inputs);

  void prepare(const Frame& frame, DrawStats& stats) override;
  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;
  [[nodiscard]] bool casts_shadow(const Frame& frame, double reach) const override;

 private:
  static constexpr GLuint kBatchAttribute = 5;  ///< `batch` in object.vert

  /// A part of a mesh, for all the objects of a batch.
  struct Draw {
    uint64_t order;  ///< its stage, and then its material's
    const GpuMesh::Part* part;
    const ObjectList::Batch* batch;
  };

  /// Commands that one call can draw.
  struct Run {
    Stage stage;
    GpuMesh::Material material;
    size_t first;
    size_t end;
  };

  /// A list of objects as the GPU needs it.
  struct Uploaded {
    explicit Uploaded(bool is_indirect) : commands(kBatchAttribute, is_indirect) {}

    DrawCommands commands;
    std::vector<Run> runs;
    StreamBuffer instances;
    gl::Texture instance_texels;
    size_t most_instances = 0;  ///< so far
    size_t triangles = 0;
    uint64_t made_for = 0;  ///< a digest of all that it depends on
    glm::vec3 origin{0};    ///< from the eye
  };

  /// A cascade's list is kept until the eye has moved some way, or the sun or the chunks change.
  void list_casters(const Frame& frame, Uploaded& casters, DrawStats& stats);
  void list_draws(const Frame& frame);
  void upload(const Frame& frame, Uploaded& into, DrawStats& stats);
  /// In `lists_`.
  [[nodiscard]] static size_t list_of(const Frame& frame) { return frame.cascade ? 1 + frame.cascade->index : 0; }

  const ModelStore& store_;
  Staging& staging_;
  Variants variants_;
  ObjectList list_;
  std::vector<Draw> draws_;
  std::vector<Uploaded> lists_;  ///< the camera's, and each cascade's
  HorizonCuller no_horizon_;
};

}  // namespace overland
