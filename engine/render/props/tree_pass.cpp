#include "engine/render/props/tree_pass.h"

#include <tuple>

#include "engine/render/gl/caps.h"
#include "engine/stream/apparent_size.h"

namespace overland {
namespace {

enum TreeUnit : uint8_t { kFoliageUnit, kNearPlantsUnit };

// The share of a mesh's parts that is drawn: for each multiple of the size at which it starts, and at least.
constexpr float kDetailPerSize = 0.24F;
constexpr float kLeastDetail = 0.3F;
constexpr std::array<float, 3> kLodDetails{1.1F, 0.62F, 0.38F};
constexpr float kTallestPlantMetres = 40;
constexpr float kCragReach = SpeciesUniforms::kCragReach;

bool is_crag(const Plant& plant) { return static_cast<int>(plant.picture) == kCrag; }

}  // namespace

Shader TreePass::shader() {
  return {"tree.vert",
          "tree.frag",
          flag::kLighting | flag::kShadowMaps | flag::kFineFoliage,
          {{"textures", kFoliageUnit}, {"plants", kNearPlantsUnit}},
          SpeciesUniforms::constants(
              {shader_constant("DETAIL_PER_SIZE", kDetailPerSize), shader_constant("LEAST_DETAIL", kLeastDetail)})};
}

TreePass::TreePass(const PassInputs& inputs)
    : Pass("trees", {Stage::kOpaque, Stage::kOnFadingGround}),
      staging_(inputs.staging),
      species_(*inputs.art.nature),
      textures_(
          inputs.art.nature->foliage,
          {.minify = gl::caps().is_software ? GL_LINEAR_MIPMAP_NEAREST : GL_LINEAR_MIPMAP_LINEAR, .wrap = GL_REPEAT}),
      variants_(shader(), inputs.flags()) {
  will_use(variants_.get(), Stage::kOpaque, {.cull = gl::Cull::kNone, .alpha_to_coverage = inputs.quality.samples > 1});
  std::vector<PlantVertex> vertices;
  std::vector<uint16_t> indices;
  for (const PlantModel& model : inputs.art.nature->plants) {
    std::transform(kLodDetails.begin(), kLodDetails.end(), meshes_.emplace_back().begin(), [&](float detail) {
      return IndexRun{static_cast<GLint>(indices.size()), static_cast<GLsizei>(model.indices_up_to(detail)),
                      static_cast<GLint>(vertices.size())};
    });
    vertices.insert(vertices.end(), model.vertices.begin(), model.vertices.end());
    indices.insert(indices.end(), model.indices.begin(), model.indices.end());
  }
  glBindVertexArray(layout_.id());
  gl::fill<uint16_t>(GL_ELEMENT_ARRAY_BUFFER, indices_, indices);
  gl::fill<PlantVertex>(GL_ARRAY_BUFFER, vertices_, vertices);
  gl::set_attribute(0, 4, GL_FLOAT, sizeof(PlantVertex), offsetof(PlantVertex, anchor));
  gl::set_attribute(1, 4, GL_FLOAT, sizeof(PlantVertex), offsetof(PlantVertex, offset));
  gl::set_attribute(2, 4, GL_FLOAT, sizeof(PlantVertex), offsetof(PlantVertex, normal));
  gl::set_attribute(3, 3, GL_FLOAT, sizeof(PlantVertex), offsetof(PlantVertex, texel));
  plants_.reserve(sizeof(Plant));
  gl::view_as_texels(plants_.id(), plant_texels_);
}

void TreePass::plan(const Frame& frame) {
  chosen_.clear();
  if (!frame.shows_props) return;
  const Culler& culler = frame.culler;
  const double largest_pixel = kTallestPlantMetres / frame.world.metres_per_unit / SpeciesUniforms::mesh_pixels(frame);
  for (const ResidentChunk* resident : frame.chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    if (gpu.near_plants.empty() ||
        culler.pixel_size(culler.distance_to(culler.around_props(resident->chunk.visible_bounds))) >
            kCragReach * largest_pixel)
      continue;
    for (const PropGroup& group : gpu.plant_groups.all) {
      const EyeBox box = culler.around_props(group.bounds);
      const float pixel = culler.pixel_size(culler.distance_to(box));
      if (pixel > kCragReach * largest_pixel || !culler.sees(box)) continue;
      std::span<const Plant> plants = std::span(gpu.near_plants).subspan(group.first, group.count);
      if (pixel > largest_pixel) plants = {plants.begin(), std::find_if_not(plants.begin(), plants.end(), is_crag)};
      choose(plants, frame.fade.covers(resident->chunk.key), frame);
    }
  }
  const size_t most = gl::caps().most_buffer_texels / 2;
  if (chosen_.size() > most) chosen_.resize(most);
  std::sort(chosen_.begin(), chosen_.end(), [](const Chosen& a, const Chosen& b) {
    return std::tie(a.batch, a.distance) < std::tie(b.batch, b.distance);
  });
  for (const Chosen& each : chosen_) unsent_.push_back(*each.plant);
}

void TreePass::choose(std::span<const Plant> plants, bool is_fading, const Frame& frame) {
  const Culler& culler = frame.culler;
  const auto mesh_pixels = static_cast<float>(SpeciesUniforms::mesh_pixels(frame));
  for (const Plant& plant : plants) {
    EyeBox box = culler.from_eye(MeshBox{plant.root, plant.root});
    const float distance = culler.distance_to(box);
    const float apparent = std::max(plant.size.x, plant.size.y) * (is_crag(plant) ? kCragReach : 1) /
                           (mesh_pixels * culler.pixel_size(distance) + 1e-6F);
    if (apparent < 1) continue;
    box.half = {glm::vec2(0.6F * plant.size.x), 0.6F * plant.size.y / frame.uniforms.exaggeration};
    box.centre.z += box.half.z * 0.8F;
    if (!culler.sees(box)) continue;
    const int lod = apparent * kDetailPerSize > kLodDetails[1] ? 0 : apparent * kDetailPerSize > kLodDetails[2] ? 1 : 2;
    chosen_.push_back(
        {((is_fading ? kLods : 0) + lod) * kSpeciesKinds + static_cast<int>(plant.picture) % Nature::kInWood, distance,
         &plant});
  }
}

void TreePass::prepare(const Frame& /*frame*/, DrawStats& stats) {
  stats.uploaded_bytes += plants_.fill<Plant>(staging_, unsent_);
  unsent_.clear();
}

void TreePass::draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  constexpr int kFirstFading = kLods * kSpeciesKinds;
  const auto first_from = [&](int batch) {
    return std::partition_point(chosen_.begin(), chosen_.end(), [&](const Chosen& each) { return each.batch < batch; });
  };
  auto first = first_from(stage == Stage::kOpaque ? 0 : kFirstFading);
  const auto last = stage == Stage::kOpaque ? first_from(kFirstFading) : chosen_.end();
  if (first == last) return;
  const gl::Program& program = variants_.get();
  device.use(program, {.cull = gl::Cull::kNone, .alpha_to_coverage = frame.uniforms.soft_cut_outs > 0});
  program.set("pixel_size", glm::vec2(pixel_size_terms(frame.camera()) * frame.quality.plant_sparseness));
  species_.set(program, frame);
  textures_.bind(kFoliageUnit);
  gl::bind(kNearPlantsUnit, GL_TEXTURE_BUFFER, plant_texels_);
  glBindVertexArray(layout_.id());
  while (first != last) {
    const IndexRun& mesh = meshes_[first->batch % kSpeciesKinds].at(first->batch / kSpeciesKinds % kLods);
    const auto count = static_cast<GLsizei>(first_from(first->batch + 1) - first);
    program.set("first_plant", static_cast<int>(first - chosen_.begin()));
    glDrawElementsInstancedBaseVertex(GL_TRIANGLES, mesh.count, GL_UNSIGNED_SHORT,
                                      gl::at_byte(mesh.first * sizeof(uint16_t)), count, mesh.base_vertex);
    ++stats.draws;
    stats.triangles += static_cast<size_t>(mesh.count / 3) * count;
    first += count;
  }
}

}  // namespace overland
