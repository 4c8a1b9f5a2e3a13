#pragma once

#include "engine/render/frame/quality_settings.h"
#include "engine/render/frame/view_mode.h"
#include "engine/render/light/conditions.h"
#include "engine/render/scene_settings.h"
#include "engine/stream/stream_settings.h"
#include "engine/terrain/source.h"

/// What a scene's settings ask of the streamer: budgets, the screen-space error, and what is baked. Pure functions.
namespace overland {

struct StreamWishes {
  const Source& source;
  const QualitySettings& quality;
  const SceneSettings& settings;
  const Camera& camera;
  const Daylight& light;
  View view;
  const ModelLibrary* models;  ///< null in a world without objects
  double last_frame_ms;
  int video_mib;           ///< 0 if it is not known
  size_t most_bytes;       ///< of the budget, after the card has run out of memory
  bool has_wilds = false;  ///< generated land is drawn in place of the source's stand-ins
  const Conditions* conditions = nullptr;
};

/// In bytes: the most that models may take of the budget, which they share with the chunks.
size_t model_budget_for(const StreamWishes& wishes);
StreamSettings stream_settings_for(const StreamWishes& wishes);

}  // namespace overland
