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
constexpr int kMostCards = 640;  ///< in a plot
constexpr float kHerbReachMetres = 110;
constexpr float kFullHerbMetres = 9;  ///< beyond it they thin out
constexpr float kTallestHerbMetres = 2.2F;

constexpr float kPlotMetres = 6.4F;  ///< a cell that is much wider is divided into plots of about this side
constexpr float kFarthestCells = 100;

float cell_metres(const Frame& frame) { return frame.uniforms.spacing * frame.uniforms.metres_per_unit; }
int plots_across(const Frame& frame) { return static_cast<int>(std::ceil(cell_metres(frame) / kPlotMetres - 0.01F)); }

/// The uniform `lushness`.
glm::vec2 lushness_of(const Frame& frame) {
  const float side = cell_metres(frame) / static_cast<float>(plots_across(frame)) / kPlotMetres;
  return {kMostCards * frame.quality.herbs * side * side,
          std::min(kHerbReachMetres * static_cast<float>(std::sqrt(frame.quality.herbs)),
                   kFarthestCells * cell_metres(frame))};
}

float herb_reach(const Frame& frame) { return lushness_of(frame).y / frame.uniforms.metres_per_unit; }

int cards_at(float distance, const Frame& frame) {
  const float thinning = std::max(distance * frame.uniforms.metres_per_unit / kFullHerbMetres, 1.0F);
  const auto needed = static_cast<unsigned>(lushness_of(frame).x / (thinning * std::sqrt(thinning))) + 1;
  return std::min({static_cast<int>(std::bit_ceil(needed)), static_cast<int>(lushness_of(frame).x) + 1, kMostCards});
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
               {"plots", kHerbCellsUnit}},
              country_constants()};
  const auto layer = [](const char* name, Foliage kind) { return shader_constant(name, static_cast<double>(kind)); };
  made.constants.insert(made.constants.end(),
                        {layer("GRASS", Foliage::kGrass), layer("FLOWERS", Foliage::kFlowers),
                         layer("CORN", Foliage::kCorn), layer("REEDS", Foliage::kReeds),
                         layer("FERNS", Foliage::kFerns), shader_constant("FULL_HERB_METRES", kFullHerbMetres)});
  return made;
}

HerbPass::HerbPass(const PassInputs& inputs)
    : Pass("herbs", {Stage::kOpaque}),
      staging_(inputs.staging),
      textures_(inputs.art.nature->foliage,
                {.minify = gl::caps().is_software ? GL_LINEAR_MIPMAP_NEAREST : GL_LINEAR_MIPMAP_LINEAR}),
      variants_(shader(), inputs.flags()) {
  if (inputs.quality.herbs > 0)
    will_use(variants_.get(), Stage::kOpaque,
             {.cull = gl::Cull::kNone, .alpha_to_coverage = inputs.quality.samples > 1});
  glBindVertexArray(layout_.id());
  fill_with_quads(quads_, kMostCards);
  buffer_.reserve(sizeof(Plot));
  gl::view_as_texels(buffer_.id(), texels_);
}

void HerbPass::plan(const Frame& frame) {
  plots_.clear();
  batches_.clear();
  is_sent_ = false;
  if (!frame.shows_props || frame.quality.herbs == 0 || frame.camera().orthographic_height) return;
  for (const ResidentChunk* resident : frame.chunks) {
    if (resident->chunk.grid.stride == 1 &&
        frame.culler.distance_to(frame.culler.from_eye(resident->chunk.bounds)) < herb_reach(frame) &&
        GpuChunk::of(*resident).maps.page().has(kWeightMap))
      add(*resident, frame);
  }
}

void HerbPass::add(const ResidentChunk& resident, const Frame& frame) {
  constexpr int kOutlookCells = 3;  // that the eye may move during a plan, at a speed at which herbs can be seen
  const Culler& culler = frame.culler;
  const Layout& layout = frame.world.layout;
  const Grid<float>& heights = resident.samples->heights;
  const Grid<uint8_t>& holes = resident.samples->holes;
  const MapPool::Slot& maps = GpuChunk::of(resident).maps;
  const glm::ivec2 eye = glm::ivec2(layout.to_grid(frame.camera().pose.position)) - resident.chunk.grid.first;
  const float reach = herb_reach(frame);
  const glm::ivec2 around = glm::ivec2(double{reach} / layout.cell_size()) + kOutlookCells;
  const int cells = heights.width() - 1;
  const int across = plots_across(frame);
  const auto first = std::ssize(plots_);
  for (int y = std::max(eye.y - around.y, 0); y <= std::min(eye.y + around.y, cells - 1); ++y) {
    for (int x = std::max(eye.x - around.x, 0); x <= std::min(eye.x + around.x, cells - 1); ++x) {
      if (!holes.empty() && holes(x, y) != 0) continue;
      const glm::vec4 corners(heights(x, y), heights(x + 1, y), heights(x, y + 1), heights(x + 1, y + 1));
      const auto [low, high] = std::minmax({corners.x, corners.y, corners.z, corners.w});
      const glm::ivec2 sample = resident.chunk.grid.at(x, y);
      for (int plot = 0; plot < across * across; ++plot) {
        const glm::vec2 start =
            glm::vec2(sample) + glm::vec2(glm::ivec2(plot % across, plot / across)) / static_cast<float>(across);
        EyeBox box = culler.from_eye(MeshBox{{start, low}, {start + 1 / static_cast<float>(across), high}});
        const float distance = culler.distance_to(box);
        box.half += kTallestHerbMetres / frame.uniforms.metres_per_unit;
        if (distance < reach && culler.sees(box))
          plots_.push_back({corners, sample, maps.index() | plot << 8, distance});
      }
    }
  }
  std::sort(plots_.begin() + first, plots_.end(), [](const Plot& a, const Plot& b) { return a.distance < b.distance; });
  for (auto i = static_cast<int>(first); i < std::ssize(plots_); ++i) {
    const int cards = cards_at(plots_[i].distance, frame);
    if (i == first || cards != batches_.back().cards) batches_.push_back({&maps.page(), i, 0, cards});
    ++batches_.back().count;
  }
}

void HerbPass::prepare(const Frame& /*frame*/, DrawStats& stats) {
  if (!std::exchange(is_sent_, true)) stats.uploaded_bytes += buffer_.fill<Plot>(staging_, plots_);
}

void HerbPass::draw(Stage /*stage*/, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  if (batches_.empty()) return;
  const gl::Program& program = variants_.get();
  device.use(program, {.cull = gl::Cull::kNone, .alpha_to_coverage = frame.uniforms.soft_cut_outs > 0});
  program.set("lushness", lushness_of(frame));
  program.set("plots_across", plots_across(frame));
  textures_.bind(kHerbTextureUnit);
  gl::bind(kHerbCellsUnit, GL_TEXTURE_BUFFER, texels_);
  glBindVertexArray(layout_.id());
  for (const Batch& batch : batches_) {
    for (const MapKind kind : {kGroundMap, kWeightMap, kWaterMap}) batch.page->bind(kind);
    program.set("first_plot", batch.first);
    glDrawElementsInstanced(GL_TRIANGLES, 6 * batch.cards, GL_UNSIGNED_SHORT, nullptr, batch.count);
    ++stats.draws;
    stats.triangles += size_t{2} * batch.cards * batch.count;
  }
}

}  // namespace overland
