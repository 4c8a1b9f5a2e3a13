#include "engine/render/store/map_pool.h"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstring>
#include <utility>

#include "engine/chunk/ground_mesh.h"
#include "engine/render/frame/variants.h"
#include "engine/render/gl/caps.h"

namespace overland {
namespace {

/// By `MapKind`.
constexpr std::array kMapNames{"chunk colours and normals", "chunk tiles", "chunk tints", "chunk weights",
                               "chunk water"};
static_assert(kMapNames.size() == kMapKinds);

/// Pages double in size, from this share of the largest.
constexpr int kLargestPerFirstPage = 4;
constexpr size_t kMostMapLayers = kMaxTileStack + 1;

/// Calls `visit(kind, level, layers)` for each mip level of each kind of map that there is.
template <typename Visit>
void for_each_map(const ChunkImages& images, const Visit& visit) {
  for (size_t level = 0; level < images.colour.size(); ++level) {
    const bool has_normals = !images.normal_map.empty();
    const std::array layers{&images.colour[level], has_normals ? &images.normal_map[level] : nullptr};
    visit(kGroundMap, static_cast<int>(level), std::span(layers).first(has_normals ? 2 : 1));
  }
  const auto visit_layers = [&]<typename Texel>(MapKind kind, std::span<const Grid<Texel>> maps) {
    if (maps.empty() || maps[0].empty()) return;
    std::array<const Grid<Texel>*, kMostMapLayers> layers{};
    const size_t count = std::min(maps.size(), layers.size());
    for (size_t i = 0; i < count; ++i) layers.at(i) = &maps[i];
    visit(kind, 0, std::span(std::as_const(layers)).first(count));
  };
  visit_layers(kTileMap, std::span(images.tiles));
  visit_layers(kTintMap, std::span(&images.tint, 1));
  visit_layers(kWeightMap, std::span(images.layer_weights));
  visit_layers(kWaterMap, std::span(images.shores.empty() ? &images.water_colour : &images.shores, 1));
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

/// Copies a row into `length` texels, without its middle one if it has more. Returns their end.
template <typename Texel>
std::byte* copy_folded(std::span<const Texel> row, size_t length, std::byte* out) {
  const size_t half = length / 2;
  std::memcpy(out, row.data(), half * sizeof(Texel));
  std::memcpy(out + half * sizeof(Texel), row.last(length - half).data(), (length - half) * sizeof(Texel));
  return out + length * sizeof(Texel);
}

PageForm form_of(const ChunkOutline& chunk, const ChunkImages& images) {
  PageForm form{.has_walls = images.has_walls,
                .is_folded = chunk.grid.stride > 1 && chunk.grid.count.x > kChunkCells && !images.normal_map.empty()};
  for_each_map(images, [&](MapKind kind, int level, auto layers) {
    const int folded = form.is_folded && kind != kTileMap && layers[0]->width() > kChunkCells ? 1 : 0;
    if (level == 0)
      form.shapes[kind] = {glm::ivec2(layers[0]->width(), layers[0]->height()) - folded, 0,
                           static_cast<int>(layers.size())};
    ++form.shapes[kind].levels;
  });
  return form;
}

/// Of a chunk's layers at one mip level, rounded up to what a driver may ask of the start of the next.
size_t bytes_of(const PageForm& form, MapKind kind, int level) {
  constexpr size_t kAlignment = 256;
  const MapShape& shape = form.shapes[kind];
  const size_t bytes = (kind == kTileMap ? sizeof(TilePicture) : sizeof(Rgba)) * (shape.size.x >> level) *
                       (shape.size.y >> level) * shape.layers;
  return (bytes + kAlignment - 1) / kAlignment * kAlignment;
}

template <typename Texel>
void write_layers(std::span<const Grid<Texel>* const> layers, glm::ivec2 size, std::byte* out) {
  for (const Grid<Texel>* map : layers) {
    if (map->width() == size.x) {
      std::memcpy(out, map->values().data(), map->bytes());
      out += map->bytes();
      continue;
    }
    for (int y = 0; y < size.y; ++y) out = copy_folded(map->row(y < size.y / 2 ? y : y + 1), size.x, out);
  }
}

}  // namespace

std::vector<std::string> MapPage::shader_constants() {
  static_assert(kMostSlots <= GroundVertex::kSlotMask + 1);
  return {shader_constant("MOST_SLOTS", kMostSlots)};
}

void MapPage::bind_table() const { glBindBufferBase(GL_UNIFORM_BUFFER, gl::kPageBinding, table_buffer.id()); }

MapPage::Table::Chunk& MapPool::Slot::entry_to_change() const {
  page_.stale_slots = std::max(page_.stale_slots, index_ + 1);
  return page_.table.chunks[index_];
}

void MapPool::Slot::store_edge_normals(UploadRing& ring, Side side, std::span<const Rgba> texels) const {
  const int length = page_.shapes[kGroundMap].size.x;
  const bool runs_north = axis_along(side) == 1;
  copy_folded(texels, length, ring.take(length * sizeof(Rgba)).data());
  gl::bind_for_filling(GL_TEXTURE_2D_ARRAY, page_.arrays[kGroundMap]);
  glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, side == kEast ? length - 1 : 0, side == kNorth ? length - 1 : 0,
                  2 * index_ + 1, runs_north ? 1 : length, runs_north ? length : 1, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                  ring.bind_as_texels());
  ring.unbind_texels();
}

MapPool::MapPool(Staging& staging, bool is_mapped, const gl::Sampling& sampling, int most_slots)
    : staging_(staging),
      blocks_(is_mapped),
      sampling_(sampling),
      most_slots_(std::clamp(most_slots, 1, MapPage::kMostSlots)) {}

void MapPool::stage(const ChunkOutline& chunk, ChunkImages& images) {
  const PageForm form = form_of(chunk, images);
  size_t bytes = 0;
  for_each_map(images, [&](MapKind kind, int level, auto /*layers*/) { bytes += bytes_of(form, kind, level); });
  const std::shared_ptr<UploadBlocks::Block> block = bytes <= UploadBlocks::kBlockBytes ? blocks_.try_take() : nullptr;
  if (!block) return;
  std::byte* out = block->bytes.data();
  for_each_map(images, [&](MapKind kind, int level, auto layers) {
    write_layers(layers, form.shapes[kind].size >> level, std::exchange(out, out + bytes_of(form, kind, level)));
  });
  images.staged_maps = block;
}

MapPool::Slot MapPool::store(const ChunkOutline& chunk, ChunkImages& images) {
  MapPage& page = page_with_room(form_of(chunk, images));
  int slot = 0;
  while (page.taken[slot]) ++slot;
  UploadRing& ring = staging_.ring();
  const auto block = std::static_pointer_cast<UploadBlocks::Block>(std::exchange(images.staged_maps, nullptr));
  size_t offset = block ? block->offset : 0;
  if (block) glBindBuffer(GL_PIXEL_UNPACK_BUFFER, blocks_.id());
  for_each_map(images, [&](MapKind kind, int level, auto layers) {
    const glm::ivec2 size = page.shapes[kind].size >> level;
    const size_t bytes = bytes_of(page, kind, level);
    if (!block) write_layers(layers, size, ring.take(bytes).data());
    const void* texels = block ? gl::at_byte(std::exchange(offset, offset + bytes)) : ring.bind_as_texels();
    const auto count = static_cast<GLsizei>(layers.size());
    gl::bind_for_filling(GL_TEXTURE_2D_ARRAY, page.arrays[kind]);
    glTexSubImage3D(GL_TEXTURE_2D_ARRAY, level, 0, 0, slot * count, size.x, size.y, count, format_of(kind).channels,
                    format_of(kind).type, texels);
  });
  ring.unbind_texels();
  if (block) {
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    blocks_.retire(block);
  }
  return {page, slot};
}

void MapPool::send_tables(DrawStats& stats) {
  blocks_.recycle();
  for (const std::unique_ptr<MapPage>& page : pages_) {
    if (page->stale_slots == 0) continue;
    const size_t bytes =
        offsetof(MapPage::Table, chunks) + sizeof(MapPage::Table::Chunk) * std::exchange(page->stale_slots, 0);
    stats.uploaded_bytes += page->table_buffer.fill(staging_, std::as_bytes(std::span(&page->table, 1)).first(bytes));
  }
}

void MapPool::free_drained_pages() {
  std::erase_if(pages_, [](const std::unique_ptr<MapPage>& page) { return page->chunks == 0; });
}

/// The largest pages are filled first, and of those the oldest, so that the others drain and can be freed.
MapPage& MapPool::page_with_room(const PageForm& form) {
  if (std::count_if(pages_.begin(), pages_.end(), [](const auto& page) { return page->chunks == 0; }) > 1)
    free_drained_pages();
  int largest = 0;
  MapPage* roomy = nullptr;
  for (const std::unique_ptr<MapPage>& page : pages_) {
    if (static_cast<const PageForm&>(*page) != form) continue;
    largest = std::max(largest, page->slots);
    if ((roomy == nullptr || page->slots > roomy->slots) && page->chunks < page->slots) roomy = page.get();
  }
  if (roomy != nullptr) return *roomy;
  auto page = std::make_unique<MapPage>();
  static_cast<PageForm&>(*page) = form;
  page->number = pages_made_++;
  page->slots = std::clamp(2 * largest, std::max(most_slots_ / kLargestPerFirstPage, 1), most_slots_);
  for (const MapShape& shape : form.shapes)
    page->slots = std::min(page->slots, gl::caps().most_layers / std::max(shape.layers, 1));
  allocate(*page);
  return *pages_.emplace_back(std::move(page));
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
  gl::check_memory("the ground's maps");
  page.table_buffer.reserve(sizeof(MapPage::Table));
  const int side = page.shapes[kGroundMap].size.x;
  page.table.map_side = static_cast<float>(side);
  page.table.map_cells = static_cast<float>(page.is_folded ? side : side - 1);
  page.table.weight_side = page.shapes[kWeightMap].size.x;
  page.table.cells_log = std::countr_zero(static_cast<unsigned>(page.table.map_cells));
  page.table.stack_depth = page.shapes[kTileMap].layers - (page.has_walls ? 1 : 0);
  page.table.wall_layer = page.has_walls ? page.table.stack_depth : 0;
}

}  // namespace overland
