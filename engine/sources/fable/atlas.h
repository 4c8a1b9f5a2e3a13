#pragma once

#include <filesystem>

#include "engine/terrain/layout.h"
#include "formats/fable/level.h"
#include "formats/input_error.h"

namespace overland::fable {

/// A level of which only the header has been read.
struct LevelEntry {
  std::string name;
  std::filesystem::path file;  ///< the level's own, or the archive
  uint64_t offset = 0;         ///< in that file
  uint64_t size = 0;
  std::string description;  ///< for messages
  LevelHeader header;
  glm::ivec2 position{0};
  bool is_playable = true;
  std::vector<std::string> sections;

  [[nodiscard]] glm::ivec2 extent() const { return {header.width, header.height}; }
  /// Opens the file, which stays open as long as the result lives.
  [[nodiscard]] LevelBytes open() const;
};

struct RegionEntry {
  std::string name;
  std::vector<int> levels;
};

/// The levels of a world and where they lie.
struct Atlas {
  std::string name;
  bool is_single_level = false;
  std::vector<LevelEntry> levels;  ///< never empty
  std::vector<RegionEntry> regions;
  std::vector<std::filesystem::path> files;
  Warnings warnings;
};

/// A level, a .wld, its .wad, or an install. `start` is the file's first bytes.
bool is_fable(const std::filesystem::path& path, ByteSpan start);

/// In a world, a level that is missing or broken is a warning.
Atlas read_atlas(const std::filesystem::path& path);

}  // namespace overland::fable
