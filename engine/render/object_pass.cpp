#include "engine/render/object_pass.h"

namespace overland {
namespace {

using Blend = ModelPart::Blend;
enum Unit : uint8_t { kInstanceUnit, kPictureUnit };
constexpr size_t kTexelBytes = 16;

std::vector<std::string> defines_for(bool is_textured, bool takes_shadows) {
  std::vector<std::string> defines;
  if (is_textured) defines.emplace_back("TEXTURED");
  if (takes_shadows) defines.emplace_back("PROP_SHADOWS");
  return defines;
}

bool belongs(PropFilter::Pass pass, const ObjectList::Batch& batch, Blend blend) {
  if (blend > Blend::kCutOut || pass == PropFilter::kSeeThrough)
    return blend > Blend::kCutOut && pass == PropFilter::kSeeThrough;
  return batch.is_fading == (pass == PropFilter::kOnFadingGround);
}

}  // namespace

ObjectPass::Variant::Variant(bool is_textured, bool takes_shadows)
    : program("object.vert", "object.frag", defines_for(is_textured, takes_shadows), {"instances", "picture"}),
      batch(program.uniform("batch")),
      blend(program.uniform("blend")) {}

ObjectPass::ObjectPass(const ModelStore& store, const QualitySettings& quality)
    : store_(store),
      list_(quality.plant_sparseness,
            gl::integer(GL_MAX_TEXTURE_BUFFER_SIZE) * kTexelBytes / sizeof(ObjectList::Instance)),
      plain_{{{false, false}, {true, false}}} {
  for (size_t textured = 0; quality.shadow_maps && textured < 2; ++textured)
    shadowed_.at(textured).emplace(textured != 0, true);
}

void ObjectPass::upload(DrawStats& stats) {
  if (list_.instances().empty()) return;
  stats.uploaded_bytes += gl::fill<ObjectList::Instance>(GL_TEXTURE_BUFFER, instances_, list_.instances());
  gl::bind(kInstanceUnit, GL_TEXTURE_BUFFER, instance_texels_);
  glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, instances_.id());
}

void ObjectPass::draw(PropFilter::Pass pass, DrawStats& stats) {
  const Variant* in_use = nullptr;
  Blend blend = Blend::kOpaque;
  for (const ObjectList::Batch& batch : list_.batches()) {
    for (const GpuMesh::Part& part : batch.model->levels.at(batch.level).parts) {
      if (!belongs(pass, batch, part.blend)) continue;
      if (in_use == nullptr) {
        store_.bind();
        gl::bind(kInstanceUnit, GL_TEXTURE_BUFFER, instance_texels_);
        glDepthFunc(GL_GEQUAL);  // a part may lie exactly on the one before
        if (pass == PropFilter::kSeeThrough) {
          glEnable(GL_BLEND);
          glBlendFuncSeparate(GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
          glDepthMask(GL_FALSE);
        }
      }
      const size_t textured = part.picture ? 1 : 0;
      const std::optional<Variant>& shadowed = shadowed_.at(textured);
      const Variant& variant = shadowed && pass != PropFilter::kShadows ? *shadowed : plain_.at(textured);
      const bool is_other = std::exchange(in_use, &variant) != &variant;
      if (is_other) variant.program.use();
      if (std::exchange(blend, part.blend) != part.blend || is_other)
        glUniform1i(variant.blend, static_cast<GLint>(blend));
      draw_part(batch, part, variant, stats);
    }
  }
  if (in_use == nullptr) return;
  if (std::exchange(is_two_sided_, false)) glEnable(GL_CULL_FACE);
  glDepthFunc(GL_GREATER);
  glDepthMask(GL_TRUE);
  glDisable(GL_BLEND);
}

void ObjectPass::draw_part(const ObjectList::Batch& batch, const GpuMesh::Part& part, const Variant& variant,
                           DrawStats& stats) {
  const GpuMesh& mesh = batch.model->levels.at(batch.level);
  // As few instances as the copies allow, and then as few copies as those need.
  const int instances = (batch.count + mesh.copies - 1) / mesh.copies;
  const int copies = (batch.count + instances - 1) / instances;
  const GLsizei indices = part.indices.count() / mesh.copies;
  if (std::exchange(is_two_sided_, part.is_two_sided) != part.is_two_sided)
    part.is_two_sided ? glDisable(GL_CULL_FACE) : glEnable(GL_CULL_FACE);
  if (part.picture) gl::bind(kPictureUnit, GL_TEXTURE_2D, *part.picture);
  glUniform3i(variant.batch, batch.first, copies, batch.first + batch.count);
  const auto* start =
      reinterpret_cast<const void*>(part.indices.first() * sizeof(uint32_t));  // NOLINT(performance-no-int-to-ptr)
  glDrawElementsInstancedBaseVertex(GL_TRIANGLES, indices * copies, GL_UNSIGNED_INT, start, instances,
                                    mesh.vertices.first());
  ++stats.draws;
  stats.triangles += static_cast<size_t>(indices / 3) * batch.count;
}

}  // namespace overland
