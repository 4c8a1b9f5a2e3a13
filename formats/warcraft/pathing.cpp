#include "formats/warcraft/pathing.h"

#include <fmt/core.h>

namespace overland::warcraft {

Grid<uint8_t> decode_pathing(ByteSpan bytes, std::string_view file, int tiles_east, int tiles_north) {
  ByteReader reader(bytes, file);
  if (reader.chars(4) != "MP3W") reader.fail("is not a pathing map");
  reader.skip(4);
  const int width = reader.i32();
  const int height = reader.i32();
  if (width != tiles_east * kPathingCellsPerTile || height != tiles_north * kPathingCellsPerTile) {
    reader.fail(fmt::format("has {} x {} cells, which does not fit the terrain", width, height));
  }
  const ByteSpan stored = reader.bytes(reader.expect(static_cast<uint64_t>(width) * height, 1, "cells"));
  Grid<uint8_t> cells(width, height);
  std::copy(stored.begin(), stored.end(), cells.values().begin());
  return cells;
}

}  // namespace overland::warcraft
