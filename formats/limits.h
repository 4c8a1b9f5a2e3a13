#pragma once

#include <cstdint>

/// The most that any decoder accepts. Each is well above real files and, with the others, fits in 2 GiB of memory.
namespace overland::limits {

constexpr uint64_t kMiB = uint64_t{1} << 20;

constexpr uint64_t kLoadedFileBytes = 512 * kMiB;     ///< a file that is read whole
constexpr uint64_t kArchiveMemberBytes = 256 * kMiB;  ///< once unpacked
constexpr uint64_t kDeflateRatio = 1032;              ///< the best that the coding can do
constexpr int kPictureSide = 8192;                    ///< a texture
constexpr int kPngHeightmapSide = 16385;              ///< held in memory
constexpr int kRawHeightmapSide = 262'145;            ///< streamed from disk, like a TIFF
constexpr uint64_t kHeldHeightBytes = 1024 * kMiB;    ///< of all tiles that are held in memory
constexpr uint64_t kHeightmapTiles = 4096;
constexpr uint64_t kTiffRatio = 50'000;        ///< samples to a byte of the file; an empty sea packs very well
constexpr uint64_t kSideFileBytes = 8 * kMiB;  ///< beside a survey, such as a .prj or .aux.xml
constexpr int kTextDepth = 32;                 ///< of XML and well-known text
constexpr uint64_t kColourHeightmapPixels = uint64_t{8193} * 8193;

constexpr uint32_t kDaggerfallMapSide = 4096;  ///< the game's is 1000 x 500
constexpr uint64_t kDaggerfallLocations = 250'000;
constexpr int kDaggerfallPictureSide = 1024;
constexpr uint64_t kDaggerfallArchivePixels = 8'000'000;  ///< pictures may share their bytes, so size proves nothing
constexpr uint64_t kDaggerfallModelBytes = 1'000'000;     ///< the game's largest has 81,394
constexpr float kDaggerfallModelReach = 16'384;           ///< units from its origin; the game's reach 2,294

constexpr int kWarcraftSide = 2049;  ///< points; the editor allows 481
constexpr uint64_t kWarcraftTileIds = 254;
constexpr uint32_t kMpqTableEntries = 1 << 20;       ///< StormLib keeps about 80 bytes for each
constexpr uint64_t kWarcraftPlacements = 1'000'000;  ///< doodads, and units
constexpr uint64_t kWarcraftRegions = 50'000;        ///< and cameras
constexpr uint64_t kWarcraftChanges = 1'000'000;     ///< of types, in one file
constexpr uint64_t kWarcraftScriptBytes = 32 * kMiB;
constexpr double kWarcraftBlockedCells = 2e8;  ///< of all objects' pathing pictures
constexpr int kManifestDepth = 512;            ///< of the tree of names in a CASC install
constexpr uint64_t kWalkCells = 70'000'000;    ///< that one route is sought in
constexpr uint64_t kModelParts = 4096;         ///< geosets, materials, and textures
constexpr uint64_t kModelLayers = 8;           ///< of a material; more are not drawn
constexpr uint64_t kModelItems = 4'000'000;    ///< vertices and indices, counted once for each layer

constexpr uint64_t kZipFiles = 10'000;
constexpr uint64_t kZipBytes = 2048 * kMiB;         ///< once unpacked, on disk; also of a .gz
constexpr uint64_t kUnpackedBytes = 16'384 * kMiB;  ///< of all the archives of one world

constexpr uint64_t kArchiveMembers = 1'000'000;
constexpr uint64_t kMaterialBytes = kMiB;
constexpr uint64_t kSetUpFileBytes = 8 * kMiB;  ///< a list of plugins or mods, an ini, or openmw.cfg
constexpr uint64_t kConfigFiles = 32;           ///< that one openmw.cfg leads to
constexpr uint64_t kDataFolders = 20'000;
constexpr uint64_t kPlugins = 5000;
constexpr int kMasterDepth = 64;
constexpr uint64_t kPluginCells = 1'000'000;
constexpr uint64_t kPluginReferences = 16'000'000;  ///< outdoors; also of base records, and of navmeshes
constexpr uint64_t kPluginWorlds = 65'535;
constexpr uint64_t kPluginRecordBytes = 64 * kMiB;  ///< once inflated
constexpr int kCellCoordinate = 30'000;             ///< either way from the origin

constexpr int kFableLevelSide = 2048;  ///< the game's largest is 480
constexpr uint64_t kFableLevels = 20'000;
constexpr int kFableCoordinate = 1'000'000;           ///< either way from the origin
constexpr uint64_t kFableSquareMetres = 400'000'000;  ///< of all placed levels: one file may be placed many times
constexpr uint64_t kFableOverlaps = 64;               ///< levels at one spot
constexpr uint64_t kFableSections = 256;
constexpr uint64_t kFableNodes = 1'000'000;  ///< in a level

}  // namespace overland::limits
