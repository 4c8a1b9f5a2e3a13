#include "engine/nature/nature.h"

#include <array>

#include "engine/nature/country_layers.h"
#include "engine/nature/foliage.h"
#include "engine/nature/impostor.h"
#include "engine/support/lazy.h"
#include "engine/support/parallel.h"

namespace overland {

std::shared_ptr<Nature> grow_nature(std::span<const Species> wanted, bool is_winter) {
  auto nature = std::make_shared<Nature>(
      Nature{std::vector<PlantModel>(kSpeciesKinds), std::vector<Image>(kSpeciesKinds), paint_foliage(), {}});
  parallel_for(wanted.size(), [&](size_t index) {
    const Species species = wanted[index];
    PlantModel& model = nature->plants[species] = grow_plant(species, is_winter);
    Impostor impostor = bake_impostor(model, nature->foliage);
    model.leaves /= impostor.leaf_tone;  // so that a crown's mean is the colour that far ground is given
    nature->impostors[species] = std::move(impostor.atlas);
  });
  for (Image& impostor : nature->impostors) {
    if (impostor.empty()) impostor = {kImpostorSide, kImpostorSide, kTransparent};
  }
  return nature;
}

const GroundArt& country_art(bool is_winter) {
  static const std::array<Lazy<GroundArt>, 2> kBySeason;
  return kBySeason.at(is_winter ? 1 : 0).get([&] {
    std::vector<Species> all(kSpeciesKinds);
    for (size_t i = 0; i < all.size(); ++i) all[i] = static_cast<Species>(i);
    std::shared_ptr<Nature> nature = grow_nature(all, is_winter);
    nature->ground = paint_country_textures();
    GroundArt art;
    for (const Rgba colour : kLayerColours) art.pictures.emplace_back(1, 1, colour);
    art.layer_repeat = kCoarseRepeatMetres;
    art.is_generated = true;
    art.nature = std::move(nature);
    return art;
  });
}

}  // namespace overland
