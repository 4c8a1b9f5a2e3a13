#include "formats/daggerfall/woods.h"

#include <algorithm>

#include "formats/limits.h"

namespace overland::daggerfall {
namespace {

constexpr size_t kElevationOffsetAt = 28;
constexpr size_t kCellTableAt = 144;
constexpr uint32_t kControlInCell = 22;

}  // namespace

bool is_woods(ByteSpan start) {
  if (start.size() < 3 * sizeof(uint32_t)) return false;
  ByteReader header(start, {});
  const uint32_t table_bytes = header.u32();
  const uint32_t width = header.u32();
  const uint32_t height = header.u32();
  return std::min(width, height) >= 1 && std::max(width, height) <= limits::kDaggerfallMapSide &&
         table_bytes == 4 * width * height;
}

Woods decode_woods(ByteSpan bytes, std::string_view file) {
  const ByteReader whole(bytes, file);
  if (!is_woods(bytes)) whole.fail("is not Daggerfall's WOODS.WLD: its header does not describe a map");
  const int width = whole.at(4).i32();
  const int height = whole.at(8).i32();
  ByteReader table = whole.at(kCellTableAt);
  const size_t pixels = table.expect(static_cast<uint64_t>(width) * height, sizeof(uint32_t), "cell positions");

  Woods woods;
  woods.elevation_offset = whole.at(kElevationOffsetAt).u32();
  ByteReader elevations = whole.at(woods.elevation_offset);
  const ByteSpan stored = elevations.bytes(elevations.expect(pixels, 1, "elevations"));
  woods.elevation = {width, height};
  std::copy(stored.begin(), stored.end(), woods.elevation.values().begin());

  woods.control = {width, height};
  woods.control_offsets = {width, height};
  for (size_t pixel = 0; pixel < pixels; ++pixel) {
    ByteReader cell = whole.at(table.u32());
    cell.skip(kControlInCell);
    woods.control_offsets.values()[pixel] = static_cast<uint32_t>(cell.position());
    ControlHeights& control = woods.control.values()[pixel];
    std::memcpy(control.data(), cell.bytes(control.size()).data(), control.size());
  }
  return woods;
}

}  // namespace overland::daggerfall
