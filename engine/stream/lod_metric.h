#pragma once

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "engine/stream/apparent_size.h"
#include "engine/stream/outlook.h"
#include "engine/stream/stream_settings.h"

namespace overland {

/// The LOD metric: a chunk's screen-space error for the worst camera of an outlook (Ulrich, "Rendering Massive Terrains
/// using Chunked Level of Detail Control", 2002). It counts the size of the chunk's texels as well as the error of its
/// heights.
class LodMetric {
 public:
  /// Ground outside the view is kept this many times coarser, ready for a turn of the camera.
  static constexpr double kUnseenCoarseness = 4;

  struct ScreenSpaceError {
    double distance;
    double error_ratio;  ///< the worse of the two below, over what is allowed: above 1 it is too coarse
    bool is_visible;
    double texel_pixels = 0;  ///< how large its texels appear; like the next, 0 for the finest level
    double error_pixels = 0;  ///< how far the full-detail ground appears from its samples
  };

  LodMetric(const Outlook& outlook, const Layout& layout, const StreamSettings& settings)
      : outlook_(outlook),
        layout_(layout),
        settings_(settings),
        frustum_(outlook.widened()),
        pixel_terms_(pixel_size_terms(outlook.camera)) {}

  ScreenSpaceError operator()(const ChunkOutline& chunk) const {
    const Camera& camera = outlook_.camera;
    const glm::dvec3 gap = outlook_.grown(chunk.bounds).gap(camera.pose.position) * camera.stretch();
    const double distance = std::max(glm::length(gap), layout_.spacing * 1e-3);
    const double pixel = pixel_terms_.x + pixel_terms_.y * distance;

    // Children and seams may reach a little past the chunk's own samples.
    const glm::dvec3 margin(0, 0, 2 * (chunk.hidden_error + settings_.error_pixels * pixel));
    const bool is_visible =
        distance <= settings_.distance.value_or(HUGE_VAL) &&
        frustum_.touches(outlook_.grown({chunk.visible_bounds.min - margin, chunk.visible_bounds.max + margin}));
    if (chunk.key.level == 0) return {distance, 0, is_visible};

    const double look_down = camera.orthographic_height ? 1 : gap.z / distance;
    const double texel = apparent_texel(layout_, chunk, look_down, camera.exaggeration);
    const double error_ratio =
        std::max(texel / settings_.texel_pixels, chunk.hidden_error * camera.exaggeration / settings_.error_pixels) /
        pixel;
    return {distance, is_visible ? error_ratio : error_ratio / kUnseenCoarseness, is_visible, texel / pixel,
            chunk.hidden_error * camera.exaggeration / pixel};
  }

 private:
  Outlook outlook_;
  const Layout& layout_;
  const StreamSettings& settings_;
  Frustum frustum_;
  glm::dvec2 pixel_terms_;
};

}  // namespace overland
