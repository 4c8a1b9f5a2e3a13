#include "formats/warcraft/regions.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/text.h"
#include "formats/warcraft/placements.h"

namespace overland::warcraft {
namespace {

constexpr size_t kMostBytesAfterRegions = 7;

size_t read_count(ByteReader& reader, size_t least_bytes, const char* items) {
  const size_t count = reader.expect(reader.u32(), least_bytes, items);
  if (count > limits::kWarcraftRegions)
    reader.fail(fmt::format("has more than {} {}", grouped(limits::kWarcraftRegions), items));
  return count;
}

void read_numbers(ByteReader& reader, std::initializer_list<float*> numbers, const char* what) {
  for (float* number : numbers) *number = std::clamp(reader.finite_f32(what), -kNowhere, kNowhere);
}

void check_end(const ByteReader& reader, const char* items) {
  if (reader.remaining() > kMostBytesAfterRegions)
    reader.fail(fmt::format("goes on after its {}; its layout is not the known one", items));
}

std::vector<MapCamera> read_cameras(ByteReader reader, int version, bool has_local_angles) {
  std::vector<MapCamera> cameras(read_count(reader, 41, "cameras"));
  for (MapCamera& each : cameras) {
    read_numbers(
        reader, {&each.target_x, &each.target_y, &each.z_offset, &each.rotation, &each.angle_of_attack, &each.distance},
        "a camera");
    reader.skip(4);
    read_numbers(reader, {&each.field_of_view}, "a camera");
    reader.skip(8 + (has_local_angles ? 12 : 0) + (version >= 3 ? 12 : 0));
    each.name = reader.terminated_text();
    reader.skip(version >= 3 ? 4 : 0);
  }
  check_end(reader, "cameras");
  return cameras;
}

/// Floats that were read as text show as control characters or as bytes that are not UTF-8.
size_t count_odd_names(const std::vector<MapCamera>& cameras) {
  return std::count_if(cameras.begin(), cameras.end(), [](const MapCamera& camera) {
    return camera.name.empty() || !is_utf8(camera.name) ||
           std::any_of(camera.name.begin(), camera.name.end(), [](uint8_t byte) { return byte < ' '; });
  });
}

}  // namespace

std::vector<Region> decode_regions(ByteSpan bytes, std::string_view file) {
  ByteReader reader(bytes, file);
  const int version = reader.i32();
  std::vector<Region> regions(read_count(reader, 21, "regions"));
  if (!regions.empty() && version != 5 && version != 7)
    reader.fail(fmt::format("is version {}; 5 and 7 are known", version));
  for (Region& region : regions) {
    read_numbers(reader, {&region.left, &region.bottom, &region.right, &region.top}, "a region's edge");
    region.name = reader.terminated_text();
    region.serial = reader.i32();
    region.weather = reader.padded_text(4);
    region.sound = reader.terminated_text();
    region.colour = rgb(reader.u32());
    reader.skip(version >= 7 ? 8 : 0);
  }
  check_end(reader, "regions");
  return regions;
}

std::vector<MapCamera> decode_cameras(ByteSpan bytes, std::string_view file, bool expects_local_angles) {
  ByteReader reader(bytes, file);
  const int version = reader.i32();
  if (version != 0 && version != 3) reader.fail(fmt::format("is version {}; 0 and 3 are known", version));
  if (version == 3) return read_cameras(reader, version, true);
  std::vector<MapCamera> other;
  Warnings other_faults;
  warn_on_error(other_faults, [&] { other = read_cameras(reader, version, !expects_local_angles); });
  try {
    std::vector<MapCamera> expected = read_cameras(reader, version, expects_local_angles);
    return other_faults.empty() && count_odd_names(other) < count_odd_names(expected) ? other : expected;
  } catch (const InputError&) {
    if (other_faults.empty()) return other;
    throw;
  }
}

}  // namespace overland::warcraft
