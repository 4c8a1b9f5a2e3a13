#pragma once

#include "engine/sources/heightmap/options.h"
#include "engine/terrain/survey.h"

namespace overland::heightmap {

/// The user's picture on a survey: where its own coordinates put it, or else stretched over the whole. Thread-safe.
class Drape {
 public:
  /// Throws `InputError`.
  Drape(const Stated& stated, const Survey& survey);

  /// Along the axis on which they are finest.
  [[nodiscard]] double pixels_per_sample() const;
  /// Blends it over `colour` by its alpha.
  void lay_over(const Layout& layout, const SampleGrid& grid, Grid<Rgba>& colour) const;
  /// The picture and its side files.
  [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }
  [[nodiscard]] const Warnings& warnings() const { return warnings_; }

 private:
  [[nodiscard]] glm::dvec2 size() const { return {levels_[0].width(), levels_[0].height()}; }
  void stretch(const Survey& survey, Warnings& doubts);
  void place(const Placement& own, const Survey& survey, Warnings& doubts);

  std::vector<Image> levels_;  ///< premultiplied, each half the size of the one before
  glm::dvec2 spacing_;         ///< the survey's
  glm::dvec2 at_origin_{0};    ///< the column and row at the world's origin
  glm::dmat2 per_unit_{1};     ///< and how they change along the world's axes
  bool is_placed_ = false;
  std::vector<std::filesystem::path> files_;
  Warnings warnings_;
};

}  // namespace overland::heightmap
