#pragma once

#include "engine/sources/heightmap/tile.h"
#include "formats/store/layered_folder.h"

namespace overland::heightmap {

/// What the readers of a tile are given.
struct TileReading {
  const Stated& stated;
  const LayeredFolder& folder;  ///< the tile's own. Tiles share it, so that it is listed once
  std::shared_ptr<TiffBudget> budget;
  bool keeps_files_open = true;  ///< not where they are many

  /// Every opening gives the same version of the file, or throws.
  [[nodiscard]] FileOpener opener_of(const std::filesystem::path& path) const;
  /// A file whose name is the tile's with another extension.
  [[nodiscard]] std::optional<std::filesystem::path> beside(const Tile& tile, const std::string& extension) const {
    return folder.find(tile.path.stem().string() + extension);
  }
  /// Completes what the tile says of itself with its side files, and turns it north up.
  void place(Tile& tile, glm::ivec2 size) const;
  /// The mask in a TIFF or in a .msk beside it, which is noted in the tile; null if there is none.
  [[nodiscard]] std::unique_ptr<TiffFile> mask_of(Tile& tile, const TiffFile& file) const;
  /// A TIFF as a picture, transparent where its mask or its no-data value say so.
  [[nodiscard]] Image colours_of(Tile& tile, const TiffFile& file) const;
};

}  // namespace overland::heightmap
