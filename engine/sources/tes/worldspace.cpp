#include "engine/sources/tes/worldspace.h"

namespace overland::tes {

Worldspace::Worldspace(const MergedWorld& world) : name(world.name), owner(*world.land_owner) {
  static const CellRecord kUndescribed;
  cells.reserve(owner.land_count.second);
  for (const auto& [position, cell] : owner.cells) {
    if (cell.land() == nullptr) continue;
    const CellRecord& description = cell.descriptions.empty() ? kUndescribed : *cell.descriptions.back().record;
    cell_numbers[packed(cell.position)] = static_cast<int>(cells.size());
    cells.push_back({cell.position, cell.versions.back().plugin, cell.land(), &cell, description.editor_id,
                     owner.water_height_of(description), description.hidden_quadrants});
  }
}

}  // namespace overland::tes
