#include "engine/render/props/herb_pass.h"

#include <bit>
#include <cmath>

#include "engine/nature/foliage.h"
#include "engine/nature/nature.h"
#include "engine/render/gl/caps.h"
#include "engine/render/ground/country_constants.h"
#include "engine/render/props/quad_indices.h"

namespace overland {
namespace {

enum HerbUnit : uint8_t { kHerbTextureUnit = kMapKinds, kHerbCellsUnit };

// With `QualitySettings::herbs` at 1; by eye.
constexpr int kMostCards = 640;  ///< in a cell
constexpr float kHerbReachMetres = 110;
constexpr float kFullHerbMetres = 9;  ///< beyond it they thin out
constexpr float kTallestHerbMetres = 2.2F;

/// The uniform `lushness`.
glm::vec2 lushness_of(const Frame& frame) {
  return {kMostCards * frame.quality.herbs, kHerbReachMetres * std::sqrt(frame.quality.herbs)};
}

int cards_at(float distance, const Frame& frame) {
  const float thinning = std::max(distance / kFullHerbMetres, 1.0F);
  const auto needed = static_cast<unsigned>(lushness_of(frame).x / (thinning * std::sqrt(thinning))) + 1;
  return std::min(static_cast<int>(std::bit_ceil(needed)), static_cast<int>(lushness_of(frame).x));
}

}  // namespace

Shader HerbPass::shader() {
  Shader made{"herb.vert",
              "herb.frag",
              flag::kLighting | flag::kShadowMaps,
              {{"ground_maps", kGroundMap},
               {"weight_maps", kWeightMap},
               {"shore_maps", kWaterMap},
               {"textures", kHerbTextureUnit},
               {"cells", kHerbCellsUnit}},
              country_constants()};
  const auto layer = [](const char* name, Foliage kind) { return shader_constant(name, static_cast<double>(kind)); };
  made.constants.insert(
      made.constants.end(),
      {layer("GRASS", Foliage::kGrass), layer("FLOWERS", Foliage::kFlowers), layer("CORN", Foliage::kCorn),
       layer("REEDS", Foliage::kReeds), layer("FERNS", Foliage::kFerns), shader_constant("CHUNK_CELLS", kChunkCells),
       shader_constant("FULL_HERB_METRES", kFullHerbMetres)});
  return made;
}

HerbPass::HerbPass(const PassInputs& inputs)
    : Pass("herbs", {Stage::kOpaque}),
      staging_(inputs.staging),
      textures_(inputs.source.art().nature->foliage,
                {.minify = gl::caps().is_software ? GL_LINEAR_MIPMAP_NEAREST : GL_LINEAR_MIPMAP_LINEAR}),
      variants_(shader(), inputs.flags()) {
  if (inputs.quality.herbs > 0)
    will_use(variants_.get(), Stage::kOpaque,
             {.cull = gl::Cull::kNone, .alpha_to_coverage = inputs.quality.samples > 1});
  glBindVertexArray(layout_.id());
  fill_with_quads(quads_, kMostCards);
  buffer_.reserve(sizeof(Cell));
  gl::view_as_texels(buffer_.id(), texels_);
}

void HerbPass::plan(const Frame& frame) {
  cells_.clear();
  batches_.clear();
  is_sent_ = false;
  if (!frame.shows_props || lushness_of(frame).x < 1 || frame.camera().orthographic_height) return;
  for (const ResidentChunk* resident : frame.chunks) {
    if (resident->chunk.key.level == 0 &&
        frame.culler.distance_to(frame.culler.from_eye(resident->chunk.bounds)) < lushness_of(frame).y &&
        GpuChunk::of(*resident).maps.page().has(kWeightMap))
      add(*resident, frame);
  }
}

void HerbPass::add(const ResidentChunk& resident, const Frame& frame) {
  constexpr int kOutlookCells = 3;  // that the eye may move during a plan, at a speed at which herbs can be seen
  const Culler& culler = frame.culler;
  const Layout& layout = frame.world.layout;
  const Grid<float>& heights = resident.samples->heights;
  const MapPool::Slot& maps = GpuChunk::of(resident).maps;
  const glm::ivec2 eye = glm::ivec2(layout.to_grid(frame.camera().pose.position)) - resident.chunk.grid.first;
  const float reach = lushness_of(frame).y;
  const int around = static_cast<int>(reach / layout.spacing) + kOutlookCells;
  const auto first = std::ssize(cells_);
  for (int y = std::max(eye.y - around, 0); y <= std::min(eye.y + around, kChunkCells - 1); ++y) {
    for (int x = std::max(eye.x - around, 0); x <= std::min(eye.x + around, kChunkCells - 1); ++x) {
      const glm::vec4 corners(heights(x, y), heights(x + 1, y), heights(x, y + 1), heights(x + 1, y + 1));
      const auto [low, high] = std::minmax({corners.x, corners.y, corners.z, corners.w});
      const glm::ivec2 sample = resident.chunk.grid.at(x, y);
      EyeBox box = culler.from_eye(MeshBox{{sample, low}, {sample + 1, high}});
      const float distance = culler.distance_to(box);
      box.half += kTallestHerbMetres;
      if (distance < reach && culler.sees(box)) cells_.push_back({corners, sample, maps.index(), distance});
    }
  }
  std::sort(cells_.begin() + first, cells_.end(), [](const Cell& a, const Cell& b) { return a.distance < b.distance; });
  for (auto i = static_cast<int>(first); i < std::ssize(cells_); ++i) {
    const int cards = cards_at(cells_[i].distance, frame);
    if (i == first || cards != batches_.back().cards) batches_.push_back({&maps.page(), i, 0, cards});
    ++batches_.back().count;
  }
}

void HerbPass::prepare(const Frame& /*frame*/, DrawStats& stats) {
  if (!std::exchange(is_sent_, true)) stats.uploaded_bytes += buffer_.fill<Cell>(staging_, cells_);
}

void HerbPass::draw(Stage /*stage*/, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  if (batches_.empty()) return;
  const gl::Program& program = variants_.get();
  device.use(program, {.cull = gl::Cull::kNone, .alpha_to_coverage = frame.uniforms.soft_cut_outs > 0});
  program.set("lushness", lushness_of(frame));
  textures_.bind(kHerbTextureUnit);
  gl::bind(kHerbCellsUnit, GL_TEXTURE_BUFFER, texels_);
  glBindVertexArray(layout_.id());
  for (const Batch& batch : batches_) {
    for (const MapKind kind : {kGroundMap, kWeightMap, kWaterMap}) batch.page->bind(kind);
    program.set("first_cell", batch.first);
    glDrawElementsInstanced(GL_TRIANGLES, 6 * batch.cards, GL_UNSIGNED_SHORT, nullptr, batch.count);
    ++stats.draws;
    stats.triangles += size_t{2} * batch.cards * batch.count;
  }
}

}  // namespace overland
