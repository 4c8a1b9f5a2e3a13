#pragma once

#include "engine/sources/heightmap/tile.h"

namespace overland::heightmap {

/// The largest set of tiles in a folder, or in a web map's folders for one zoom; none if it has no such set. `others`
/// gets the names of the other files that could be heightmaps.
std::vector<std::filesystem::path> tiles_in(const std::filesystem::path& folder, std::vector<std::string>& others);

/// Sets each tile's `corner`: by its coordinates, or else by the numbers in its name, which are read in the way that
/// makes the edges fit. Returns how, for people. Throws `InputError`.
std::string arrange_tiles(std::vector<Tile>& tiles);

}  // namespace overland::heightmap
