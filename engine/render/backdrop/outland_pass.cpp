#include "engine/render/backdrop/outland_pass.h"

#include "engine/chunk/build_overview.h"

namespace overland {
namespace {

/// Units that no other pass uses, so that the maps stay bound.
enum OutlandUnit : uint8_t { kOutlandHeights = 11, kOutlandColours, kOutlandNormals };

constexpr int kTilesPerDraw = 32;

}  // namespace

Shader OutlandPass::shader() {
  return {"outland.vert",
          "outland.frag",
          flag::kLighting | flag::kFineOutland,
          {{"height_map", kOutlandHeights}, {"colour_map", kOutlandColours}, {"normal_map", kOutlandNormals}},
          {shader_constant("TILES_PER_DRAW", kTilesPerDraw)}};
}

OutlandPass::OutlandPass(const PassInputs& inputs)
    : Pass("beyond the edge", {Stage::kBackdrop}),
      world_(inputs.world()),
      cells_(inputs.quality.outland_cells),
      variants_(shader(), inputs.flags()),
      survey_(std::async(std::launch::async, [&source = inputs.source, chunks = inputs.quality.outland_chunks] {
        const World& world = source.world();
        return invent_outland(build_overview(source, chunks), outland_reach(world),
                              static_cast<float>(world.height_range().x), world.sea_colour.has_value());
      })) {
  will_use(variants_.get(), Stage::kBackdrop);
}

void OutlandPass::collect_survey() {
  Outland outland;
  try {
    outland = survey_.get();
  } catch (const InputError&) {
    return;  // the streamer reports that when it gets there
  }
  const Overview& overview = outland.maps;
  const glm::ivec2 size(overview.heights.width(), overview.heights.height());
  gl::configure(GL_TEXTURE_2D, heights_, 1, {}, "outland heights");
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, size.x, size.y, 0, GL_RED, GL_FLOAT, overview.heights.values().data());
  colour_ = gl::make_texture({&overview.colour, 1});
  normal_map_ = gl::make_texture({&overview.normal_map, 1});
  map_layout_ = {overview.spacing, outland.margin};
  if (!world_.sea_colour) plain_colour_ = outland.far_colour * outland.far_colour / (255.0F * 255.0F);
  lay_tiles(outland);
  seen_areas_.reserve(tiles_.size());
}

void OutlandPass::add_to(FrameUniforms& uniforms) const {
  if (plain_colour_ && uniforms.perspective > 0) uniforms.beyond_colour = *plain_colour_;
}

/// Those that have only sea are left out.
void OutlandPass::lay_tiles(const Outland& outland) {
  const Overview& overview = outland.maps;
  const Rect extent = world_.layout.extent();
  const double reach = outland_reach(world_);
  const glm::ivec2 inside = glm::min(glm::ceil(extent.size() / reach), 32.0);
  const auto line = [&](glm::ivec2 index) {
    const glm::dvec2 within = glm::clamp(index, glm::ivec2(0), inside);
    return extent.min + extent.size() * within / glm::dvec2(inside) + (glm::dvec2(index) - within) * reach;
  };
  for (int y = -1; y <= inside.y; ++y) {
    for (int x = -1; x <= inside.x; ++x) {
      if (x >= 0 && y >= 0 && x < inside.x && y < inside.y) continue;
      const Rect area{line({x, y}), line({x + 1, y + 1})};
      const glm::ivec2 first = glm::ivec2((area.min - extent.min) / overview.spacing) + outland.margin - 1;
      const glm::ivec2 last = glm::ivec2((area.max - extent.min) / overview.spacing) + outland.margin + 1;
      double highest = world_.lowest;
      for (int j = std::max(first.y, 0); j <= std::min(last.y, overview.heights.height() - 1); ++j) {
        for (int i = std::max(first.x, 0); i <= std::min(last.x, overview.heights.width() - 1); ++i)
          highest = std::max<double>(highest, overview.heights(i, j));
      }
      if (!world_.sea_colour || highest > world_.lowest)
        tiles_.push_back({{{area.min, world_.lowest}, {area.max, highest}}});
    }
  }
}

// Without depth, the far must be drawn before the near (the painter's algorithm): tiles, and the cells in each.
void OutlandPass::plan(const Frame& frame) {
  if (survey_.valid() && (frame.is_still || survey_.wait_for(std::chrono::seconds(0)) == std::future_status::ready))
    collect_survey();
  const glm::dvec2 eye = frame.camera().pose.position;
  for (Tile& tile : tiles_) tile.distance = glm::distance(tile.bounds.footprint().centre(), eye);
  std::sort(tiles_.begin(), tiles_.end(), [](const Tile& a, const Tile& b) {
    return std::tie(b.distance, a.bounds.min.x, a.bounds.min.y) < std::tie(a.distance, b.bounds.min.x, b.bounds.min.y);
  });
  seen_areas_.clear();
  for (const Tile& tile : tiles_) {
    if (!frame.culler.sees(frame.culler.from_eye(tile.bounds))) continue;
    glm::vec2 from = glm::dvec2(tile.bounds.min) - world_.layout.origin;
    glm::vec2 to = glm::dvec2(tile.bounds.max) - world_.layout.origin;
    for (int axis = 0; axis < 2; ++axis) {
      if (eye[axis] < tile.bounds.centre()[axis]) std::swap(from[axis], to[axis]);
    }
    seen_areas_.emplace_back(from, to);
  }
}

void OutlandPass::draw(Stage /*stage*/, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  if (seen_areas_.empty() || !frame.view.is_shaded() || frame.camera().orthographic_height || frame.uniforms.fog > 0)
    return;
  const gl::Program& program = variants_.get();
  device.use(program, {.depth = gl::Depth::kNearerOrEqual, .writes_depth = false, .blend = gl::Blend::kAlpha});
  program.set("far_depth", frame.depth.far_plane());
  program.set("map_layout", map_layout_);
  program.set("cells", cells_);
  program.set("lowest", static_cast<float>(world_.lowest));
  gl::bind(kOutlandHeights, GL_TEXTURE_2D, heights_);
  gl::bind(kOutlandColours, GL_TEXTURE_2D, colour_);
  gl::bind(kOutlandNormals, GL_TEXTURE_2D, normal_map_);
  glBindVertexArray(no_attributes_.id());
  const int with_rim = cells_ + 2;
  for (std::span<const glm::vec4> rest = seen_areas_; !rest.empty();) {
    const int count = std::min(static_cast<int>(rest.size()), kTilesPerDraw);
    program.set("areas", rest.first(count));
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 2 * (with_rim + 1), with_rim * count);
    ++stats.draws;
    stats.triangles += size_t{2} * with_rim * with_rim * count;
    rest = rest.subspan(count);
  }
}

}  // namespace overland
