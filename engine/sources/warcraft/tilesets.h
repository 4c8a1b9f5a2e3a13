#pragma once

#include <array>
#include <optional>
#include <string>

#include "engine/art/patterns.h"

/// What the game knows about its tiles, cliffs, water and trees. Every look-up has an answer for unknown ids too.
namespace overland::warcraft {

struct GroundKind {
  std::string name;
  std::string picture;  ///< in the game's files, without an extension; empty if unknown
  bool is_wide = true;  ///< whether its atlas has the 16 extra variations
  Look look;
};
GroundKind ground_kind(std::string_view id);
GroundKind blight_kind(char tileset);

struct CliffKind {
  std::string ground_tile;  ///< the id painted around it; empty if unknown
  bool is_masonry = false;
  std::string picture;  ///< "Cliff0" or "Cliff1"
  Rgba colour;
};
CliffKind cliff_kind(std::string_view id, char map_tileset);

struct WaterKind {
  double offset = 0;
  /// At depths of 10, 64, just over 64, and 72. They multiply `base`.
  std::array<Rgba, 4> colours;
  Rgba base;
};
WaterKind water_kind(char tileset);

struct TreeKind {
  Rgba foliage;
  bool snowy = false;
};
/// Nothing if that stock type is no tree.
std::optional<TreeKind> tree_kind(std::string_view type);

std::string tileset_name(char tileset);

}  // namespace overland::warcraft
