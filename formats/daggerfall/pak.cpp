#include "formats/daggerfall/pak.h"

#include <fmt/core.h>

namespace overland::daggerfall {

Grid<uint8_t> decode_pak(ByteSpan bytes, std::string_view file, int width, int height) {
  ByteReader row_offsets(bytes, file);
  row_offsets.expect(height, sizeof(uint32_t), "row positions");
  Grid<uint8_t> values(width, height);
  for (int y = 0; y < height; ++y) {
    ByteReader runs = row_offsets.at(row_offsets.u32());
    for (int x = -1; x < width;) {
      const int count = runs.u16();
      const uint8_t value = runs.u8();
      if (count == 0 || count > width - x) {
        runs.fail(fmt::format("row {} has a run of {} where 1 to {} fit; it is not a PAK file for this map", y, count,
                              width - x));
      }
      std::fill(values.row(y).begin() + std::max(x, 0), values.row(y).begin() + x + count, value);
      x += count;
    }
  }
  return values;
}

}  // namespace overland::daggerfall
