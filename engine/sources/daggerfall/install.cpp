#include "engine/sources/daggerfall/install.h"

#include <set>

#include <fmt/core.h>

#include "engine/sources/daggerfall/climates.h"
#include "formats/daggerfall/pak.h"
#include "formats/daggerfall/texture.h"
#include "formats/folder.h"
#include "formats/input_file.h"
#include "formats/text.h"

namespace overland::daggerfall {
namespace fs = std::filesystem;
namespace {

constexpr std::array<std::string_view, 5> kDataFolders{"", "ARENA2", "DAGGER/ARENA2", "DF/DAGGER/ARENA2",
                                                       "DFCD/DAGGER/ARENA2"};

/// The files hold no region names. Regions without locations are left blank.
constexpr std::string_view kRegionNames =
    "Alik'r Desert;Dragontail Mountains;;;;Dwynnen;;;;Isle of Balfiera;;Dak'fron;;;;;Wrothgarian Mountains;Daggerfall;"
    "Glenpoint;Betony;Sentinel;Anticlere;Lainlyn;Wayrest;;;Orsinium Area;;;;;High Rock sea coast;Northmoor;Menevia;"
    "Alcaire;Koegria;Bhoriane;Kambria;Phrygias;Urvaius;Ykalon;Daenia;Shalgora;Abibon-Gora;Kairou;Pothago;Myrkwasa;"
    "Ayasofya;Tigonus;Kozanset;Satakalaam;Totambu;Mournoth;Ephesus;Santaki;Antiphyllos;Bergama;Gavaudon;Tulune;"
    "Glenumbra Moors;Ilessan Hills;Cybiades";

uint8_t region_of(uint8_t politic) {
  constexpr uint8_t kFirstRegion = 128;
  constexpr uint8_t kSea = 64;
  constexpr uint8_t kSeaRegion = 31;
  constexpr uint8_t kStrayValue = 233;
  constexpr uint8_t kStrayRegion = 16;
  return politic == kSea          ? kSeaRegion
         : politic == kStrayValue ? kStrayRegion
                                  : static_cast<uint8_t>(politic - kFirstRegion);
}

std::optional<fs::path> find_data_file(const fs::path& root, std::string_view name) {
  for (const std::string_view folder : kDataFolders) {
    if (std::optional<fs::path> found = find_in_folder(root, fmt::format("{}/{}", folder, name))) return found;
  }
  return std::nullopt;
}

class InstallReader {
 public:
  InstallReader(const fs::path& woods, const OpenOptions& options) : woods_(woods), options_(options) {}

  Landscape read() {
    landscape_.format = "daggerfall";
    landscape_.name = "Iliac Bay";
    landscape_.woods_file = woods_.string();
    landscape_.files.push_back(woods_);
    landscape_.woods = decode_woods(read_file(woods_), landscape_.woods_file);
    for (const std::string_view name : split(kRegionNames, ';')) landscape_.region_names.emplace_back(name);
    landscape_.climate = read_pak("CLIMATE.PAK", "all land is drawn as woodland");
    landscape_.region = read_pak("POLITIC.PAK", "the wilderness has no region names");
    for (uint8_t& value : landscape_.region.values()) value = region_of(value);
    read_locations();
    read_ground_sets();
    return std::move(landscape_);
  }

 private:
  std::optional<fs::path> find(std::string_view name, std::string_view without_it) {
    std::optional<fs::path> found = find_in_folder(folder_of(woods_), name);
    if (!found && !options_.game_data.empty()) found = find_data_file(options_.game_data, name);
    if (found) {
      landscape_.files.push_back(*found);
    } else if (!without_it.empty()) {
      landscape_.warnings.push_back(fmt::format("{}: is missing; {}", (folder_of(woods_) / name).string(), without_it));
    }
    return found;
  }

  Grid<uint8_t> read_pak(std::string_view name, std::string_view without_it) {
    const std::optional<fs::path> path = find(name, without_it);
    return path ? decode_pak(read_file(*path), path->string(), landscape_.width(), landscape_.height())
                : Grid<uint8_t>();
  }

  void read_locations() {
    const std::optional<fs::path> maps = find("MAPS.BSA", "there are no locations");
    if (!maps) return;
    landscape_.maps_file = maps->string();
    landscape_.locations = decode_maps(read_file(*maps), landscape_.maps_file);
    const std::optional<fs::path> blocks = find("BLOCKS.BSA", "locations are flattened, but stay empty");
    if (!blocks) return;
    landscape_.blocks_file = blocks->string();
    const Bytes bytes = read_file(*blocks);
    const BlockArchive archive(bytes, landscape_.blocks_file);
    std::set<std::string> missing;
    for (const Location& location : landscape_.locations) {
      for (const std::string& name : location.blocks) {
        if (landscape_.blocks.contains(name) || missing.contains(name)) continue;
        if (std::optional<Block> block = archive.find(name)) {
          landscape_.blocks.emplace(name, std::move(*block));
        } else {
          missing.insert(name);
        }
      }
    }
    if (missing.empty()) return;
    landscape_.warnings.push_back(
        fmt::format("{}: lacks {} of the blocks that locations use, such as {}; they stay empty",
                    landscape_.blocks_file, missing.size(), to_utf8(*missing.begin())));
  }

  void read_ground_sets() {
    const std::optional<fs::path> palette_path = find("ART_PAL.COL", "ground tiles are generated");
    if (!palette_path) return;
    const Palette palette = decode_palette(read_file(*palette_path), palette_path->string());
    for (const GroundSet set : {kDesertSet, kMountainSet, kTemperateSet, kSwampSet}) {
      const int number = ground_archive(set, options_.season);
      const std::optional<fs::path> path = find(fmt::format("TEXTURE.{:03}", number), "its ground tiles are generated");
      if (!path) continue;
      const std::vector<TextureRecord> records = decode_texture_archive(read_file(*path), path->string());
      for (size_t i = 0; i < kGroundRecords; ++i) {
        if (i >= records.size() || records[i].indices.empty()) {
          throw InputError(path->string(), fmt::format("lacks picture {}; a ground set has {}", i, kGroundRecords));
        }
        landscape_.ground_sets[number].push_back(colourise(records[i].indices, palette));
      }
    }
    for (int climate = kOcean; climate <= kHauntedWoodland; ++climate)
      read_nature(nature_archive(static_cast<uint8_t>(climate), options_.season), palette);
  }

  /// Generated plants are no loss worth a warning.
  void read_nature(int number, Palette palette) {
    constexpr float kMetresPerUnit = 0.025F;
    const std::optional<fs::path> path =
        landscape_.nature_sets.contains(number) ? std::nullopt : find(fmt::format("TEXTURE.{:03}", number), {});
    if (!path) return;
    palette[0] = {0, 0, 0, 0};
    for (const TextureRecord& record : decode_texture_archive(read_file(*path), path->string())) {
      const auto metres = [](int units) { return std::clamp(static_cast<float>(units) * kMetresPerUnit, 0.1F, 40.0F); };
      landscape_.nature_sets[number].push_back(
          {colourise(record.indices, palette), metres(record.world_width), metres(record.world_height)});
    }
  }

  static Image colourise(const Grid<uint8_t>& indices, const Palette& palette) {
    Image image(indices.width(), indices.height());
    std::transform(indices.values().begin(), indices.values().end(), image.values().begin(),
                   [&](uint8_t index) { return palette[index]; });
    return image;
  }

  const fs::path& woods_;
  const OpenOptions& options_;
  Landscape landscape_;
};

}  // namespace

std::optional<fs::path> find_woods(const fs::path& path) {
  if (is_folder(path)) return find_data_file(path, "WOODS.WLD");
  const std::string name = lower_case(path.filename().string());
  if (name == "woods.wld" || is_woods(InputFile(path).read_up_to(0, 12))) return path;
  const bool is_companion =
      name == "maps.bsa" || name == "blocks.bsa" || name.ends_with(".pak") || name.starts_with("texture.");
  return is_companion ? find_in_folder(folder_of(path), "WOODS.WLD") : std::nullopt;
}

Landscape read_install(const fs::path& woods, const OpenOptions& options) {
  return InstallReader(woods, options).read();
}

}  // namespace overland::daggerfall
