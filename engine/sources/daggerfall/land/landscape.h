#pragma once

#include <filesystem>
#include <optional>
#include <unordered_map>

#include "engine/sources/daggerfall/land/replacements.h"
#include "engine/terrain/geometry.h"
#include "formats/daggerfall/blocks.h"
#include "formats/daggerfall/maps.h"
#include "formats/daggerfall/texture.h"
#include "formats/daggerfall/woods.h"
#include "formats/image/image.h"
#include "formats/input_error.h"

namespace overland::daggerfall {

constexpr int kPixelTiles = 128;  ///< along a map pixel; there is one height sample to a tile
constexpr double kTileMetres = 6.4;
constexpr double kPixelMetres = kPixelTiles * kTileMetres;
constexpr double kUnitsPerMetre = 40;  ///< of models and blocks
constexpr float kMetresPerUnit = 0.025F;
constexpr float kMetresPerHeight = 1.25F;                     ///< heights "h" are in Daggerfall Unity's unit
constexpr float kMetresPerElevation = 12 * kMetresPerHeight;  ///< roughly, with the control heights
constexpr float kSeaHeight = 27.2F;
constexpr float kSeaMetres = kSeaHeight * kMetresPerHeight;
constexpr int kHighestSeaElevation = 2;  ///< of a map pixel in WOODS.WLD
constexpr float kNoCeiling = 1e5F;

/// The numbers by which the ground is shaped and covered; `Land` has the rules. The defaults are Daggerfall Unity's.
struct LandStyle {
  enum Kind : uint8_t { kFaithful, kRich };

  Kind kind = kFaithful;
  float spline_tension = 1;  ///< the cubic's end slopes; 0.5 is Catmull-Rom, which does not ripple
  float ceiling = 1539;      ///< h, like the next
  float beach = 40;
  float far_relief = 3.5F;  ///< these two are for `World`
  double error_leeway = 1;
  bool keeps_stored_heights = true;  ///< spikes too, and locations lie at the level that `--level` chooses

  // Only the rich land reads these.
  float valley_share = 0.7F;  ///< of the stored heights, at which the valleys lie
  int range_blur = 9;         ///< map pixels over which ranges rise from the plain
  float snow_line = 2250;     ///< metres

  static LandStyle rich() {
    return {.kind = kRich,
            .ceiling = kNoCeiling,
            .beach = kSeaHeight + 2.4F,
            .far_relief = 0.7F,
            .error_leeway = 2,
            .keeps_stored_heights = false};
  }
};

/// By `LandStyle::Kind`.
constexpr std::array<const char*, 2> kStyleNames{"faithful", "rich"};

enum RouteKind : uint8_t { kRoads, kTracks, kRivers, kStreams, kRouteKinds };
constexpr std::array<const char*, kRouteKinds> kRouteNames{"road", "track", "river", "stream"};

struct NaturePicture {
  Image picture;    ///< may be empty
  float width = 0;  ///< metres, like the next
  float height = 0;
};

/// A record of ARCH3D.BSA that is known to be sound.
struct StoredModel {
  Bytes record;
  Box bounds;  ///< in the game's units
};

/// Everything that a Daggerfall-style world is made from, whether read from the game or generated.
/// Grids have an entry per map pixel, north row first.
struct Landscape {
  std::string format;
  std::string name;
  Woods woods;
  Grid<uint8_t> climate;                          ///< may be empty
  Grid<uint8_t> region;                           ///< may be empty; indexes `region_names`
  std::array<Grid<uint8_t>, kRouteKinds> routes;  ///< each may be empty; see roads.h
  std::array<std::string, kRouteKinds> route_files;
  bool roads_ring_towns = true;  ///< since gates may be anywhere
  std::vector<std::string> region_names;
  std::vector<Location> locations;
  std::unordered_map<std::string, Block> blocks;  ///< by the names that locations use; may lack some
  LandStyle style;
  /// The 56 pictures of each TEXTURE.nnn that was found, by number. The other sets are generated.
  std::unordered_map<int, std::vector<Image>> ground_sets;
  std::unordered_map<int, std::vector<NaturePicture>> nature_sets;  ///< likewise
  std::unordered_map<uint32_t, StoredModel> models;                 ///< by id: those that the blocks use; may lack some
  size_t stored_models = 0;                                         ///< the distinct ids in their archive
  std::optional<Palette> palette;
  std::unordered_map<int, std::filesystem::path> texture_files;  ///< by number

  Replacements replacements;  ///< those of ground and plants are in the sets above already

  std::string woods_file;  ///< empty if generated, like the next three
  std::string maps_file;
  std::string blocks_file;
  std::string models_file;
  std::vector<std::filesystem::path> files;
  Warnings warnings;
  Warnings unread;  ///< those of them that tell of damage, or of a missing file that is more than art

  [[nodiscard]] bool has_routes() const {
    return std::any_of(route_files.begin(), route_files.end(), [](const auto& file) { return !file.empty(); });
  }
  [[nodiscard]] int width() const { return woods.elevation.width(); }
  [[nodiscard]] int height() const { return woods.elevation.height(); }
};

}  // namespace overland::daggerfall
