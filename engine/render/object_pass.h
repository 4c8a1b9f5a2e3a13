#pragma once

#include "engine/render/object_list.h"
#include "engine/render/program.h"
#include "engine/render/prop_list.h"
#include "engine/render/quality_settings.h"

namespace overland {

/// Draws objects, with one call for each material in view. Without indirect draws it takes one for each part of each
/// mesh.
class ObjectPass {
 public:
  enum class Use : uint8_t { kDay, kNight, kShadows };

  ObjectPass(const ModelStore& store, const QualitySettings& quality);

  ObjectList& list() { return list_; }
  /// Once the list has been gathered.
  void upload(Use use, DrawStats& stats);
  void draw(PropFilter::Pass pass, DrawStats& stats);

 private:
  struct Variant {
    Variant(const QualitySettings& quality, bool is_textured, bool takes_shadows);

    gl::Program program;
    GLint blend;
    GLint has_glass;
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

  void list_draws(Use use);
  void start(PropFilter::Pass pass) const;
  void use_material(const GpuMesh::Part& part, PropFilter::Pass pass);
  void submit(size_t first, size_t end, DrawStats& stats) const;

  const ModelStore& store_;
  ObjectList list_;
  bool is_indirect_;
  std::vector<Draw> draws_;
  std::vector<Command> commands_;  ///< one to a draw
  gl::Buffer command_buffer_;
  gl::Buffer instances_;
  gl::Texture instance_texels_;
  std::array<Variant, 2> plain_;  ///< without a picture, and with one
  std::array<std::optional<Variant>, 2> shadowed_;
  const GpuMesh::Part* in_use_ = nullptr;  ///< whose material is set
};

}  // namespace overland
