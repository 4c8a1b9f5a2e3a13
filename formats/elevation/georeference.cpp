#include "formats/elevation/georeference.h"

#include <cmath>

namespace overland {

Georeference Georeference::from_map(const std::array<double, 6>& map, int columns, int rows) {
  Georeference where;
  Placement placement{.step_east = std::hypot(map[0], map[3]), .step_north = std::hypot(map[1], map[4])};
  if (!std::isnormal(placement.step_east * placement.step_north) || !std::isfinite(map[2] + map[5])) return where;
  where.is_turned = map[1] != 0 || map[3] != 0;
  where.runs_west = map[0] < 0;
  where.runs_north = map[4] > 0;
  placement.west = map[2] + map[0] * (where.runs_west ? columns - 1 : 0);
  placement.north = map[5] + map[4] * (where.runs_north ? rows - 1 : 0);
  where.placement = placement;
  return where;
}

}  // namespace overland
