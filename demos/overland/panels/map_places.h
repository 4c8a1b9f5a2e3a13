#pragma once

#include <vector>

#include "demos/overland/viewer/document/document.h"

namespace overland::app {

/// Where the world lies on the screen.
struct MapFrame {
  Rect world;
  glm::vec2 corner;
  glm::vec2 size;

  [[nodiscard]] glm::vec2 to_screen(glm::dvec2 position) const {
    const glm::vec2 share = (position - world.min) / world.size();
    return corner + glm::vec2(share.x, 1 - share.y) * size;
  }
  [[nodiscard]] glm::dvec2 to_world(glm::vec2 screen) const {
    const glm::dvec2 share = (screen - corner) / size;
    return world.min + glm::dvec2(share.x, 1 - share.y) * world.size();
  }
};

/// Of the dots of a `Gazetteer`'s kind of place, as ImGui packs it.
uint32_t kind_colour(size_t kind);

/// Dots and names of the places that have no mark of their own, and the names of regions. The most important come
/// first, and as many as there is room for. Returns the places that have a dot.
std::vector<const Place*> draw_places(const MapFrame& map, Document& document);

}  // namespace overland::app
