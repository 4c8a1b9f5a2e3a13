#pragma once

#include "engine/render/object_list.h"
#include "engine/render/program.h"
#include "engine/render/prop_list.h"
#include "engine/render/quality_settings.h"

namespace overland {

/// Draws objects, with one call for each part of each mesh in view.
class ObjectPass {
 public:
  ObjectPass(const ModelStore& store, const QualitySettings& quality);

  ObjectList& list() { return list_; }
  /// Once the list has been gathered.
  void upload(DrawStats& stats);
  void draw(PropFilter::Pass pass, DrawStats& stats);

 private:
  struct Variant {
    Variant(bool is_textured, bool takes_shadows);

    gl::Program program;
    GLint batch;
    GLint blend;
  };

  void draw_part(const ObjectList::Batch& batch, const GpuMesh::Part& part, const Variant& variant, DrawStats& stats);

  const ModelStore& store_;
  ObjectList list_;
  gl::Buffer instances_;
  gl::Texture instance_texels_;
  std::array<Variant, 2> plain_;  ///< without a picture, and with one
  std::array<std::optional<Variant>, 2> shadowed_;
  bool is_two_sided_ = false;
};

}  // namespace overland
