#pragma once

#include <memory>

#include "engine/chunk/chunk.h"
#include "engine/render/gl/gl_objects.h"
#include "engine/render/gl/program.h"

namespace overland {

/// A chunk's maps. Each is bound to the texture unit of its number.
enum MapKind : uint8_t { kColourMap, kNormalMap, kTileMap, kTintMap, kWeightMap, kWaterMap, kMapKinds };

struct MapShape {
  glm::ivec2 size{0};
  int levels = 0;
  int layers = 0;  ///< for one chunk; 0 if it has no such map

  bool operator==(const MapShape&) const = default;
};

/// Texture arrays that hold the maps of several chunks of one shape. One call can draw all those chunks.
struct MapPage {
  static constexpr int kMostSlots = 64;

  std::array<MapShape, kMapKinds> shapes;
  bool has_walls = false;  ///< as the last layer of tiles
  std::array<gl::Texture, kMapKinds> arrays;
  /// Two for each slot: `chunks` in terrain.vert.
  std::array<glm::vec4, size_t{2} * kMostSlots> uniforms{};
  int slots = 0;
  uint64_t taken = 0;  ///< a bit for each slot
  int number = 0;      ///< tells it from other pages

  [[nodiscard]] bool has(MapKind kind) const { return shapes[kind].layers > 0; }
  [[nodiscard]] int stack_depth() const { return shapes[kTileMap].layers - (has_walls ? 1 : 0); }
  void bind(MapKind kind) const { gl::bind(kind, GL_TEXTURE_2D_ARRAY, arrays[kind]); }
  /// These two are for terrain.vert. `read` is the map whose size it goes by.
  static std::vector<std::string> shader_constants();
  void set_uniforms(const gl::Program& program, MapKind read) const;
};

class MapPool {
 public:
  /// A chunk's place in a page, which it gives back when it goes. The pool must outlive it.
  class Slot {
   public:
    Slot(MapPage& page, int index) : page_(page), index_(index) { page.taken |= uint64_t{1} << index; }
    Slot(const Slot&) = delete;
    Slot& operator=(const Slot&) = delete;
    ~Slot() { page_.taken &= ~(uint64_t{1} << index_); }

    [[nodiscard]] MapPage& page() const { return page_; }
    [[nodiscard]] int index() const { return index_; }
    [[nodiscard]] std::span<glm::vec4, 2> uniforms() const {
      return std::span(page_.uniforms).subspan(size_t{2} * index_).first<2>();
    }
    void store_edge_normals(Side side, std::span<const Rgba> texels) const;

   private:
    MapPage& page_;
    int index_;
  };

  /// `sampling` is for maps with mip levels. Larger pages save calls, and leave more memory unused.
  MapPool(const gl::Sampling& sampling, int most_slots);

  Slot store(const ChunkImages& images);

 private:
  MapPage& page_with_room(const MapPage& like);
  void allocate(MapPage& page) const;

  gl::Sampling sampling_;
  int most_slots_;
  int most_layers_;
  std::vector<std::unique_ptr<MapPage>> pages_;
  int pages_made_ = 0;
};

}  // namespace overland
