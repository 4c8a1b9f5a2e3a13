#include "engine/render/store/map_pool.h"

#include <algorithm>
#include <bit>

#include "engine/chunk/ground_mesh.h"
#include "engine/render/frame/variants.h"
#include "engine/render/gl/caps.h"

namespace overland {
namespace {

/// By `MapKind`.
constexpr std::array kMapNames{"chunk colours", "chunk normals", "chunk tiles",
                               "chunk tints",   "chunk weights", "chunk water"};
static_assert(kMapNames.size() == kMapKinds);

/// Pages double in size, from this share of the largest.
constexpr int kLargestPerFirstPage = 8;

template <typename Texel>
MapShape shape_of(std::span<const Grid<Texel>> maps, bool are_mip_levels) {
  if (maps.empty() || maps[0].empty()) return {};
  const auto count = static_cast<int>(maps.size());
  return {{maps[0].width(), maps[0].height()}, are_mip_levels ? count : 1, are_mip_levels ? 1 : count};
}

/// Calls `visit(kind, maps, are_mip_levels)` for every kind.
template <typename Visit>
void for_each_map(const ChunkImages& images, const Visit& visit) {
  visit(kColourMap, std::span(images.colour), true);
  visit(kNormalMap, std::span(images.normal_map), true);
  visit(kTileMap, std::span(images.tiles), false);
  visit(kTintMap, std::span(&images.tint, 1), false);
  visit(kWeightMap, std::span(images.layer_weights), false);
  visit(kWaterMap, std::span(&images.water_colour, 1), false);
}

struct TexelFormat {
  GLint inside;
  GLenum channels;
  GLenum type;
};

/// Tiles are integers: an index that passed through a float could come back as its neighbour.
TexelFormat format_of(int kind) {
  if (kind == kTileMap) return {GL_R16UI, GL_RED_INTEGER, GL_UNSIGNED_SHORT};
  return {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE};
}

}  // namespace

std::vector<std::string> MapPage::shader_constants() {
  return {shader_constant("MOST_SLOTS", kMostSlots),
          shader_constant("SLOT_MASK", static_cast<int>(GroundVertex::kSlotMask))};
}

void MapPage::set_uniforms(const gl::Program& program, MapKind read) const {
  program.set("chunks", std::span(uniforms).first(size_t{2} * std::bit_width(taken)));
  program.set("map_side", static_cast<float>(shapes[read].size.x));
}

void MapPool::Slot::store_edge_normals(Side side, std::span<const Rgba> texels) const {
  const auto length = static_cast<GLsizei>(texels.size());
  const bool runs_north = axis_along(side) == 1;
  page_.bind(kNormalMap);
  glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, side == kEast ? length - 1 : 0, side == kNorth ? length - 1 : 0, index_,
                  runs_north ? 1 : length, runs_north ? length : 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels.data());
}

MapPool::MapPool(const gl::Sampling& sampling, int most_slots)
    : sampling_(sampling),
      most_slots_(std::clamp(most_slots, 1, MapPage::kMostSlots)),
      most_layers_(gl::caps().most_layers) {}

MapPool::Slot MapPool::store(const ChunkImages& images) {
  MapPage like;
  like.has_walls = images.has_walls;
  for_each_map(images, [&](MapKind kind, auto maps, bool are_mip_levels) {
    like.shapes[kind] = shape_of(maps, are_mip_levels);
  });
  MapPage& page = page_with_room(like);
  const int slot = std::countr_one(page.taken);
  for_each_map(images, [&](MapKind kind, auto maps, bool are_mip_levels) {
    if (!page.has(kind)) return;
    page.bind(kind);
    for (int i = 0; i < std::ssize(maps); ++i) {
      glTexSubImage3D(GL_TEXTURE_2D_ARRAY, are_mip_levels ? i : 0, 0, 0,
                      slot * page.shapes[kind].layers + (are_mip_levels ? 0 : i), maps[i].width(), maps[i].height(), 1,
                      format_of(kind).channels, format_of(kind).type, maps[i].values().data());
    }
  });
  return {page, slot};
}

/// The oldest pages are filled first, so that the others drain and can be freed.
MapPage& MapPool::page_with_room(const MapPage& like) {
  const auto has_drained = [](const std::unique_ptr<MapPage>& page) { return page->taken == 0; };
  if (std::count_if(pages_.begin(), pages_.end(), has_drained) > 1) std::erase_if(pages_, has_drained);
  int slots_of_shape = 0;
  for (const std::unique_ptr<MapPage>& page : pages_) {
    if (page->shapes != like.shapes || page->has_walls != like.has_walls) continue;
    if (std::popcount(page->taken) < page->slots) return *page;
    slots_of_shape += page->slots;
  }
  MapPage& page = *pages_.emplace_back(std::make_unique<MapPage>());
  page.shapes = like.shapes;
  page.has_walls = like.has_walls;
  page.number = pages_made_++;
  page.slots = std::clamp(slots_of_shape, std::max(most_slots_ / kLargestPerFirstPage, 1), most_slots_);
  for (const MapShape& shape : page.shapes) page.slots = std::min(page.slots, most_layers_ / std::max(shape.layers, 1));
  allocate(page);
  return page;
}

void MapPool::allocate(MapPage& page) const {
  for (int kind = 0; kind < kMapKinds; ++kind) {
    const auto [size, levels, layers] = page.shapes.at(kind);
    if (layers == 0) continue;
    const gl::Sampling sampling =
        levels > 1 ? sampling_ : gl::Sampling{.minify = kind == kTileMap ? GL_NEAREST : GL_LINEAR};
    gl::configure(GL_TEXTURE_2D_ARRAY, page.arrays.at(kind), levels, sampling, kMapNames.at(kind));
    const TexelFormat format = format_of(kind);
    for (int level = 0; level < levels; ++level)
      glTexImage3D(GL_TEXTURE_2D_ARRAY, level, format.inside, size.x >> level, size.y >> level, layers * page.slots, 0,
                   format.channels, format.type, nullptr);
  }
}

}  // namespace overland
