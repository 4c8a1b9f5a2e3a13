#pragma once

#include <span>

#include "engine/nature/plant_model.h"

namespace overland {

constexpr int kImpostorViews = 8;  ///< along the atlas
constexpr int kImpostorSide = 512;
/// Red is a ramp, so that filtering stays true: from bright bark at 0, through black here, to bright leaves at 1.
constexpr float kImpostorBlack = 0.3F;

struct Impostor {
  /// Premultiplied by alpha, with its first row at the bottom. Green and blue are the normal's x and y.
  Image atlas;
  float leaf_tone = 1;  ///< the mean of the leaves that can be seen
};

/// A hemi-octahedral impostor (Brucks, 2018): the model seen from all over the upper half of a ball, as impostor.vert
/// reads it. It is drawn on the processor, by splatting points of its surface, so all scenes of a world share it.
Impostor bake_impostor(const PlantModel& model, std::span<const Image> foliage);

}  // namespace overland
