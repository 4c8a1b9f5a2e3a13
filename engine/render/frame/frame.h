#pragma once

#include <optional>
#include <span>

#include "engine/chunk/build_chunk.h"
#include "engine/render/frame/cross_fade.h"
#include "engine/render/frame/culler.h"
#include "engine/render/frame/frame_uniforms.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/render/frame/view_mode.h"
#include "engine/render/gl/render_target.h"

namespace overland {

/// Of the picture so far and its depth. They lie above the passes' own units, which thus stay bound between frames.
enum PictureUnit : uint8_t { kSceneDepthUnit = 13, kPictureUnit };

/// One of the shadow maps.
struct Cascade {
  int index = 0;            ///< 0 is the widest
  double caster_reach = 0;  ///< in world units from the eye: what is farther casts no shadow into it
};

/// All that a pass may read about the picture being drawn. It lasts for that picture. A shadow cascade is another
/// `Frame`, whose `uniforms` look from the sun; its `culler` is still the camera's, which chooses levels of detail.
struct Frame {
  const World& world;
  const QualitySettings& quality;
  const Culler& culler;
  FrameUniforms uniforms;  ///< bound as the block of frame.glsl while the frame is drawn
  DepthRange depth;
  std::span<ResidentChunk* const> chunks;  ///< nearest first
  const CrossFade& fade;
  double clock;               ///< the streamer's, in seconds
  float fade_rate;            ///< of a cross-fade, per second
  const PaintOptions& paint;  ///< for new chunks; those that are drawn may still have an older look
  View view;
  bool is_still;                   ///< it may wait for what is missing
  bool shows_props;                ///< plants, buildings and objects
  bool has_shadow_maps;            ///< so casters beside the picture count too
  bool has_wires;                  ///< the ground's triangles, over the view
  bool has_all_ground;             ///< `chunks` cover all that the camera sees
  const Camera* outlined_chooser;  ///< of a frozen selection that is to be shown; else null
  const Conditions& conditions;
  bool has_cloud_volume;
  int day;
  std::optional<Cascade> cascade{};
  /// The target, from `Stage::kWater` on, if what has been drawn so far is bound as textures.
  const RenderTarget* picture = nullptr;
  float noise_shift = 0;  ///< another for each drawing of a still

  [[nodiscard]] const Camera& camera() const { return culler.camera(); }
};

}  // namespace overland
