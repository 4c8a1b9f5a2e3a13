#pragma once

#include <cstdint>

/// The most that any decoder accepts. Each is well above real files and, with the others, fits in 2 GiB of memory.
namespace overland::limits {

constexpr uint64_t kMiB = uint64_t{1} << 20;

constexpr uint64_t kLoadedFileBytes = 512 * kMiB;     ///< a file that is read whole
constexpr uint64_t kArchiveMemberBytes = 256 * kMiB;  ///< once unpacked
constexpr int kPictureSide = 8192;                    ///< a texture
constexpr int kPngHeightmapSide = 16385;              ///< held in memory
constexpr int kRawHeightmapSide = 262'145;            ///< streamed from disk

constexpr int kWarcraftSide = 2049;  ///< points; the editor allows 481
constexpr uint64_t kWarcraftTileIds = 254;
constexpr uint64_t kWarcraftDoodads = 2'000'000;

constexpr uint64_t kArchiveMembers = 1'000'000;
constexpr uint64_t kPlugins = 5000;
constexpr int kMasterDepth = 64;
constexpr uint64_t kPluginCells = 1'000'000;
constexpr uint64_t kPluginRecordBytes = 64 * kMiB;  ///< once inflated
constexpr int kCellCoordinate = 30'000;             ///< either way from the origin

constexpr int kFableLevelSide = 2048;  ///< the game's largest is 480
constexpr uint64_t kFableLevels = 20'000;
constexpr int kFableCoordinate = 1'000'000;  ///< either way from the origin
constexpr uint64_t kFableSections = 256;
constexpr uint64_t kFableNodes = 1'000'000;  ///< in a level

}  // namespace overland::limits
