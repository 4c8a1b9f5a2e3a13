#include "engine/sources/daggerfall/install.h"

#include <functional>
#include <set>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "engine/sources/daggerfall/land/climates.h"
#include "engine/sources/daggerfall/model_archive.h"
#include "engine/sources/daggerfall/options.h"
#include "engine/support/image_filters.h"
#include "formats/daggerfall/packed.h"
#include "formats/daggerfall/pak.h"
#include "formats/daggerfall/texture.h"
#include "formats/folder.h"
#include "formats/input_file.h"
#include "formats/text/text.h"

namespace overland::daggerfall {
namespace fs = std::filesystem;
namespace {

constexpr std::array<std::string_view, 6> kDataFolders{
    "", "ARENA2", "DAGGER/ARENA2", "DF/DAGGER/ARENA2", "DFCD/DAGGER/ARENA2", "DF/DFCD/DAGGER/ARENA2"};

constexpr int kArchiveCount = 512;  ///< of TEXTURE.nnn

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
  InstallReader(const fs::path& path, const OpenOptions& options)
      : opened_(path), woods_(find_woods(path).value_or(path)), options_(options) {}

  Landscape read() {
    landscape_.format = "daggerfall";
    landscape_.name = "Iliac Bay";
    landscape_.woods_file = woods_.string();
    landscape_.files.push_back(woods_);
    landscape_.woods = decode_woods(read_file(woods_), landscape_.woods_file);
    if (wants_rich_style(options_)) landscape_.style = LandStyle::rich();
    list_files();
    for (const std::string_view name : split(kRegionNames, ';')) landscape_.region_names.emplace_back(name);
    landscape_.climate = read_pak("CLIMATE.PAK", "all land is drawn as woodland");
    landscape_.region = read_pak("POLITIC.PAK", "the wilderness has no region names");
    for (uint8_t& value : landscape_.region.values()) value = region_of(value);
    read_locations();
    read_models();
    read_pictures();
    if (const std::optional<fs::path> folder = roads_folder(options_)) read_routes(*folder);
    return std::move(landscape_);
  }

 private:
  /// Beside WOODS.WLD, in the rest of the install that was opened, and in the game's data. The first of a name counts.
  void list_files() {
    std::vector<fs::path> folders{folder_of(woods_)};
    for (const fs::path& root : {opened_, options_.game_data}) {
      for (const std::string_view below : kDataFolders) {
        if (const std::optional<fs::path> folder = below.empty() ? root : find_in_folder(root, below);
            folder && is_folder(root))
          folders.push_back(*folder);
      }
    }
    for (const fs::path& folder : folders) {
      for (const fs::path& file : list_folder(folder)) files_.emplace(lower_case(file.filename().string()), file);
    }
    landscape_.replacements.find_in(options_.game_data);
    for (int number = 0; number < kArchiveCount; ++number) {
      if (const std::optional<fs::path> file = find(archive_name(number))) landscape_.texture_files[number] = *file;
    }
  }

  [[nodiscard]] std::optional<fs::path> find(std::string_view name) const {
    const auto found = files_.find(lower_case(name));
    return found != files_.end() ? std::optional(found->second) : std::nullopt;
  }

  void warn(std::string_view fault, std::string_view consequence, bool is_unread = true) {
    landscape_.warnings.push_back(fmt::format("{}; {}", fault, consequence));
    if (is_unread) landscape_.unread.push_back(landscape_.warnings.back());
  }

  /// One warning for all of a file's damaged parts.
  void warn_of(const Warnings& faults, std::string_view parts, std::string_view consequence) {
    if (!faults.empty())
      warn(faults[0], fmt::format("{} of its {} cannot be read, {}", faults.size(), parts, consequence));
  }

  /// A file that is missing or damaged costs only what it would have added.
  void read_optional(std::string_view name, std::string_view without_it,
                     const std::function<void(ByteSpan, const std::string&)>& decode) {
    const std::optional<fs::path> path = find(name);
    const bool is_data = name.ends_with(".PAK") || name == "MAPS.BSA" || name == "BLOCKS.BSA";
    if (!path)
      return warn((folder_of(woods_) / platform::path_from_text(name)).string() + ": is missing", without_it, is_data);
    landscape_.files.push_back(*path);
    try {
      decode(read_file(*path), path->string());
    } catch (const InputError& error) {
      warn(error.what(), without_it);
    }
  }

  Grid<uint8_t> read_pak(std::string_view name, std::string_view without_it) {
    Grid<uint8_t> values;
    read_optional(name, without_it, [&](ByteSpan bytes, const std::string& file) {
      values = decode_pak(bytes, file, landscape_.width(), landscape_.height());
    });
    return values;
  }

  void read_locations() {
    read_optional("MAPS.BSA", "there are no locations", [&](ByteSpan bytes, const std::string& file) {
      Warnings faults;
      landscape_.locations = decode_maps(bytes, file, faults);
      landscape_.maps_file = file;
      warn_of(faults, "locations or regions", "and are left out");
    });
    if (landscape_.maps_file.empty()) return;
    read_optional("BLOCKS.BSA", "locations are flattened, but stay empty",
                  [&](ByteSpan bytes, const std::string& file) { read_blocks(BlockArchive(bytes, file), file); });
  }

  void read_blocks(const BlockArchive& archive, const std::string& file) {
    landscape_.blocks_file = file;
    std::set<std::string> names;
    for (const Location& location : landscape_.locations) names.insert(location.blocks.begin(), location.blocks.end());
    std::vector<std::string> missing;
    Warnings faults;
    Warnings bare;
    for (const std::string& name : names) {
      try {
        if (std::optional<Block> block = archive.find(name)) {
          if (!block->fault.empty()) bare.push_back(block->fault);
          landscape_.blocks.emplace(name, std::move(*block));
        } else {
          missing.push_back(name);
        }
      } catch (const InputError& error) {
        faults.emplace_back(error.what());
      }
    }
    warn_of(faults, "blocks", "and stay empty");
    warn_of(bare, "blocks' lists of models", "so those have only boxes");
    if (missing.empty()) return;
    warn(fmt::format("{}: lacks {} of the blocks that locations use, such as {}", file, missing.size(),
                     to_utf8(missing[0])),
         "they stay empty");
  }

  /// Boxes are no loss worth a warning, so only an archive that is there can give one.
  void read_models() {
    constexpr std::string_view kArchive = "ARCH3D.BSA";
    const bool is_packed = !find(kArchive);
    const std::string_view name = is_packed ? "PACKED.DAT" : kArchive;
    if (!find(name)) return;
    read_optional(name, "buildings are drawn as boxes", [&](ByteSpan bytes, const std::string& file) {
      take_models(is_packed ? unpack_member(bytes, kArchive, file) : bytes, file, landscape_);
    });
  }

  void read_routes(const fs::path& folder) {
    if (!is_folder(folder))
      throw InputError(folder.string(), "is not a folder; --roads takes the one with roadData.bytes");
    for (size_t kind = 0; kind < kRouteKinds; ++kind) {
      const std::string name = fmt::format("{}Data.bytes", kRouteNames.at(kind));
      const std::optional<fs::path> path = find_in_folder(folder, name);
      if (!path) continue;
      const Bytes bytes = read_file(*path);
      Grid<uint8_t>& network = landscape_.routes.at(kind) = {landscape_.width(), landscape_.height()};
      if (bytes.size() != network.bytes()) {
        throw InputError(path->string(), fmt::format("has {} bytes, but the map has {} pixels", grouped(bytes.size()),
                                                     grouped(network.bytes())));
      }
      std::copy(bytes.begin(), bytes.end(), network.values().begin());
      landscape_.route_files.at(kind) = landscape_.files.emplace_back(*path).string();
    }
    if (!landscape_.has_routes())
      throw InputError(folder.string(),
                       "has no roadData.bytes, nor any other file of Basic Roads; a .dfmod cannot be read");
  }

  void read_pictures() {
    std::optional<Palette>& palette = landscape_.palette;
    read_optional("ART_PAL.COL", "ground tiles are generated",
                  [&](ByteSpan bytes, const std::string& file) { palette = decode_palette(bytes, file); });
    std::set<int> ground;
    for (const GroundSet set : {kDesertSet, kMountainSet, kTemperateSet, kSwampSet})
      ground.insert(ground_archive(set, options_.season));
    std::set<int> nature;
    for (int climate = kOcean; climate <= kHauntedWoodland; ++climate)
      nature.insert(nature_archive(static_cast<uint8_t>(climate), options_.season));
    if (palette && landscape_.style.kind == LandStyle::kFaithful) {
      for (const int number : ground) read_ground_set(number, *palette);
      for (const int number : nature) read_nature(number, *palette);
    }
    for (const auto& [packed, file] : landscape_.replacements.files()) {
      const PictureId id = PictureId::unpack(static_cast<uint16_t>(packed));
      const bool is_ground = ground.contains(id.archive) && id.record < kGroundRecords;
      if (!is_ground && !(nature.contains(id.archive) && id.record < kNatureRecords)) continue;
      if (landscape_.style.kind == LandStyle::kRich)
        return warn(file.string() + ": the rich style generates its ground and plants",
                    "replacements of those show in the faithful style only", false);
      landscape_.files.push_back(file);
      replace(id, is_ground);
    }
  }

  void replace(PictureId id, bool is_ground) {
    constexpr int kMostSide = 256;  // all of a kind take the size of the largest, and there are hundreds
    try {
      Image picture = landscape_.replacements.read(id, kMostSide);
      if (is_ground) {
        landscape_.ground_sets[id.archive].resize(kGroundRecords);
        landscape_.ground_sets[id.archive][id.record] = opaque(std::move(picture));
        return;
      }
      std::vector<NaturePicture>& plants = landscape_.nature_sets[id.archive];
      plants.resize(std::max<size_t>(plants.size(), kNatureRecords));
      NaturePicture& plant = plants[id.record];
      if (plant.picture.empty()) {  // only the game's picture says how large it stands
        plant.height = is_tree_record(id.record) ? 12 : 1.5F;
        plant.width = plant.height * static_cast<float>(picture.width()) / static_cast<float>(picture.height());
      }
      plant.picture = std::move(picture);
    } catch (const InputError& error) {
      warn(error.what(), "it replaces nothing");
    }
  }

  void read_ground_set(int number, const Palette& palette) {
    read_optional(archive_name(number), "its ground tiles are generated", [&](ByteSpan bytes, const std::string& file) {
      std::vector<TextureRecord> records = decode_texture_archive(bytes, file);
      records.resize(kGroundRecords);
      Warnings faults;
      for (size_t i = 0; i < records.size(); ++i) {
        const TextureRecord& record = records[i];
        if (record.indices.empty())
          faults.push_back(record.fault.empty() ? fmt::format("{}: lacks picture {}", file, i) : record.fault);
        landscape_.ground_sets[number].push_back(colourise(record.indices, palette));
      }
      warn_of(faults, "ground tiles", "and are generated");
    });
  }

  void read_nature(int number, Palette palette) {
    if (!find(archive_name(number))) return;  // generated plants are no loss worth a warning
    palette[0] = {0, 0, 0, 0};
    read_optional(archive_name(number), "its plants are generated", [&](ByteSpan bytes, const std::string& file) {
      const auto metres = [](int units) { return std::clamp(static_cast<float>(units) * kMetresPerUnit, 0.1F, 40.0F); };
      std::vector<NaturePicture> pictures;
      Warnings faults;
      for (const TextureRecord& record : decode_texture_archive(bytes, file)) {
        if (!record.fault.empty() && !pictures.empty()) faults.push_back(record.fault);  // the first is never used
        pictures.push_back(
            {colourise(record.indices, palette), metres(record.world_width), metres(record.world_height)});
      }
      landscape_.nature_sets[number] = std::move(pictures);
      warn_of(faults, "plants", "and are generated");
    });
  }

  static std::string archive_name(int number) { return fmt::format("TEXTURE.{:03}", number); }

  const fs::path& opened_;
  fs::path woods_;
  const OpenOptions& options_;
  std::unordered_map<std::string, fs::path> files_;  ///< by name in lower case
  Landscape landscape_;
};

}  // namespace

std::optional<fs::path> find_woods(const fs::path& path) {
  if (is_folder(path)) return find_data_file(path, "WOODS.WLD");
  const std::string name = lower_case(path.filename().string());
  if (name == "woods.wld" || is_woods(InputFile(path).read_up_to(0, 12))) return path;
  const bool is_companion = name == "maps.bsa" || name == "blocks.bsa" || name == "arch3d.bsa" ||
                            name == "packed.dat" || name.ends_with(".pak") || name.starts_with("texture.");
  return is_companion ? find_in_folder(folder_of(path), "WOODS.WLD") : std::nullopt;
}

Landscape read_install(const fs::path& path, const OpenOptions& options) { return InstallReader(path, options).read(); }

}  // namespace overland::daggerfall
