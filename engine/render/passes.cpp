#include "engine/render/passes.h"

#include "engine/render/backdrop/outland_pass.h"
#include "engine/render/backdrop/sea_pass.h"
#include "engine/render/backdrop/sky_pass.h"
#include "engine/render/backdrop/water_pass.h"
#include "engine/render/debug/line_pass.h"
#include "engine/render/debug/selection_pass.h"
#include "engine/render/ground/terrain_pass.h"
#include "engine/render/props/building_pass.h"
#include "engine/render/props/herb_pass.h"
#include "engine/render/props/object_pass.h"
#include "engine/render/props/plant_pass.h"
#include "engine/render/props/tree_pass.h"
#include "engine/render/weather/cloud_pass.h"
#include "engine/render/weather/precipitation_pass.h"

namespace overland {

std::vector<std::unique_ptr<Pass>> make_passes(const PassInputs& inputs) {
  std::vector<std::unique_ptr<Pass>> passes;
  if (inputs.store.models) passes.push_back(std::make_unique<ObjectPass>(inputs));
  passes.push_back(std::make_unique<BuildingPass>(inputs));
  const GroundArt& art = inputs.art;
  if (has_country(art)) passes.push_back(std::make_unique<HerbPass>(inputs));
  if (art.nature) passes.push_back(std::make_unique<TreePass>(inputs));
  if (art.nature || !art.plants.empty()) passes.push_back(std::make_unique<PlantPass>(inputs));
  passes.push_back(std::make_unique<TerrainPass>(inputs));
  passes.push_back(std::make_unique<SkyPass>(inputs));
  if (inputs.world().goes_on_outside) passes.push_back(std::make_unique<OutlandPass>(inputs));
  passes.push_back(std::make_unique<WaterPass>(inputs));
  if (inputs.world().open_water) passes.push_back(std::make_unique<SeaPass>(inputs));
  if (inputs.quality.clouds) passes.push_back(std::make_unique<CloudPass>(inputs));
  passes.push_back(std::make_unique<PrecipitationPass>(inputs));
  passes.push_back(std::make_unique<LinePass>(inputs));
  passes.push_back(std::make_unique<SelectionPass>(inputs));
  return passes;
}

}  // namespace overland
