#include "engine/tools/map/marks.h"

#include <cmath>
#include <numbers>

#include <glm/vector_relational.hpp>

namespace overland {
namespace {

std::vector<glm::dvec2> outline_of(MapMark::Form form) {
  constexpr int kCircleCorners = 16;
  switch (form) {
    case MapMark::Form::kSquare: return {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    case MapMark::Form::kDiamond: return {{0, -0.95}, {0.85, 0}, {0, 0.95}, {-0.85, 0}};
    case MapMark::Form::kHouse: return {{0, -0.85}, {0.7, -0.15}, {0.7, 0.7}, {-0.7, 0.7}, {-0.7, -0.15}};
    default: break;
  }
  std::vector<glm::dvec2> corners(kCircleCorners);
  for (int i = 0; i < kCircleCorners; ++i) {
    const double angle = 2 * std::numbers::pi * i / kCircleCorners;
    corners[i] = {std::cos(angle), std::sin(angle)};
  }
  return corners;
}

}  // namespace

std::vector<PlacedMark> place_marks(const World& world, const Camera& camera, double radius,
                                    const std::function<glm::dvec2(const std::string&)>& measure, size_t most) {
  std::vector<const Place*> places;
  for (const Place& place : world.places) {
    if (place.mark) places.push_back(&place);
  }
  std::stable_sort(places.begin(), places.end(),
                   [](const Place* a, const Place* b) { return a->importance > b->importance; });
  std::vector<Rect> taken;
  const auto take = [&](const Rect& box) {
    const bool is_free = std::none_of(taken.begin(), taken.end(), [&](const Rect& other) {
      return glm::all(glm::lessThan(box.min, other.max)) && glm::all(glm::lessThan(other.min, box.max));
    });
    if (is_free) taken.push_back(box);
    return is_free;
  };
  std::vector<PlacedMark> marks;
  std::vector<glm::dvec2> centres;
  for (size_t i = 0; i < places.size() && marks.size() < most; ++i) {
    const std::optional<glm::dvec2> pixel = camera.project({places[i]->position, world.lowest});
    if (!pixel || !Rect{{0, 0}, camera.size}.contains(*pixel)) continue;
    // Guards stand right beside what they guard, so a mark may give way by its own size.
    for (const glm::dvec2 step : {glm::dvec2(0, 0), {1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1.7, 0}, {-1.7, 0}}) {
      const glm::dvec2 centre = *pixel + step * radius;
      if (!take({centre - 0.8 * radius, centre + 0.8 * radius})) continue;
      const MapMark& mark = places[i]->mark.value();
      PlacedMark& placed = marks.emplace_back(PlacedMark{&mark, outline_of(mark.form), {}});
      for (glm::dvec2& corner : placed.outline) corner = centre + corner * radius;
      centres.push_back(centre);
      break;
    }
  }
  for (size_t i = 0; i < marks.size(); ++i) {
    if (marks[i].mark->text.empty()) continue;
    const glm::dvec2 size = measure(marks[i].mark->text);
    marks[i].is_text_inside = size.x <= 2.1 * radius && marks[i].mark->form <= MapMark::Form::kSquare;
    if (marks[i].is_text_inside) marks[i].text_at = centres[i] - size / 2.0;
    for (const glm::dvec2 side : {glm::dvec2(0, 1), {0, -1}, {1, 0}, {-1, 0}}) {
      const glm::dvec2 corner = centres[i] + side * (0.9 * radius + size / 2.0) - size / 2.0;
      if (!marks[i].text_at && take({corner, corner + size})) marks[i].text_at = corner;
    }
  }
  return marks;
}

Rgba ink_on(Rgba colour) { return rgb(2 * colour.r + 5 * colour.g + colour.b > 8 * 130 ? 0x101010 : 0xFFFFFF); }

}  // namespace overland
