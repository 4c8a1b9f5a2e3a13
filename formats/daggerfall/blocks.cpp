#include "formats/daggerfall/blocks.h"

#include <cmath>
#include <numbers>

#include "formats/input_error.h"
#include "formats/text/text.h"

namespace overland::daggerfall {
namespace {

constexpr size_t kPlacementsAt = 3;
constexpr size_t kPlacementBytes = 20;
constexpr size_t kBuildingSizesAt = 1603;
constexpr size_t kTilesAt = 1739;
constexpr size_t kBuildingsAt = 6776;
constexpr int kMostBuildings = 32;
constexpr size_t kPartHeadBytes = 17;
constexpr size_t kModelBytes = 66;
constexpr size_t kFlatBytes = 17;
constexpr int kMarkerArchive = 199;
/// Units by which loose things stand lower than they are stored.
constexpr float kLooseModelDrop = 4;
constexpr float kLooseFlatDrop = 6;

template <typename T>
void read_grid(ByteReader& reader, Grid<T>& grid) {
  for (T& value : grid.values()) value = T{reader.u8()};
}

Point read_point(ByteReader reader) {
  const std::array stored{reader.i32(), reader.i32(), reader.i32()};
  return {static_cast<float>(stored[0]), static_cast<float>(stored[2]), -static_cast<float>(stored[1])};
}

/// Where a list of models and flats has its origin.
struct Frame {
  Point origin;
  uint32_t angle = 0;

  [[nodiscard]] Point place(Point local) const {
    const double radians = 2 * std::numbers::pi * (angle % kTurnSteps) / kTurnSteps;
    const auto along = [&](double x, double y) { return static_cast<float>(local[0] * x + local[1] * y); };
    return {origin[0] + along(std::cos(radians), -std::sin(radians)),
            origin[1] + along(std::sin(radians), std::cos(radians)), origin[2] + local[2]};
  }
};

void read_models(ByteReader& list, int count, size_t list_offset, const Frame& frame, int building, Block& block) {
  for (int i = 0; i < count; ++i) {
    const size_t offset = list_offset + list.position();
    ByteReader model = list.slice(kModelBytes);
    const uint32_t hundreds = model.u16();
    block.models.push_back({.id = 100 * hundreds + model.u8(),
                            .position = frame.place(read_point(model.at(36))),
                            .angle = static_cast<int>((frame.angle + model.at(52).u16()) % kTurnSteps),
                            .building = building,
                            .is_house = building >= 0 && i == 0,
                            .offset = offset});
  }
}

void read_flats(ByteReader& list, int count, size_t list_offset, const Frame& frame, Block& block) {
  for (int i = 0; i < count; ++i) {
    const size_t offset = list_offset + list.position();
    const ByteReader flat = list.slice(kFlatBytes);
    const PictureId picture = PictureId::unpack(flat.at(12).u16());
    if (picture.archive != kMarkerArchive) block.flats.push_back({picture, frame.place(read_point(flat)), offset});
  }
}

void read_things(const ByteReader& whole, size_t offset, Block& block) {
  const int buildings = whole.at(0).u8();
  if (buildings > kMostBuildings) whole.fail("states more than 32 buildings");
  ByteReader rest = whole.at(kBuildingsAt);
  ByteReader sizes = whole.at(kBuildingSizesAt);
  for (int building = 0; building < buildings; ++building) {
    ByteReader placement = whole.at(kPlacementsAt + kPlacementBytes * building + 8);
    const std::array place{placement.i32(), placement.i32()};
    const Frame frame{{static_cast<float>(place[0]), kBlockUnits - static_cast<float>(place[1]), 0}, placement.u32()};
    const size_t part_offset = offset + rest.position();
    ByteReader part = rest.slice(sizes.u32());
    const ByteSpan counts = part.bytes(kPartHeadBytes);
    read_models(part, counts[0], part_offset, frame, building, block);
  }
  read_models(rest, whole.at(1).u8(), offset, {{0, kBlockUnits, -kLooseModelDrop}}, -1, block);
  read_flats(rest, whole.at(2).u8(), offset, {{0, kBlockUnits, -kLooseFlatDrop}}, block);
}

Block decode_block(const BsaRecord& record, std::string_view file) {
  Block block{.name = record.name, .tiles_offset = record.offset + kTilesAt};
  ByteReader reader = ByteReader(record.bytes, file).at(kTilesAt);
  read_grid(reader, block.tiles);
  read_grid(reader, block.scenery);
  read_grid(reader, block.automap);
  try {
    const std::string name = std::string(file) + ": " + to_utf8(record.name);
    read_things(ByteReader(record.bytes, name), record.offset, block);
  } catch (const InputError& error) {
    block.models.clear();
    block.flats.clear();
    block.fault = error.what();
  }
  return block;
}

bool same_but_for_variant(std::string_view a, std::string_view b) {
  constexpr size_t kHead = 4;
  constexpr size_t kTail = 6;
  return b.size() >= kHead + kTail && a.starts_with(b.substr(0, kHead)) && a.ends_with(b.substr(b.size() - kTail));
}

}  // namespace

BlockArchive::BlockArchive(ByteSpan bytes, std::string_view file) : file_(file), records_(decode_bsa(bytes, file)) {
  for (size_t i = 0; i < records_.size(); ++i) {
    if (records_[i].name.ends_with(".RMB")) by_name_.emplace(records_[i].name, i);
  }
  if (by_name_.empty()) throw InputError(file, "is a BSA archive, but holds no town blocks");
}

std::optional<Block> BlockArchive::find(const std::string& name) const {
  if (const auto exact = by_name_.find(name); exact != by_name_.end()) {
    return decode_block(records_[exact->second], file_);
  }
  const auto similar = std::find_if(records_.rbegin(), records_.rend(),
                                    [&](const BsaRecord& record) { return same_but_for_variant(record.name, name); });
  if (similar == records_.rend()) return std::nullopt;
  return decode_block(*similar, file_);
}

}  // namespace overland::daggerfall
