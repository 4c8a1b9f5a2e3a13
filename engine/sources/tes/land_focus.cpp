#include "engine/sources/tes/land_focus.h"

#include <array>
#include <cmath>

namespace overland::tes {
namespace {

/// Edits that lie farther apart would be specks, so only the largest group of them is shown.
constexpr int kWidestView = 12;  ///< cells
/// Shows the borders of what was edited, where its seams are.
constexpr double kMargin = 0.25;

std::vector<const CellEntry*> subject_cells(const LoadOrder& order, const Worldspace& worldspace) {
  std::array<std::vector<const CellEntry*>, 3> choices;  // edited and visible, visible, any
  for (const CellEntry& entry : worldspace.cells) {
    choices[2].push_back(&entry);
    if (entry.hidden_quadrants == kAllQuadrants) continue;
    choices[1].push_back(&entry);
    if (order.plugins[entry.plugin].name == order.last_given) choices[0].push_back(&entry);
  }
  return std::move(*std::find_if(choices.begin(), choices.end() - 1, [](const auto& cells) { return !cells.empty(); }));
}

}  // namespace

Rect focus_of(const LoadOrder& order, const Worldspace& worldspace) {
  const std::vector<const CellEntry*> cells = subject_cells(order, worldspace);
  std::vector<glm::ivec2> squares;
  std::vector<double> weights;
  CellRect area{cells[0]->position, cells[0]->position};
  for (const CellEntry* entry : cells) {
    squares.push_back(entry->position);
    weights.push_back(entry->land->place.size);  // sculpted and painted cells are the large ones
    area = area.joined({entry->position, entry->position + 1});
  }
  if (std::max(area.max.x - area.min.x, area.max.y - area.min.y) > kWidestView)
    area = Occupancy::largest_cluster(squares, weights);
  Rect focus{glm::dvec2(HUGE_VAL), glm::dvec2(-HUGE_VAL)};
  for (const CellEntry* entry : cells) {
    if (glm::clamp(entry->position, area.min, area.max - 1) != entry->position) continue;
    for (int q = 0; q < 4; ++q) {
      if ((entry->hidden_quadrants >> q & 1) != 0 && entry->hidden_quadrants != kAllQuadrants) continue;
      const glm::dvec2 corner = glm::dvec2(entry->position) + glm::dvec2(q & 1, q >> 1) / 2.0;
      focus = {glm::min(focus.min, corner), glm::max(focus.max, corner + 0.5)};
    }
  }
  return {focus.min - kMargin, focus.max + kMargin};
}

}  // namespace overland::tes
