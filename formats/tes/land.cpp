#include "formats/tes/land.h"

#include <cmath>

#include <fmt/core.h>

#include "formats/tes/records.h"

namespace overland::tes {
namespace {

constexpr float kHeightStep = 8;
constexpr float kLargestOffset = 1e6F;
constexpr size_t kMaxLayersInQuadrant = 64;

/// Each height is a step from the one to its west; those in the first column, from the one to the south.
void read_heights(ByteReader data, int side, Land& land) {
  float row_start = data.finite_f32("a cell's height");
  if (std::abs(row_start) > kLargestOffset) data.fail("a cell's height is absurdly large");
  const ByteSpan deltas = data.bytes(static_cast<uint64_t>(side) * side);
  land.heights = {side, side};
  land.deltas = {side, side};
  std::memcpy(land.deltas.values().data(), deltas.data(), deltas.size());
  for (int row = 0; row < side; ++row) {
    float steps = row_start;
    for (int column = 0; column < side; ++column)
      land.heights(column, row) = (steps += land.deltas(column, row)) * kHeightStep;
    row_start += land.deltas(0, row);
  }
}

template <typename T>
Grid<T> read_triples(ByteReader data, int side) {
  Grid<T> grid(side, side);
  const ByteSpan bytes = data.bytes(3 * grid.values().size());
  for (size_t i = 0; i < grid.values().size(); ++i)
    std::memcpy(static_cast<void*>(&grid.values()[i]), &bytes[3 * i], 3);
  return grid;
}

void read_opacities(ByteReader data, AlphaLayer& layer) {
  constexpr size_t kEntryBytes = 8;
  layer.opacities.reserve(data.size() / kEntryBytes);
  while (data.remaining() >= kEntryBytes) {
    const uint16_t position = data.u16();
    data.skip(2);
    const float value = data.f32();
    if (position < kQuadrantSide * kQuadrantSide && value > 0)
      layer.opacities.push_back({position, std::min(value, 1.0F)});
  }
}

}  // namespace

Land decode_land(ByteSpan body, std::string_view file, bool is_morrowind) {
  const int side = land_side(is_morrowind);
  Land land;
  AlphaLayer* latest = nullptr;
  Subrecords fields(body, file, is_morrowind);
  while (std::optional<Subrecord> field = fields.next()) {
    ByteReader& data = field->data;
    if (field->type == "VHGT") {
      read_heights(data, side, land);
      land.deltas_offset = field->offset + sizeof(float);
    } else if (field->type == "VNML") {
      land.normals = read_triples<Normal>(data, side);
      land.normals_offset = field->offset;
    } else if (field->type == "VCLR") {
      land.colours = read_triples<Rgba>(data, side);
      land.colours_offset = field->offset;
    } else if (field->type == "BTXT" || field->type == "ATXT") {
      const uint32_t texture = data.u32();
      const uint8_t number = data.u8();
      if (number >= land.quadrants.size())
        data.fail(fmt::format("a layer is in quadrant {}; there are 0 to 3", number));
      Quadrant& quadrant = land.quadrants.at(number);
      if (quadrant.layers.size() == kMaxLayersInQuadrant)
        data.fail(fmt::format("a quadrant has more than {} layers", kMaxLayersInQuadrant));
      if (field->type == "BTXT") quadrant.base = texture;
      latest = field->type == "ATXT" ? &quadrant.layers.emplace_back(AlphaLayer{texture, {}}) : nullptr;
    } else if (field->type == "VTXT" && latest != nullptr) {
      read_opacities(data, *latest);
    }
  }
  return land;
}

}  // namespace overland::tes
