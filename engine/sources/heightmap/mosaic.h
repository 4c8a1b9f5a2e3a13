#pragma once

#include "engine/sources/heightmap/meaning.h"
#include "engine/terrain/survey.h"

namespace overland::heightmap {

/// One file, or several tiles, as one grid of heights in metres. Samples count from the south-west. Thread-safe.
class Mosaic {
 public:
  /// A path may be a folder of tiles.
  Mosaic(std::span<const std::filesystem::path> paths, const Stated& stated);

  [[nodiscard]] glm::ivec2 size() const { return size_; }
  [[nodiscard]] glm::dvec2 spacing() const { return spacing_; }
  [[nodiscard]] const std::vector<Tile>& tiles() const { return tiles_; }
  [[nodiscard]] const Meaning& meaning() const { return meaning_; }
  [[nodiscard]] const Survey& survey() const { return survey_; }
  [[nodiscard]] bool may_have_voids() const { return may_have_voids_; }
  [[nodiscard]] bool has_overviews() const;
  [[nodiscard]] const Warnings& warnings() const { return warnings_; }
  /// Those of them that tell of a part which could not be read.
  [[nodiscard]] const Warnings& unread() const { return unread_; }
  /// How the tiles were put together, and what was assumed for want of any sign.
  [[nodiscard]] const std::string& arrangement() const { return arrangement_; }
  [[nodiscard]] const std::vector<std::string>& assumptions() const { return assumptions_; }

  /// NaN where there are no data. Outside, the nearest sample stands in. Where tiles overlap, the last with data wins.
  /// Unless it `is_exact`, a coarse grid may come from overviews.
  void read(const SampleGrid& grid, Grid<float>& heights, bool is_exact = false) const;
  /// The tile that a sample comes from; null if none has it.
  [[nodiscard]] const Tile* tile_at(glm::ivec2 sample) const;
  [[nodiscard]] glm::ivec2 column_and_row(glm::ivec2 sample) const { return {sample.x, size_.y - 1 - sample.y}; }

 private:
  void open_tiles(const std::vector<std::filesystem::path>& files, Stated stated);
  void gather_warnings();
  void measure();
  void settle_spacing(const Stated& stated);
  void warn(const std::string& cause) { warnings_.push_back(subject_ + ": " + cause); }

  std::string subject_;
  std::vector<Tile> tiles_;
  Meaning meaning_;
  glm::ivec2 size_{0};
  glm::dvec2 spacing_{10};
  Survey survey_;
  bool may_have_voids_ = false;
  std::string arrangement_;
  std::vector<std::string> assumptions_;
  Warnings warnings_;
  Warnings unread_;
};

}  // namespace overland::heightmap
