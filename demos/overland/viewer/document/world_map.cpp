#include "demos/overland/viewer/document/world_map.h"

#include <algorithm>
#include <utility>

namespace overland::app {

WorldMap::WorldMap(const Source& source)
    : source_(source),
      centre_(source.world().layout.extent().centre()),
      shown_(source.world().layout.extent()),
      regions_(regions_of(source)),
      borders_(region_borders(source)) {
  for (const Place& place : source.world().places) places_.push_back(&place);
  std::stable_sort(places_.begin(), places_.end(),
                   [](const Place* a, const Place* b) { return a->importance > b->importance; });
  ask_for(shown_);
}

void WorldMap::ask_for(const Rect& area) {
  asked_for_ = area;
  making_.start([this, area, side = side_] {
    MapPiece piece = overview_map(source_, area, side);
    Image roads = draw_roads(source_, piece);
    return std::pair(std::move(piece), std::move(roads));
  });
}

bool WorldMap::collect() {
  if (const std::optional<std::pair<MapPiece, Image>> made = making_.take()) {
    const auto& [piece, roads] = *made;
    sheets_.at(sheets_[0].texture ? 1 : 0) = {gl::make_texture({&piece.picture, 1}), piece.area,
                                              roads.empty() ? gl::Texture() : gl::make_texture({&roads, 1})};
  }
  if (!making_.is_busy() && sheets_[0].texture && zoom_ > 1 &&
      (asked_for_.min != shown_.min || asked_for_.max != shown_.max))
    ask_for(shown_);
  return making_.is_busy();
}

Rect WorldMap::frame(glm::dvec2 panel_size) {
  side_ = std::clamp(static_cast<int>(1.6 * std::max(panel_size.x, panel_size.y)), 1024, 2048);
  const Rect world = source_.world().layout.extent();
  const glm::dvec2 half =
      panel_size * std::max(world.size().x / panel_size.x, world.size().y / panel_size.y) / (2 * zoom_);
  const glm::dvec2 play = glm::max(world.size() / 2.0 - half, 0.0);
  centre_ = glm::clamp(centre_, world.centre() - play, world.centre() + play);
  shown_ = {glm::max(centre_ - half, world.min), glm::min(centre_ + half, world.max)};
  return {centre_ - half, centre_ + half};
}

void WorldMap::zoom_at(glm::dvec2 position, double factor) {
  constexpr double kFewestCells = 48;
  const glm::ivec2 cells = source_.world().layout.cells;
  const double before =
      std::exchange(zoom_, std::clamp(zoom_ * factor, 1.0, std::max(std::max(cells.x, cells.y) / kFewestCells, 1.0)));
  centre_ = glm::mix(position, centre_, before / zoom_);
}

void WorldMap::take_over_from(const WorldMap& other) {
  centre_ = other.centre_;
  zoom_ = other.zoom_;
  filters_ = other.filters_;
}

}  // namespace overland::app
