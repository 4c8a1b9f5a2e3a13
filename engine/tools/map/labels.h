#pragma once

#include <functional>

#include "engine/stream/camera.h"
#include "engine/terrain/source.h"

namespace overland {

struct Label {
  const Place* place = nullptr;
  Rect box;             ///< pixels from the picture's top left
  float opacity = 1;    ///< it fades as the place nears the limit of being worth a label
  double distance = 0;  ///< along the view axis, to the place's near side: only what is nearer hides it
};

/// Chooses which place names to show, and where. It remembers what it has asked the source.
class Labeller {
 public:
  using Measure = std::function<glm::dvec2(const std::string& text)>;

  /// `source` must outlive it.
  explicit Labeller(const Source& source);

  /// The more important a place, the farther its name shows. No two overlap, and none is for a place behind a hill.
  [[nodiscard]] std::vector<Label> place(const Camera& camera, const Measure& measure);

 private:
  [[nodiscard]] bool is_hidden(glm::dvec3 eye, glm::dvec3 anchor) const;

  const Source& source_;
  std::vector<const Place*> places_;            ///< the most important first
  std::vector<std::optional<double>> grounds_;  ///< by `places_`
};

}  // namespace overland
