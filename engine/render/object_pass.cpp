#include "engine/render/object_pass.h"

#include <cstddef>

namespace overland {
namespace {

using Blend = ModelPart::Blend;
enum Unit : uint8_t { kInstanceUnit, kPictureUnit };
constexpr size_t kTexelBytes = 16;
constexpr GLuint kBatchAttribute = 5;
constexpr int kPassShift = 60;

std::vector<std::string> defines_for(bool is_textured, bool takes_shadows) {
  std::vector<std::string> defines;
  if (is_textured) defines.emplace_back("TEXTURED");
  if (takes_shadows) defines.emplace_back("PROP_SHADOWS");
  return defines;
}

const void* at_byte(size_t offset) {
  return reinterpret_cast<const void*>(offset);  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace

ObjectPass::Variant::Variant(const QualitySettings& quality, bool is_textured, bool takes_shadows)
    : program("object.vert", "object.frag", air_defines(quality, defines_for(is_textured, takes_shadows)),
              {"instances", "picture"}),
      blend(program.uniform("blend")),
      has_glass(program.uniform("has_glass")) {}

ObjectPass::ObjectPass(const ModelStore& store, const QualitySettings& quality)
    : store_(store),
      list_(quality.plant_sparseness,
            gl::integer(GL_MAX_TEXTURE_BUFFER_SIZE) * kTexelBytes / sizeof(ObjectList::Instance)),
      is_indirect_(GLAD_GL_ARB_multi_draw_indirect != 0 && GLAD_GL_ARB_draw_indirect != 0 &&
                   GLAD_GL_ARB_base_instance != 0),
      plain_{{{quality, false, false}, {quality, true, false}}} {
  for (size_t textured = 0; quality.shadow_maps && textured < 2; ++textured)
    shadowed_.at(textured).emplace(quality, textured != 0, true);
  if (!is_indirect_) return;
  store_.bind();
  glBindBuffer(GL_ARRAY_BUFFER, command_buffer_.id());
  glEnableVertexAttribArray(kBatchAttribute);
  glVertexAttribIPointer(kBatchAttribute, 3, GL_INT, sizeof(Command), at_byte(offsetof(Command, batch)));
  glVertexAttribDivisor(kBatchAttribute, 1 << 24);  // more than there are instances
}

void ObjectPass::list_draws(Use use) {
  draws_.clear();
  for (const ObjectList::Batch& batch : list_.batches()) {
    const GpuMesh& mesh = batch.model->levels.at(batch.level);
    for (const GpuMesh::Part& part : use == Use::kShadows ? mesh.casters : mesh.parts) {
      if (part.only_at_night && use != Use::kNight) continue;
      const uint64_t pass = use == Use::kShadows          ? PropFilter::kShadows
                            : part.blend > Blend::kCutOut ? PropFilter::kSeeThrough
                            : batch.is_fading             ? PropFilter::kOnFadingGround
                                                          : PropFilter::kOnSteadyGround;
      draws_.push_back({pass << kPassShift | part.order, &part, &batch});
    }
  }
  std::sort(draws_.begin(), draws_.end(),
            [](const Draw& a, const Draw& b) { return a.order != b.order ? a.order < b.order : a.batch < b.batch; });
}

void ObjectPass::upload(Use use, DrawStats& stats) {
  list_draws(use);
  if (draws_.empty()) return;
  commands_.clear();
  for (const Draw& draw : draws_) {
    const ObjectList::Batch& batch = *draw.batch;
    const GpuMesh& mesh = batch.model->levels.at(batch.level);
    // As few instances as the copies allow, and then as few copies as those need.
    const int instances = (batch.count + mesh.copies - 1) / mesh.copies;
    const int copies = (batch.count + instances - 1) / instances;
    const GLsizei indices = draw.part->indices.count() / mesh.copies;
    commands_.push_back({indices * copies,
                         instances,
                         draw.part->indices.first(),
                         mesh.vertices.first(),
                         static_cast<GLint>(commands_.size()),
                         {batch.first, copies, batch.first + batch.count}});
    stats.triangles += static_cast<size_t>(indices / 3) * batch.count;
  }
  if (is_indirect_) stats.uploaded_bytes += gl::fill<Command>(GL_DRAW_INDIRECT_BUFFER, command_buffer_, commands_);
  stats.uploaded_bytes += gl::fill<ObjectList::Instance>(GL_TEXTURE_BUFFER, instances_, list_.instances());
  gl::bind(kInstanceUnit, GL_TEXTURE_BUFFER, instance_texels_);
  glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, instances_.id());
}

void ObjectPass::start(PropFilter::Pass pass) const {
  store_.bind();
  if (is_indirect_) glBindBuffer(GL_DRAW_INDIRECT_BUFFER, command_buffer_.id());
  gl::bind(kInstanceUnit, GL_TEXTURE_BUFFER, instance_texels_);
  glActiveTexture(GL_TEXTURE0 + kPictureUnit);
  glDepthFunc(GL_GEQUAL);  // a part may lie exactly on the one before
  if (pass != PropFilter::kSeeThrough) return;
  glEnable(GL_BLEND);
  glBlendFuncSeparate(GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
  glDepthMask(GL_FALSE);
}

void ObjectPass::draw(PropFilter::Pass pass, DrawStats& stats) {
  for (size_t first = 0, end = 0; first < draws_.size(); first = end) {
    while (end < draws_.size() && draws_[end].order == draws_[first].order) ++end;
    if (draws_[first].order >> kPassShift != pass) continue;
    if (in_use_ == nullptr) start(pass);
    use_material(*draws_[first].part, pass);
    submit(first, end, stats);
  }
  if (std::exchange(in_use_, nullptr) == nullptr) return;
  glEnable(GL_CULL_FACE);
  glDepthFunc(GL_GREATER);
  glDepthMask(GL_TRUE);
  glDisable(GL_BLEND);
}

void ObjectPass::use_material(const GpuMesh::Part& part, PropFilter::Pass pass) {
  const GpuMesh::Part* last = std::exchange(in_use_, &part);
  const size_t textured = part.picture ? 1 : 0;
  const std::optional<Variant>& shadowed = shadowed_.at(textured);
  const Variant& variant = shadowed && pass != PropFilter::kShadows ? *shadowed : plain_.at(textured);
  const bool is_other = last == nullptr || !last->picture != !part.picture;
  if (is_other) variant.program.use();
  if (is_other || last->blend != part.blend) glUniform1i(variant.blend, static_cast<GLint>(part.blend));
  if (is_other || last->has_glass != part.has_glass) glUniform1i(variant.has_glass, part.has_glass ? 1 : 0);
  if ((last != nullptr && last->is_two_sided) != part.is_two_sided)
    part.is_two_sided ? glDisable(GL_CULL_FACE) : glEnable(GL_CULL_FACE);
  if (part.picture) glBindTexture(GL_TEXTURE_2D, part.picture->id());
}

void ObjectPass::submit(size_t first, size_t end, DrawStats& stats) const {
  stats.draws += is_indirect_ ? 1 : end - first;
  if (is_indirect_) {
    return glMultiDrawElementsIndirect(GL_TRIANGLES, GL_UNSIGNED_INT, at_byte(first * sizeof(Command)),
                                       static_cast<GLsizei>(end - first), sizeof(Command));
  }
  for (const Command& command : std::span(commands_).subspan(first, end - first)) {
    glVertexAttribI3iv(kBatchAttribute, &command.batch.x);
    glDrawElementsInstancedBaseVertex(GL_TRIANGLES, command.indices, GL_UNSIGNED_INT,
                                      at_byte(command.first_index * sizeof(uint32_t)), command.instances,
                                      command.base_vertex);
  }
}

}  // namespace overland
