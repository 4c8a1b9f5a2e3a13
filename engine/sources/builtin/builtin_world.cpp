#include "engine/sources/builtin/builtin_world.h"

#include "engine/sources/builtin/land.h"
#include "engine/sources/builtin/settlements.h"
#include "engine/sources/daggerfall/daggerfall_source.h"

namespace overland {

std::unique_ptr<Source> open_builtin_world(const OpenOptions& options) {
  constexpr Pose kFirstView{{306'300, 235'900, 560}, 345, -9};
  daggerfall::Landscape landscape = builtin::generate_land();
  landscape.format = "builtin";
  landscape.name = "Amber Gulf (built-in world)";
  builtin::settle(landscape);
  return std::make_unique<daggerfall::DaggerfallSource>(std::move(landscape), options, kFirstView);
}

}  // namespace overland
