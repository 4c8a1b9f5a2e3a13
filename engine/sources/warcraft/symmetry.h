#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include <glm/mat2x2.hpp>

namespace overland::warcraft {

/// A turn or a reflection of the map.
struct Symmetry {
  glm::dmat2 matrix{1};
  glm::dvec2 centre{0};
  double fit = 0;  ///< higher where more landmarks have twins, and nearer ones

  [[nodiscard]] glm::dvec2 of(glm::dvec2 point) const { return centre + matrix * (point - centre); }
};

/// Something whose twin is of the same `kind`.
struct Landmark {
  std::string kind;
  glm::dvec2 at;
};

/// Its place in `all`; -1 if none is near enough to where `symmetry` puts `one`.
int twin_of(const Landmark& one, std::span<const Landmark> all, const Symmetry& symmetry);

/// The one that takes `from` to `to` and fits most landmarks. Nothing if it fits too few for a mirrored map. `centre`
/// is that of all starts.
std::optional<Symmetry> find_symmetry(glm::dvec2 from, glm::dvec2 to, glm::dvec2 centre, std::span<const Landmark> all);

}  // namespace overland::warcraft
