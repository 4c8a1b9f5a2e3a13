#pragma once

#include "engine/chunk/chunk.h"
#include "engine/chunk/prelight.h"

namespace overland {

class Source;

/// Choices that change how chunks look, but never their shape.
struct PaintOptions {
  bool layers = true;
  bool coarse_weights =
      false;          ///< at every other sample, which does where the layers' own heights decide their borders
  bool props = true;  ///< plants and buildings
  int overlay = -1;
  std::optional<glm::vec3> sun{};  ///< towards it, if hills are to cast shadows
  bool building_shadows = false;   ///< whether theirs are baked too
  /// If set, the light is baked into the colour map in place of a normal map. That halves the texture reads, but leaves
  /// no room for open water or for tiles. Such a map has no mip levels, which cost a software renderer as much again:
  /// the chunk tree stands in for them.
  std::optional<Prelight> prelight{};
  const ModelLibrary* models = nullptr;  ///< without it, there are no objects
  uint32_t hidden_kinds = 0;             ///< of objects, a bit for each
  bool object_shadows = false;           ///< whether theirs are baked
  bool nature = false;                   ///< see `GroundArt::takes_nature`

  bool operator==(const PaintOptions&) const = default;
};

struct BuiltChunk {
  Chunk chunk;
  ChunkImages images;
};

BuiltChunk build_chunk(const Source& source, ChunkKey key, const PaintOptions& options);

/// A stand-in from every fourth of the chunk's samples, with no props. See `SurfaceKinds::sketches`.
BuiltChunk sketch_chunk(const Source& source, ChunkKey key, PaintOptions options);

/// As the source paints it, without all the rest of building a chunk.
Surface surface_of(const Source& source, ChunkKey key);

/// Whether the chunk lies in the world and has any ground.
bool chunk_exists(const Source& source, ChunkKey key);

}  // namespace overland
