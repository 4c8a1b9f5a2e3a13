#include "formats/daggerfall/maps.h"

#include <array>

#include <fmt/core.h>

#include "formats/daggerfall/bsa.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::daggerfall {
namespace {

constexpr size_t kRecordsPerRegion = 4;
constexpr size_t kNameBytes = 32;
constexpr size_t kTableEntryBytes = 17;
constexpr int kMaxBlocksAcross = 8;
constexpr int kLastPixelRow = 499;
constexpr int kDegreesPerPixel = 128;

constexpr std::array<std::string_view, 45> kBlockPrefixes{
    "TVRN", "GENR", "RESI", "WEAP", "ARMR", "ALCH", "BANK", "BOOK", "CLOT", "FURN", "GEMS", "LIBR",
    "PAWN", "TEMP", "TEMP", "PALA", "FARM", "DUNG", "CAST", "MANR", "SHRI", "RUIN", "SHCK", "GRVE",
    "FILL", "KRAV", "KDRA", "KOWL", "KMOO", "KCAN", "KFLA", "KHOR", "KROS", "KWHE", "KSCA", "KHAW",
    "MAGE", "THIE", "DARK", "FIGH", "CUST", "WALL", "MARK", "SHIP", "WITC"};

void read_table_entry(ByteReader entry, Location& location) {
  constexpr uint32_t kLongitudeMask = 0x1FFFF;
  constexpr uint32_t kLatitudeMask = 0xFFFF;
  constexpr uint32_t kTypeMask = 0x1F;
  entry.skip(4);
  const uint32_t longitude_and_type = entry.u32();
  location.pixel_x = static_cast<int>(longitude_and_type >> 8 & kLongitudeMask) / kDegreesPerPixel;
  location.type = static_cast<LocationType>(longitude_and_type >> 25 & kTypeMask);
  location.pixel_y = kLastPixelRow - static_cast<int>(entry.u32() >> 8 & kLatitudeMask) / kDegreesPerPixel;
}

void skip_to_exterior(ByteReader& item) {
  constexpr uint64_t kDoorBytes = 6;
  constexpr uint64_t kHeadBytes = 112;
  constexpr uint64_t kBuildingBytes = 26;
  item.skip(item.u32() * kDoorBytes + kHeadBytes);
  item.skip(item.u16() * kBuildingBytes + 5);
}

void read_exterior(const ByteReader& exterior, Location& location) {
  location.width = exterior.at(40).u8();
  location.height = exterior.at(41).u8();
  if (std::min(location.width, location.height) < 1 || std::max(location.width, location.height) > kMaxBlocksAcross) {
    exterior.fail(fmt::format("{} is {} x {} blocks; 1 to 8 a side are possible", location.name, location.width,
                              location.height));
  }
  const auto variant = static_cast<char>(exterior.at(46).u8());
  ByteReader prefixes = exterior.at(49);
  ByteReader numbers = exterior.at(113);
  ByteReader flags = exterior.at(177);
  for (int i = 0; i < location.width * location.height; ++i) {
    location.blocks.push_back(block_name(prefixes.u8(), numbers.u8(), flags.u8(), variant));
  }
}

void read_region(std::span<const BsaRecord> records, int region, std::string_view file, std::vector<Location>& out,
                 Warnings& faults) {
  constexpr size_t kExteriorBytes = 416;
  if (records[3].bytes.empty()) return;
  ByteReader offsets(records[0].bytes, file);
  ByteReader table(records[2].bytes, file);
  ByteReader names(records[3].bytes, file);
  const size_t count = names.expect(names.u32(), kNameBytes, "location names");
  if (out.size() + faults.size() + count > limits::kDaggerfallLocations)
    names.fail(fmt::format("has more than {} locations", grouped(limits::kDaggerfallLocations)));
  for (size_t i = 0; i < count; ++i) {
    Location location;
    location.name = to_utf8(names.padded_text(kNameBytes));
    location.region = region;
    read_table_entry(table.slice(kTableEntryBytes), location);
    const uint64_t item_at = uint64_t{count} * sizeof(uint32_t) + offsets.u32();
    try {
      ByteReader item = offsets.at(item_at);
      skip_to_exterior(item);
      location.offset = records[0].offset + item.position();
      read_exterior(item.slice(kExteriorBytes), location);
      out.push_back(std::move(location));
    } catch (const InputError& error) {
      faults.emplace_back(error.what());
    }
  }
}

}  // namespace

std::string block_name(uint8_t prefix, uint8_t number, uint8_t flags, char variant) {
  constexpr uint8_t kUsesVariant = 0x10;
  constexpr uint8_t kTempleLetterMask = 0x0F;
  std::string name(prefix < kBlockPrefixes.size() ? kBlockPrefixes.at(prefix) : "????");
  const bool temple = name == "TEMP";
  name += (flags & kUsesVariant) != 0 ? variant : 'A';
  name += "ALMS"[flags >> 5 & 3];
  if (temple) name += static_cast<char>('A' + (flags & kTempleLetterMask));
  if (!temple && number < 10) name += '0';
  return name + std::to_string(number) + ".RMB";
}

std::vector<Location> decode_maps(ByteSpan bytes, std::string_view file, Warnings& faults) {
  const std::vector<BsaRecord> records = decode_bsa(bytes, file);
  if (records.size() < kRecordsPerRegion || !lower_case(records[0].name).starts_with("mappitem")) {
    ByteReader(bytes, file).fail("is a BSA archive, but not Daggerfall's MAPS.BSA");
  }
  std::vector<Location> locations;
  for (size_t region = 0; region < records.size() / kRecordsPerRegion; ++region) {
    warn_on_error(faults, [&] {
      read_region(std::span(records).subspan(region * kRecordsPerRegion, kRecordsPerRegion), static_cast<int>(region),
                  file, locations, faults);
    });
  }
  return locations;
}

}  // namespace overland::daggerfall
