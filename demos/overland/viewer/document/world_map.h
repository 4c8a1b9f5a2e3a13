#pragma once

#include <array>
#include <optional>

#include "demos/overland/viewer/document/background.h"
#include "engine/render/gl/gl_objects.h"
#include "engine/tools/map/overview_map.h"

namespace overland::app {

/// The Map panel's pictures, and the part of the world that it shows.
class WorldMap {
 public:
  struct Sheet {
    gl::Texture texture;
    Rect area;
  };

  /// `source` must outlive it.
  explicit WorldMap(const Source& source);

  /// Once a frame. Returns whether a picture is being made.
  bool collect();
  /// Keeps the view on the world, and returns what a panel of that size shows.
  Rect frame(glm::dvec2 panel_size);
  void zoom_at(glm::dvec2 position, double factor);
  void slide(glm::dvec2 distance) { centre_ += distance; }
  void take_over_from(const WorldMap& other);

  [[nodiscard]] double zoom() const { return zoom_; }
  /// Of the world, as of the last `frame`.
  [[nodiscard]] const Rect& shown() const { return shown_; }
  /// The whole world, and then a finer picture of what is shown. Either may be missing yet.
  [[nodiscard]] const std::array<Sheet, 2>& sheets() const { return sheets_; }

 private:
  void ask_for(const Rect& area);

  const Source& source_;
  glm::dvec2 centre_;
  double zoom_ = 1;
  Rect shown_;
  Rect asked_for_;
  std::array<Sheet, 2> sheets_;
  Background<MapPiece> making_;
};

}  // namespace overland::app
