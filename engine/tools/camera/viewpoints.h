#pragma once

#include <span>
#include <string_view>

#include "engine/stream/camera.h"
#include "engine/terrain/source.h"

/// Good places to look from.
namespace overland {

/// The world's own first view, or one that frames its focus.
Pose first_view(const Source& source, const Camera& lens);

/// Looks north and steeply down, from just far enough to show all of `area`.
Pose overview_of(const Source& source, const Rect& area, const Camera& lens);

/// Looks north and down at a round area, from far enough to show all of it, and from above any ground in between.
Pose view_of(const Source& source, glm::dvec2 centre, double radius);

/// The place's own view, or else one of its area.
Pose view_of(const Source& source, const Place& place);

/// An orthographic map of `region`, north up, as large as fits in `size`.
Camera top_view(const World& world, const Rect& region, glm::ivec2 size);

/// The spot that "X,Y" names in a survey's own coordinates. Nothing for other text, or for a world without such.
std::optional<Place> place_at_coordinates(const Source& source, std::string_view text);

/// Places whose names contain `query` in any letter case. Whole names come first, then beginnings; among equals the
/// more important.
std::vector<const Place*> find_places(std::span<const Place> all, std::string_view query, size_t most);

}  // namespace overland
