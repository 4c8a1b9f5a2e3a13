#include "engine/nature/nature.h"

#include "engine/nature/country_layers.h"
#include "engine/nature/foliage.h"
#include "engine/nature/impostor.h"
#include "engine/nature/species.h"
#include "engine/support/parallel.h"

namespace overland {

GroundArt make_country_art(bool is_winter) {
  auto nature =
      std::make_shared<Nature>(Nature{std::vector<PlantModel>(kSpeciesKinds), std::vector<Image>(kSpeciesKinds),
                                      paint_foliage(), paint_country_textures()});
  parallel_for(kSpeciesKinds, [&](size_t species) {
    PlantModel& model = nature->plants[species] = grow_plant(static_cast<Species>(species), is_winter);
    Impostor impostor = bake_impostor(model, nature->foliage);
    model.leaves /= impostor.leaf_tone;  // so that a crown's mean is the colour that far ground is given
    nature->impostors[species] = std::move(impostor.atlas);
  });
  GroundArt art;
  for (const Rgba colour : kLayerColours) art.pictures.emplace_back(1, 1, colour);
  art.layer_repeat = kCoarseRepeatMetres;
  art.is_generated = true;
  art.nature = std::move(nature);
  return art;
}

}  // namespace overland
