#pragma once

#include <vector>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "formats/image/image.h"

namespace overland {

/// Lengths are in the plant's widths across, and in its heights upwards, from the foot of its trunk.
struct PlantVertex {
  glm::vec3 anchor;  ///< what its part shrinks to: the middle of a card, or the axis of a branch
  float rank;        ///< from 0 to 1: the part is left out where less than this share of them is drawn
  glm::vec3 offset;  ///< from the anchor
  float openness;    ///< ambient occlusion: 1 under the open sky
  glm::vec3 normal;  ///< never downwards. A leaf has its clump's, so that a crown is lit as a volume
  float looseness;   ///< 1 for a card, which flutters, and grows to make up for those that are left out
  glm::vec3 texel;   ///< the third is a `Foliage`
};

/// A generated plant. Its parts lie in the order of their ranks, so the first few indices are a coarser LOD (stochastic
/// simplification; Cook, Halstead, Planck and Ryu, 2007).
struct PlantModel {
  std::vector<PlantVertex> vertices;
  std::vector<uint16_t> indices;
  glm::vec2 metres{0};  ///< its usual width and height
  float radius = 0;     ///< of a ball around (0, 0, 0.5) that holds it
  glm::vec3 leaves{0};  ///< as displayed, from 0 to 1, at a tone of 1; so is the next
  glm::vec3 bark{0};
  float sway = 1;  ///< how far the wind bends it, against a tree

  /// Of the parts up to that rank.
  [[nodiscard]] size_t indices_up_to(float rank) const {
    return std::find_if(indices.begin(), indices.end(), [&](uint16_t index) { return vertices[index].rank > rank; }) -
           indices.begin();
  }
};

}  // namespace overland
