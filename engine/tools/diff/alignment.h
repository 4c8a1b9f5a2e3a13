#pragma once

#include "engine/terrain/source.h"

namespace overland {

/// How the grids of two versions of a terrain lie on each other. Surveys go by their own coordinates.
class Alignment {
 public:
  /// Both must outlive it. Throws `InputError` if their samples do not coincide.
  Alignment(const Source& old_world, const Source& new_world);

  /// From a sample of the new grid to the same one of the old.
  [[nodiscard]] glm::ivec2 shift() const { return shift_; }
  [[nodiscard]] glm::dvec2 to_old(glm::dvec2 position) const {
    return old_.layout.to_world(new_.layout.to_grid(position) + glm::dvec2(shift_));
  }
  /// Of what had to be assumed.
  [[nodiscard]] const Warnings& warnings() const { return warnings_; }

 private:
  [[nodiscard]] std::string about_new(const std::string& cause) const;
  [[noreturn]] void refuse(const std::string& cause) const;
  void align_surveys(Survey before, Survey after);
  void compare_systems(const Survey& before, const Survey& after);

  const World& old_;
  const World& new_;
  glm::ivec2 shift_{0};
  Warnings warnings_;
};

}  // namespace overland
