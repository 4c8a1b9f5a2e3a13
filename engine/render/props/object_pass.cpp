#include "engine/render/props/object_pass.h"

#include <bit>

#include <glm/matrix.hpp>

#include "engine/render/gl/caps.h"
#include "engine/support/digest.h"

namespace overland {
namespace {

enum ObjectUnit : uint8_t { kInstanceUnit, kModelTextureUnit };
constexpr int kStageShift = 60;

gl::State state_for(const GpuMesh::Material& material, const Frame& frame) {
  const bool is_see_through = material.blend > ModelPart::Blend::kCutOut;
  return {.depth = gl::Depth::kNearerOrEqual,  // a part may lie exactly on the one before
          .writes_depth = !is_see_through,
          .blend = is_see_through ? gl::Blend::kPremultiplied : gl::Blend::kOff,
          .cull = material.is_two_sided ? gl::Cull::kNone : gl::Cull::kBack,
          .alpha_to_coverage = material.blend == ModelPart::Blend::kCutOut && frame.uniforms.soft_cut_outs > 0};
}

}  // namespace

Shader ObjectPass::shader() {
  return {"object.vert",
          "object.frag",
          flag::kLighting | flag::kShadowMaps | flag::kTextured,
          {{"instances", kInstanceUnit}, {"textures", kModelTextureUnit}},
          {shader_constant("BLEND_CUT_OUT", static_cast<int>(ModelPart::Blend::kCutOut)),
           shader_constant("BLEND_ADDED", static_cast<int>(ModelPart::Blend::kAdded))}};
}

ObjectPass::ObjectPass(const PassInputs& inputs)
    : Pass("props", {Stage::kShadow, Stage::kOpaque, Stage::kOnFadingGround, Stage::kTranslucent}),
      store_(inputs.store.models.value()),
      staging_(inputs.staging),
      variants_(shader(), inputs.flags()),
      list_(gl::caps().most_buffer_texels * sizeof(glm::uvec4) / sizeof(ObjectList::Instance)) {
  for (const ShaderFlags textured : {ShaderFlags{0}, flag::kTextured}) {
    will_use(variants_.get(textured), Stage::kOpaque);
    if (inputs.quality.shadow_maps) will_use(variants_.get(textured, flag::kShadowMaps), Stage::kShadow);
  }
  will_use(variants_.get(flag::kTextured), Stage::kOpaque, {.alpha_to_coverage = inputs.quality.samples > 1});
  lists_.reserve(1 + ShadowMaps::kCascades);
  for (int list = 0; list <= ShadowMaps::kCascades; ++list)
    lists_.emplace_back(inputs.quality.indirect_draws && gl::caps().indirect_draws);
}

bool ObjectPass::casts_shadow(const Frame& frame, double reach) const {
  return frame.shows_props && std::any_of(frame.chunks.begin(), frame.chunks.end(), [&](const ResidentChunk* resident) {
           return resident->distance < reach && !GpuChunk::of(*resident).objects.groups.empty();
         });
}

void ObjectPass::prepare(const Frame& frame, DrawStats& stats) {
  Uploaded& list = lists_.at(list_of(frame));
  list_.set_sparseness(frame.quality.object_sparseness);
  if (frame.cascade) {
    list_casters(frame, list, stats);
  } else {
    list_.gather_seen(frame.chunks.first(frame.shows_props ? frame.chunks.size() : 0), frame.culler, frame.fade);
    upload(frame, list, stats);
  }
  stats.triangles += list.triangles;
}

// The list is made for the nearest point of a grid, so that a picture does not depend on the way that the camera came.
void ObjectPass::list_casters(const Frame& frame, Uploaded& casters, DrawStats& stats) {
  const Camera& camera = frame.camera();
  const glm::mat4& from_sun = frame.uniforms.view_projection;
  const glm::vec3 across = glm::transpose(from_sun)[0];
  const glm::vec3 up = glm::transpose(from_sun)[1];
  const glm::dvec3 step = double{ObjectList::kCasterSlack} / glm::length(glm::dvec3(across)) / camera.stretch();
  const glm::dvec3 cell = glm::round(camera.pose.position / step);
  Digest digest;
  for (const double number :
       {cell.x, cell.y, cell.z, camera.pixel_size(1), camera.exaggeration, double{across.x}, double{across.y},
        double{up.z}, frame.quality.object_sparseness, 1.0 * frame.quality.shadow_side})
    digest.add(std::bit_cast<uint64_t>(number));
  uint64_t of_chunks = 0;  // in any order
  for (const ResidentChunk* resident : frame.chunks) {
    if (const GpuChunk& gpu = GpuChunk::of(*resident); !gpu.objects.groups.empty())
      of_chunks += Digest().add(gpu.serial, 0).value();
  }
  digest.add(of_chunks);
  if (std::exchange(casters.made_for, digest.value()) != digest.value()) {
    Camera snapped = camera;
    snapped.pose.position = cell * step;
    list_.gather_casters(frame.chunks, Culler({snapped}, frame.world.layout, no_horizon_), from_sun,
                         frame.quality.shadow_side);
    upload(frame, casters, stats);
  }
  casters.origin = (cell * step - camera.pose.position) * camera.stretch();
}

void ObjectPass::list_draws(const Frame& frame) {
  draws_.clear();
  for (const ObjectList::Batch& batch : list_.batches()) {
    const GpuMesh& mesh = batch.model->levels.at(batch.level);
    for (const GpuMesh::Part& part : frame.cascade ? mesh.casters : mesh.parts) {
      if (part.material.only_at_night && frame.uniforms.lamps <= 0) continue;
      const Stage stage = frame.cascade                                     ? Stage::kShadow
                          : part.material.blend > ModelPart::Blend::kCutOut ? Stage::kTranslucent
                          : batch.is_fading                                 ? Stage::kOnFadingGround
                                                                            : Stage::kOpaque;
      draws_.push_back({static_cast<uint64_t>(stage) << kStageShift | part.material.order(), &part, &batch});
    }
  }
  std::sort(draws_.begin(), draws_.end(),
            [](const Draw& a, const Draw& b) { return a.order != b.order ? a.order < b.order : a.batch < b.batch; });
}

void ObjectPass::upload(const Frame& frame, Uploaded& into, DrawStats& stats) {
  list_draws(frame);
  into.commands.clear();
  into.runs.clear();
  into.triangles = 0;
  for (size_t i = 0; i < draws_.size(); ++i) {
    const auto& [order, part, batch] = draws_[i];
    if (i == 0 || order != draws_[i - 1].order)
      into.runs.push_back({static_cast<Stage>(order >> kStageShift), part->material, i, i});
    ++into.runs.back().end;
    const GpuMesh& mesh = batch->model->levels.at(batch->level);
    // As few instances as the copies allow, and then as few copies as those need.
    const int instances = (batch->count + mesh.copies - 1) / mesh.copies;
    const int copies = (batch->count + instances - 1) / instances;
    const GLsizei indices = part->indices.count() / mesh.copies;
    into.commands.add({part->indices.first(), indices * copies, mesh.vertices.first()}, instances,
                      {batch->first, copies, batch->first + batch->count});
    into.triangles += static_cast<size_t>(indices / 3) * batch->count;
  }
  if (draws_.empty()) return;
  into.commands.upload(staging_, stats);
  into.instances.reserve(list_.instances().size() * sizeof(ObjectList::Instance));
  // Some drivers do not notice that the buffer behind a texture has grown.
  if (list_.instances().size() > into.most_instances) gl::view_as_texels(into.instances.id(), into.instance_texels);
  into.most_instances = std::max(into.most_instances, list_.instances().size());
  stats.uploaded_bytes += into.instances.fill<ObjectList::Instance>(staging_, list_.instances());
}

void ObjectPass::draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  const Uploaded& list = lists_.at(list_of(frame));
  bool is_bound = false;
  for (const Run& run : list.runs) {
    if (run.stage != stage) continue;
    if (!std::exchange(is_bound, true)) {
      store_.bind();
      list.commands.bind();
      gl::bind(kInstanceUnit, GL_TEXTURE_BUFFER, list.instance_texels);
    }
    const GpuMesh::Material& material = run.material;
    const bool is_textured = material.textures != 0;
    const gl::Program& program =
        variants_.get(flag::when(is_textured, flag::kTextured), flag::when(stage == Stage::kShadow, flag::kShadowMaps));
    device.use(program, state_for(material, frame));
    program.set("list_origin", list.origin);
    program.set("blend", static_cast<int>(material.blend));
    program.set("has_glass", material.has_glass ? 1 : 0);
    if (is_textured) gl::bind(kModelTextureUnit, GL_TEXTURE_2D_ARRAY, material.textures);
    list.commands.draw(run.first, run.end, stats);
  }
}

}  // namespace overland
