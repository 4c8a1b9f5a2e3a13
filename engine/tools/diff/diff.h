#pragma once

#include "engine/terrain/source.h"

namespace overland {

/// A patch in which two versions of a terrain differ.
struct Difference {
  enum class Status : uint8_t { kChanged, kAdded, kRemoved };

  Status status = Status::kChanged;
  std::string name;
  Rect area;
  std::vector<std::string> aspects{};  ///< what changed, such as "heights" or "textures"
  int changed_samples = 0;
  double largest_change = 0;  ///< of height, new minus old
  glm::dvec3 at{0};           ///< where that is; otherwise the patch's middle

  [[nodiscard]] const char* status_name() const;
  /// One line for people.
  [[nodiscard]] std::string describe() const;
};

/// From south to north. Throws `InputError` if the two are not on the same grid.
std::vector<Difference> diff_worlds(const Source& old_world, const Source& new_world);

}  // namespace overland
