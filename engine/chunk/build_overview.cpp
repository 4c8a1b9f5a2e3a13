#include "engine/chunk/build_overview.h"

#include "engine/chunk/build_chunk.h"

namespace overland {

Overview build_overview(const Source& source, int most_chunks) {
  const Layout& layout = source.world().layout;
  const auto chunks_at = [&](int level) { return (layout.cells - 1) / layout.span(level) + 1; };
  int level = layout.root().level;
  while (layout.samples_of({level, 0, 0}).stride > 1 && chunks_at(level - 1).x * chunks_at(level - 1).y <= most_chunks)
    --level;
  const int stride = layout.samples_of({level, 0, 0}).stride;
  const glm::ivec2 size = (layout.cells - 1) / stride + 2;
  Overview overview{layout.cell_size() * static_cast<double>(stride),
                    {size.x, size.y},
                    {size.x, size.y, kTransparent},
                    {size.x, size.y}};
  for (int i = 0; i < chunks_at(level).x * chunks_at(level).y; ++i) {
    const ChunkKey key{level, i % chunks_at(level).x, i / chunks_at(level).x};
    if (!chunk_exists(source, key)) continue;
    const BuiltChunk built = build_chunk(source, key, {.layers = false, .props = false});
    const glm::ivec2 first = built.chunk.grid.first / stride;
    const glm::ivec2 count = glm::min(built.chunk.grid.count, size - first);
    for (int y = 0; y < count.y; ++y) {
      std::copy_n(&built.chunk.heights(0, y), count.x, &overview.heights(first.x, first.y + y));
      std::copy_n(&built.images.colour[0](0, y), count.x, &overview.colour(first.x, first.y + y));
      std::copy_n(&built.images.normal_map[0](0, y), count.x, &overview.normal_map(first.x, first.y + y));
    }
  }
  return overview;
}

}  // namespace overland
