#pragma once

#include "engine/render/frame/quality_settings.h"
#include "engine/render/frame/shadow_maps.h"
#include "engine/render/gl/program.h"
#include "engine/render/props/object_list.h"
#include "engine/render/props/prop_list.h"

namespace overland {

/// Draws objects, with one call for each material in view. Without indirect draws it takes one for each part of each
/// mesh.
class ObjectPass {
 public:
  /// `layout` must outlive it.
  ObjectPass(const ModelStore& store, const Layout& layout, const QualitySettings& quality);

  /// These two choose what `draw` draws.
  void choose_seen(std::span<ResidentChunk* const> chunks, const Culler& culler, const CrossFade& fade, bool is_night,
                   DrawStats& stats);
  /// A cascade's list is kept until the eye has moved some way, or the sun or the chunks change.
  void choose_casters(int cascade, std::span<ResidentChunk* const> chunks, const Camera& camera,
                      const glm::mat4& from_sun, DrawStats& stats);
  void draw(PropFilter::Pass pass, DrawStats& stats) const;

 private:
  enum class Use : uint8_t { kDay, kNight, kShadows };

  struct Variant {
    Variant(const QualitySettings& quality, bool is_textured, bool takes_shadows);

    gl::Program program;
    gl::Uniform list_origin;
    gl::Uniform blend;
    gl::Uniform has_glass;
  };

  /// A part of a mesh, for all the objects of a batch.
  struct Draw {
    uint64_t order;  ///< its pass, and then its part's
    const GpuMesh::Part* part;
    const ObjectList::Batch* batch;
  };

  /// OpenGL's indirect command, and then what object.vert calls `batch`.
  struct Command {
    GLint indices;
    GLint instances;
    GLint first_index;
    GLint base_vertex;
    GLint number;  ///< as the base instance, by which the shader's attribute finds the rest of this command
    glm::ivec3 batch;
  };

  /// Commands that one call can draw.
  struct Run {
    PropFilter::Pass pass;
    GpuMesh::Material material;
    size_t first;
    size_t end;
  };

  /// A list of objects as the GPU needs it.
  struct Uploaded {
    std::vector<Command> commands;
    std::vector<Run> runs;
    gl::Buffer command_buffer;
    gl::Buffer instances;
    gl::Texture instance_texels;
    size_t triangles = 0;
    uint64_t made_for = 0;  ///< a digest of all that it depends on
    glm::vec3 origin{0};    ///< from the eye
  };

  void list_draws(Use use);
  void upload(Use use, Uploaded& into, DrawStats& stats);
  void start(PropFilter::Pass pass) const;
  void use_material(const Run& run, const Run* last) const;
  void submit(const Run& run, DrawStats& stats) const;

  const ModelStore& store_;
  const Layout& layout_;
  ObjectList list_;
  bool is_indirect_;
  std::vector<Draw> draws_;
  Uploaded seen_;
  std::array<Uploaded, ShadowMaps::kCascades> casters_;
  const Uploaded* chosen_ = &seen_;
  HorizonCuller no_horizon_;
  std::array<Variant, 2> plain_;  ///< without a picture, and with one
  std::array<std::optional<Variant>, 2> shadowed_;
};

}  // namespace overland
