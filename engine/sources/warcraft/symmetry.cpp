#include "engine/sources/warcraft/symmetry.h"

#include <algorithm>

#include <glm/geometric.hpp>

namespace overland::warcraft {
namespace {

constexpr double kFarthestTwin = 700;
/// Of landmarks without a twin: a share, or so many in a small map.
constexpr double kMostLoneShare = 0.12;
constexpr double kMostLoneAnyway = 2;

Symmetry turn_about(glm::dvec2 centre, glm::dvec2 from, glm::dvec2 to) {
  const glm::dvec2 a = glm::normalize(from - centre);
  const glm::dvec2 b = glm::normalize(to - centre);
  const double sine = a.x * b.y - a.y * b.x;
  return {{glm::dot(a, b), sine, -sine, glm::dot(a, b)}, centre};
}

}  // namespace

int twin_of(const Landmark& one, std::span<const Landmark> all, const Symmetry& symmetry) {
  const glm::dvec2 expected = symmetry.of(one.at);
  int twin = -1;
  double nearest = kFarthestTwin;
  for (int i = 0; i < std::ssize(all); ++i) {
    const double distance = glm::distance(all[i].at, expected);
    if (distance >= nearest || all[i].kind != one.kind) continue;
    twin = i;
    nearest = distance;
  }
  return twin;
}

std::optional<Symmetry> find_symmetry(glm::dvec2 from, glm::dvec2 to, glm::dvec2 centre,
                                      std::span<const Landmark> all) {
  if (from == to) return std::nullopt;
  const glm::dvec2 normal = glm::normalize(to - from);
  const glm::dvec2 half_way = (from + to) / 2.0;
  std::vector<Symmetry> candidates{{glm::dmat2(1) - 2.0 * glm::dmat2(normal * normal.x, normal * normal.y), half_way},
                                   {glm::dmat2(-1), half_way}};
  if (from != centre && to != centre) candidates.push_back(turn_about(centre, from, to));
  std::optional<Symmetry> best;
  const auto count = static_cast<double>(all.size());
  for (Symmetry& candidate : candidates) {
    double twins = 0;
    for (const Landmark& one : all) {
      const int twin = twin_of(one, all, candidate);
      if (twin < 0) continue;
      twins += 1;
      candidate.fit += 2 - glm::distance(all[twin].at, candidate.of(one.at)) / kFarthestTwin;
    }
    if (count - twins <= std::max(kMostLoneShare * count, kMostLoneAnyway) &&
        glm::distance(candidate.of(from), to) < kFarthestTwin && (!best || candidate.fit > best->fit))
      best = candidate;
  }
  return best;
}

}  // namespace overland::warcraft
