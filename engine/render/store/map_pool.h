#pragma once

#include <array>
#include <bitset>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include <glm/vec4.hpp>

#include "engine/chunk/chunk.h"
#include "engine/render/draw_stats.h"
#include "engine/render/gl/staging.h"
#include "engine/render/gl/upload_blocks.h"

namespace overland {

/// A chunk's maps. Each is bound to the texture unit of its number.
enum MapKind : uint8_t {
  kGroundMap,  ///< its colour map, and in the next layer its normal map, unless its light is baked
  kTileMap,
  kTintMap,
  kWeightMap,
  kWaterMap,
  kMapKinds,
};

struct MapShape {
  glm::ivec2 size{0};
  int levels = 0;
  int layers = 0;  ///< for one chunk; 0 if it has no such map

  bool operator==(const MapShape&) const = default;
};

/// What the chunks of a page have in common.
struct PageForm {
  std::array<MapShape, kMapKinds> shapes{};
  bool has_walls = false;  ///< as the last layer of tiles
  /// Drivers pad a side of 129 texels to 160, and its mip levels likewise. So the maps of a chunk that skips samples
  /// anyway skip their middle row and column too.
  bool is_folded = false;

  bool operator==(const PageForm&) const = default;
};

/// Texture arrays that hold the maps of several chunks. One call can draw all those chunks.
struct MapPage : PageForm {
  static constexpr int kMostSlots = 128;

  /// The uniform block of page.glsl, which explains the fields.
  struct Table {
    struct Chunk {
      glm::vec4 place;
      glm::vec4 layers;
      glm::vec4 change;
    };

    float map_cells = 1;
    float map_side = 1;
    int stack_depth = 0;
    int wall_layer = 0;
    int cells_log = 0;
    int weight_side = 0;
    alignas(16) std::array<Chunk, kMostSlots> chunks{};
  };

  std::array<gl::Texture, kMapKinds> arrays;
  StreamBuffer table_buffer;
  int stale_slots = 0;  ///< the table has changed before this one
  int slots = 0;
  std::bitset<kMostSlots> taken;
  int chunks = 0;
  int number = 0;  ///< tells it from other pages
  Table table;

  [[nodiscard]] bool has(MapKind kind) const { return shapes[kind].layers > 0; }
  [[nodiscard]] bool is_prelit() const { return shapes[kGroundMap].layers == 1; }
  void bind(MapKind kind) const { gl::bind(kind, GL_TEXTURE_2D_ARRAY, arrays[kind]); }
  void bind_table() const;
  /// For page.glsl.
  static std::vector<std::string> shader_constants();
};

class MapPool {
 public:
  /// A chunk's place in a page, which it gives back when it goes. The pool must outlive it.
  class Slot {
   public:
    Slot(MapPage& page, int index) : page_(page), index_(index) {
      page.taken[index] = true;
      ++page.chunks;
    }
    Slot(const Slot&) = delete;
    Slot& operator=(const Slot&) = delete;
    ~Slot() {
      page_.taken[index_] = false;
      --page_.chunks;
    }

    [[nodiscard]] const MapPage& page() const { return page_; }
    [[nodiscard]] int index() const { return index_; }
    [[nodiscard]] const MapPage::Table::Chunk& entry() const { return page_.table.chunks[index_]; }
    [[nodiscard]] MapPage::Table::Chunk& entry_to_change() const;
    void store_edge_normals(UploadRing& ring, Side side, std::span<const Rgba> texels) const;

   private:
    MapPage& page_;
    int index_;
  };

  /// `sampling` is for maps with mip levels. Larger pages save calls, and leave more memory unused.
  MapPool(Staging& staging, bool is_mapped, const gl::Sampling& sampling, int most_slots);

  /// On any thread: writes the maps where the GPU can fetch them, if there is room, which spares `store` the copying.
  void stage(const ChunkOutline& chunk, ChunkImages& images);
  Slot store(const ChunkOutline& chunk, ChunkImages& images);
  /// After a round of uploads, and before what has changed is drawn.
  void send_tables(DrawStats& stats);
  void free_drained_pages();

 private:
  MapPage& page_with_room(const PageForm& form);
  void allocate(MapPage& page) const;

  Staging& staging_;
  UploadBlocks blocks_;
  gl::Sampling sampling_;
  int most_slots_;
  std::vector<std::unique_ptr<MapPage>> pages_;
  int pages_made_ = 0;
};

}  // namespace overland
