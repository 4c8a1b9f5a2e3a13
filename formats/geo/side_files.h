#pragma once

#include "formats/geo/georeference.h"
#include "formats/store/layered_folder.h"

/// The small files that lie beside a grid or a picture, and say more of it.
namespace overland {

/// A world file, such as a .tfw or .pgw. It states no unit. Throws `InputError`.
void apply_world_file(std::string_view stored, std::string_view file, Georeference& where);

/// Adds to `where` as GDAL would: a world file and a .prj fill in what the grid leaves open, and a .aux.xml overrides
/// it. Other kinds are named among the doubts. `folder` is the grid's own. Returns the files that were read.
std::vector<std::filesystem::path> apply_side_files(const std::filesystem::path& grid, const LayeredFolder& folder,
                                                    Georeference& where);

}  // namespace overland
