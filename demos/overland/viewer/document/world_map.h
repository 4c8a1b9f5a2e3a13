#pragma once

#include <array>
#include <optional>

#include "demos/overland/viewer/document/background.h"
#include "engine/render/gl/gl_objects.h"
#include "engine/tools/map/regions.h"

namespace overland::app {

/// What the Map panel and the travel map draw, and the part of the world that they show.
class WorldMap {
 public:
  struct Sheet {
    gl::Texture texture;
    Rect area;
    gl::Texture roads{};  ///< to lie over it, if the world has any
  };

  /// What is drawn on the land.
  struct Filters {
    unsigned hidden_kinds = 0;  ///< of places, a bit for each
    bool borders = true;
    bool roads = true;
    bool patches = true;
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
  /// The most important first, like the next.
  [[nodiscard]] const std::vector<Place>& regions() const { return regions_; }
  [[nodiscard]] const std::vector<const Place*>& places() const { return places_; }
  [[nodiscard]] const std::vector<Gazetteer::Line>& borders() const { return borders_; }
  [[nodiscard]] Filters& filters() { return filters_; }

 private:
  void ask_for(const Rect& area);

  const Source& source_;
  glm::dvec2 centre_;
  double zoom_ = 1;
  Rect shown_;
  Rect asked_for_;
  std::array<Sheet, 2> sheets_;
  int side_ = 1024;  ///< of the next picture
  std::vector<Place> regions_;
  std::vector<const Place*> places_;
  std::vector<Gazetteer::Line> borders_;
  Filters filters_;
  Background<std::pair<MapPiece, Image>> making_;
};

}  // namespace overland::app
