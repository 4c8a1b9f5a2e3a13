#include "engine/render/props/object_pass.h"

#include <bit>
#include <cstddef>

#include <glm/matrix.hpp>

#include "engine/support/digest.h"

namespace overland {
namespace {

using Blend = ModelPart::Blend;
enum Unit : uint8_t { kInstanceUnit, kModelTextureUnit };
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
      list_origin(program.uniform("list_origin")),
      blend(program.uniform("blend")),
      has_glass(program.uniform("has_glass")) {}

ObjectPass::ObjectPass(const ModelStore& store, const Layout& layout, const QualitySettings& quality)
    : store_(store),
      layout_(layout),
      list_(quality.plant_sparseness,
            gl::integer(GL_MAX_TEXTURE_BUFFER_SIZE) * kTexelBytes / sizeof(ObjectList::Instance)),
      is_indirect_(GLAD_GL_ARB_multi_draw_indirect != 0 && GLAD_GL_ARB_draw_indirect != 0 &&
                   GLAD_GL_ARB_base_instance != 0),
      plain_{{{quality, false, false}, {quality, true, false}}} {
  for (size_t textured = 0; quality.shadow_maps && textured < 2; ++textured)
    shadowed_.at(textured).emplace(quality, textured != 0, true);
  if (!is_indirect_) return;
  store_.bind();
  glEnableVertexAttribArray(kBatchAttribute);
  glVertexAttribDivisor(kBatchAttribute, 1 << 24);  // more than there are instances
}

void ObjectPass::choose_seen(std::span<ResidentChunk* const> chunks, const Culler& culler, const CrossFade& fade,
                             bool is_night, DrawStats& stats) {
  list_.gather_seen(chunks, culler, fade);
  upload(is_night ? Use::kNight : Use::kDay, seen_, stats);
  chosen_ = &seen_;
  stats.triangles += seen_.triangles;
}

// The list is made for the nearest point of a grid, so that a picture does not depend on the way that the camera came.
void ObjectPass::choose_casters(int cascade, std::span<ResidentChunk* const> chunks, const Camera& camera,
                                const glm::mat4& from_sun, DrawStats& stats) {
  const glm::vec3 across = glm::transpose(from_sun)[0];
  const glm::vec3 up = glm::transpose(from_sun)[1];
  const glm::dvec3 step = double{ObjectList::kCasterSlack} / glm::length(glm::dvec3(across)) / camera.stretch();
  const glm::dvec3 cell = glm::round(camera.pose.position / step);
  Digest digest;
  for (const double number : {cell.x, cell.y, cell.z, camera.pixel_size(1), camera.exaggeration, double{across.x},
                              double{across.y}, double{up.z}})
    digest.add(std::bit_cast<uint64_t>(number));
  uint64_t of_chunks = 0;  // in any order
  for (const ResidentChunk* resident : chunks) {
    if (const GpuChunk& gpu = GpuChunk::of(*resident); !gpu.objects.groups.empty())
      of_chunks += Digest().add(gpu.serial, 0).value();
  }
  Uploaded& casters = casters_.at(cascade);
  digest.add(of_chunks);
  if (std::exchange(casters.made_for, digest.value()) != digest.value()) {
    Camera snapped = camera;
    snapped.pose.position = cell * step;
    list_.gather_casters(chunks, Culler(snapped, layout_, no_horizon_), from_sun, ShadowMaps::kSide);
    upload(Use::kShadows, casters, stats);
  }
  casters.origin = (cell * step - camera.pose.position) * camera.stretch();
  chosen_ = &casters;
  stats.triangles += casters.triangles;
}

void ObjectPass::list_draws(Use use) {
  draws_.clear();
  for (const ObjectList::Batch& batch : list_.batches()) {
    const GpuMesh& mesh = batch.model->levels.at(batch.level);
    for (const GpuMesh::Part& part : use == Use::kShadows ? mesh.casters : mesh.parts) {
      if (part.material.only_at_night && use != Use::kNight) continue;
      const uint64_t pass = use == Use::kShadows                   ? PropFilter::kShadows
                            : part.material.blend > Blend::kCutOut ? PropFilter::kSeeThrough
                            : batch.is_fading                      ? PropFilter::kOnFadingGround
                                                                   : PropFilter::kOnSteadyGround;
      draws_.push_back({pass << kPassShift | part.material.order(), &part, &batch});
    }
  }
  std::sort(draws_.begin(), draws_.end(),
            [](const Draw& a, const Draw& b) { return a.order != b.order ? a.order < b.order : a.batch < b.batch; });
}

void ObjectPass::upload(Use use, Uploaded& into, DrawStats& stats) {
  list_draws(use);
  into.commands.clear();
  into.runs.clear();
  into.triangles = 0;
  for (size_t i = 0; i < draws_.size(); ++i) {
    const auto& [order, part, batch] = draws_[i];
    if (i == 0 || order != draws_[i - 1].order)
      into.runs.push_back({static_cast<PropFilter::Pass>(order >> kPassShift), part->material, i, i});
    ++into.runs.back().end;
    const GpuMesh& mesh = batch->model->levels.at(batch->level);
    // As few instances as the copies allow, and then as few copies as those need.
    const int instances = (batch->count + mesh.copies - 1) / mesh.copies;
    const int copies = (batch->count + instances - 1) / instances;
    const GLsizei indices = part->indices.count() / mesh.copies;
    into.commands.push_back({indices * copies,
                             instances,
                             part->indices.first(),
                             mesh.vertices.first(),
                             static_cast<GLint>(i),
                             {batch->first, copies, batch->first + batch->count}});
    into.triangles += static_cast<size_t>(indices / 3) * batch->count;
  }
  if (draws_.empty()) return;
  if (is_indirect_)
    stats.uploaded_bytes += gl::fill<Command>(GL_DRAW_INDIRECT_BUFFER, into.command_buffer, into.commands);
  stats.uploaded_bytes += gl::fill<ObjectList::Instance>(GL_TEXTURE_BUFFER, into.instances, list_.instances());
  gl::bind(kInstanceUnit, GL_TEXTURE_BUFFER, into.instance_texels);
  glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, into.instances.id());
}

void ObjectPass::start(PropFilter::Pass pass) const {
  store_.bind();
  if (is_indirect_) {
    glBindBuffer(GL_DRAW_INDIRECT_BUFFER, chosen_->command_buffer.id());
    glBindBuffer(GL_ARRAY_BUFFER, chosen_->command_buffer.id());
    glVertexAttribIPointer(kBatchAttribute, 3, GL_INT, sizeof(Command), at_byte(offsetof(Command, batch)));
  }
  gl::bind(kInstanceUnit, GL_TEXTURE_BUFFER, chosen_->instance_texels);
  glActiveTexture(GL_TEXTURE0 + kModelTextureUnit);
  glDepthFunc(GL_GEQUAL);  // a part may lie exactly on the one before
  if (pass != PropFilter::kSeeThrough) return;
  glEnable(GL_BLEND);
  glBlendFuncSeparate(GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
  glDepthMask(GL_FALSE);
}

void ObjectPass::draw(PropFilter::Pass pass, DrawStats& stats) const {
  const Run* last = nullptr;
  for (const Run& run : chosen_->runs) {
    if (run.pass != pass) continue;
    if (last == nullptr) start(pass);
    use_material(run, std::exchange(last, &run));
    submit(run, stats);
  }
  if (last == nullptr) return;
  glEnable(GL_CULL_FACE);
  glDepthFunc(GL_GREATER);
  glDepthMask(GL_TRUE);
  glDisable(GL_BLEND);
}

void ObjectPass::use_material(const Run& run, const Run* last) const {
  const GpuMesh::Material& material = run.material;
  const size_t textured = material.textures != 0 ? 1 : 0;
  const std::optional<Variant>& shadowed = shadowed_.at(textured);
  const Variant& variant = shadowed && run.pass != PropFilter::kShadows ? *shadowed : plain_.at(textured);
  const bool is_other = last == nullptr || (last->material.textures != 0) != (material.textures != 0);
  if (is_other) {
    variant.program.use();
    glUniform3fv(variant.list_origin, 1, &chosen_->origin.x);
  }
  if (is_other || last->material.blend != material.blend)
    glUniform1i(variant.blend, static_cast<GLint>(material.blend));
  if (is_other || last->material.has_glass != material.has_glass)
    glUniform1i(variant.has_glass, material.has_glass ? 1 : 0);
  if ((last != nullptr && last->material.is_two_sided) != material.is_two_sided)
    material.is_two_sided ? glDisable(GL_CULL_FACE) : glEnable(GL_CULL_FACE);
  if (material.textures != 0) glBindTexture(GL_TEXTURE_2D_ARRAY, material.textures);
}

void ObjectPass::submit(const Run& run, DrawStats& stats) const {
  const std::span<const Command> commands = std::span(chosen_->commands).subspan(run.first, run.end - run.first);
  stats.draws += is_indirect_ ? 1 : commands.size();
  if (is_indirect_) {
    return glMultiDrawElementsIndirect(GL_TRIANGLES, GL_UNSIGNED_INT, at_byte(run.first * sizeof(Command)),
                                       static_cast<GLsizei>(commands.size()), sizeof(Command));
  }
  for (const Command& command : commands) {
    glVertexAttribI3iv(kBatchAttribute, &command.batch.x);
    glDrawElementsInstancedBaseVertex(GL_TRIANGLES, command.indices, GL_UNSIGNED_INT,
                                      at_byte(command.first_index * sizeof(uint32_t)), command.instances,
                                      command.base_vertex);
  }
}

}  // namespace overland
