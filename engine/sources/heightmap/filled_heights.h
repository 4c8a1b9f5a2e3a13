#pragma once

#include "engine/sources/heightmap/mosaic.h"

namespace overland::heightmap {

enum class Sea : uint8_t {
  kNone,
  kLevel,  ///< the data are 0 there, or void
  kDeep,   ///< they give its floor
};

/// The ground that is drawn: a mosaic with its voids filled, and what a survey of it shows. Thread-safe.
class FilledHeights {
 public:
  /// `mosaic` must outlive it.
  FilledHeights(const Mosaic& mosaic, const Stated& stated);

  /// NaN where there is a hole.
  void read(const SampleGrid& grid, Grid<float>& heights) const;

  [[nodiscard]] Landscape landscape() const { return landscape_; }
  [[nodiscard]] Sea sea() const { return sea_; }
  [[nodiscard]] bool may_have_holes() const { return may_have_holes_; }
  /// Whether voids were seen, and whether any of those is left as a hole.
  [[nodiscard]] bool has_voids() const { return has_voids_; }
  [[nodiscard]] bool has_holes() const { return has_holes_; }
  /// Whether nearly all of its edge is sea.
  [[nodiscard]] bool is_island() const { return is_island_; }
  /// Of the heights that were seen, and of all that there can be.
  [[nodiscard]] glm::dvec2 seen_range() const { return seen_range_; }
  [[nodiscard]] glm::dvec2 possible_range() const { return possible_range_; }
  /// The height that this share of the land lies under.
  [[nodiscard]] float land_percentile(double share) const;
  [[nodiscard]] std::vector<float> histogram() const;

 private:
  void survey_whole(Grid<float> heights, std::vector<float>& rim);
  void survey_some(std::vector<float>& rim);
  void take_sample(const Grid<float>& heights);
  void find_sea(const Stated& stated, const std::vector<float>& rim);

  const Mosaic& mosaic_;
  Landscape landscape_;
  Grid<float> filled_;         ///< all of it, if it is small and has voids
  std::vector<float> sample_;  ///< of the heights, sorted
  std::vector<float> edge_;    ///< those on the map's edge, with NaN for voids
  glm::dvec2 seen_range_{0};
  glm::dvec2 possible_range_{0};
  Sea sea_ = Sea::kNone;
  bool is_island_ = false;
  bool voids_are_sea_ = false;
  bool has_voids_ = false;
  bool has_holes_ = false;
  bool may_have_holes_ = false;
};

}  // namespace overland::heightmap
