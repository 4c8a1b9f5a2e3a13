#include "engine/nature/country.h"

#include <numeric>
#include <set>

#include <glm/geometric.hpp>

#include "engine/chunk/build_chunk.h"
#include "engine/nature/country_layers.h"
#include "engine/nature/dice.h"
#include "engine/nature/impostor.h"
#include "engine/nature/works.h"
#include "engine/sources/daggerfall/daggerfall_source.h"
#include "engine/terrain/queries.h"
#include "engine/tools/camera/viewpoints.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

constexpr float kPlotCellMetres = 6.4F;

const Source& country_world() {
  static const std::unique_ptr<Source> source = open_world({});
  return *source;
}

Species species_of(const Plant& plant) {
  return static_cast<Species>(static_cast<int>(plant.picture) % Nature::kInWood);
}

/// A chunk of even ground, all in the same surroundings.
struct Plot {
  explicit Plot(const Surroundings& everywhere, float height = 100, float slope = 0)
      : heights(129, 129, height), slopes(129, 129, {slope, 0}), around(129, 129, everywhere) {}

  [[nodiscard]] Surface paint(bool is_winter = false, glm::ivec2 first = {1280, 2560}) const {
    Surface surface;
    surface.colour = {129, 129};
    paint_country({{}, {first, 1, {129, 129}}, heights, slopes}, around, {},
                  {.cell_metres = kPlotCellMetres, .is_winter = is_winter}, surface);
    return surface;
  }

  Grid<float> heights;
  Grid<glm::vec2> slopes;
  Grid<Surroundings> around;
};

double share_of(const Surface& surface, CountryLayer layer) {
  const std::span<const uint8_t> weights = surface.layers.at(layer).weights.values();
  return std::accumulate(weights.begin(), weights.end(), 0.0) / 255 / static_cast<double>(weights.size());
}

ptrdiff_t count_of(const Surface& surface, Species species) {
  return std::count_if(surface.plants.begin(), surface.plants.end(),
                       [&](const Plant& plant) { return species_of(plant) == species; });
}

/// Of one view of an impostor.
double coverage_of(const Image& atlas, glm::ivec2 view) {
  constexpr int kSide = kImpostorSide / kImpostorViews;
  double sum = 0;
  for (int i = 0; i < kSide * kSide; ++i) {
    const glm::ivec2 at = view * kSide + glm::ivec2(i % kSide, i / kSide);
    sum += atlas(at.x, at.y).a;
  }
  return sum / (255 * kSide * kSide);
}

glm::dvec3 mean_below(const Image& picture, int first_row) {
  glm::dvec3 sum(0);
  for (const Rgba pixel : picture.values().subspan(static_cast<size_t>(first_row) * picture.width()))
    sum += glm::dvec3(pixel.r, pixel.g, pixel.b);
  return sum / static_cast<double>((picture.height() - first_row) * picture.width());
}

Camera above_ground(glm::dvec2 at, double height, double pitch) {
  return {.pose = {{at, height_at(country_world(), at).value() + height}, 0, pitch}, .size = {192, 108}};
}

constexpr glm::dvec2 kInAWood(308'200, 237'750);

}  // namespace

TEST_CASE("a tree's coarsest LOD is its first indices, and its impostor is a crown from above and thin in winter") {
  const Nature& summer = *country_world().art().nature;
  const std::shared_ptr<const Nature> winter = grow_nature(std::array{kOakTree, kSpruceTree}, true);
  for (const Species tree :
       {kOakTree, kBeechTree, kBirchTree, kWillowTree, kAppleTree, kSpruceTree, kPineTree, kKapokTree, kAcaciaTree}) {
    CAPTURE(int{tree});
    const PlantModel& model = summer.plants[tree];
    const size_t coarse = model.indices_up_to(0.38F);
    CHECK((coarse > 300 && 3 * coarse < 2 * model.indices.size()));
    CHECK(std::none_of(model.indices.begin() + coarse, model.indices.end(),
                       [&](uint16_t index) { return model.vertices.at(index).rank <= 0.38F; }));
    const double disc = std::numbers::pi / 16 / (model.radius * model.radius);
    CHECK(coverage_of(summer.impostors[tree], {3, 4}) > 0.45 * disc);
  }
  CHECK(coverage_of(winter->impostors[kOakTree], {0, 3}) < 0.8 * coverage_of(summer.impostors[kOakTree], {0, 3}));
  CHECK(winter->impostors[kSpruceTree] == summer.impostors[kSpruceTree]);
}

TEST_CASE("a wood's crowns close, and each climate has its own trees") {
  const Surface wood = Plot({.biome = {.wooded = 1.5F}}).paint();
  Grid<uint8_t> is_covered(512, 512);
  for (const Plant& plant : wood.plants) {
    const glm::vec2 middle = (glm::vec2(plant.root) - glm::vec2(1280, 2560)) * 4.0F;
    const float radius = 0.45F * plant.size.x / kPlotCellMetres * 4;
    for (int i = 0; i < 21 * 21 && plant.size.y > 6; ++i) {
      const glm::ivec2 at = glm::ivec2(middle) + glm::ivec2(i % 21, i / 21) - 10;
      if (is_covered.contains(at.x, at.y) && glm::distance(glm::vec2(at), middle) < radius) is_covered(at.x, at.y) = 1;
    }
  }
  CHECK(std::count(is_covered.values().begin(), is_covered.values().end(), 1) > 0.7 * 512 * 512);
  CHECK(count_of(wood, kPalmTree) == 0);
  const Surface taiga = Plot({.biome = {.boreal = 1, .wooded = 1.5F}}, 800).paint();
  CHECK(count_of(taiga, kSpruceTree) > 20 * count_of(taiga, kOakTree));
  const Surface jungle = Plot({.biome = {.tropical = 1, .wooded = 1.5F}}).paint(true);
  CHECK(
      (count_of(jungle, kKapokTree) > 1000 && count_of(jungle, kPalmTree) > 1000 && share_of(jungle, kSnowfield) == 0));
}

TEST_CASE("whatever the climate, the height and the season, no palm stands in snow") {
  Dice dice(5);
  std::set<Species> seen;
  int snowy = 0;
  for (int trial = 0; trial < 40; ++trial) {
    Biome biome{.wooded = 1};
    for (float* trait : {&biome.arid, &biome.tropical, &biome.marshy}) *trait = std::max(dice.roll(-0.4F, 1), 0.0F);
    const Surface surface = Plot({.biome = biome}, dice.roll(0, 2000)).paint(trial % 2 == 0, {128 * trial, 0});
    int misplaced = 0;
    for (const Plant& plant : surface.plants) {
      seen.insert(species_of(plant));
      const bool has_snow = glm::fract(plant.picture) > 0.05F;
      snowy += has_snow ? 1 : 0;
      misplaced += has_snow && (species_of(plant) == kPalmTree || species_of(plant) == kSaguaro) ? 1 : 0;
    }
    CHECK(misplaced == 0);
  }
  CHECK((snowy > 1000 && seen.contains(kPalmTree) && seen.size() >= 10));
}

TEST_CASE("cover follows the slope, the height, the wetness and the nearness of towns") {
  const Surroundings open{.biome = {.wooded = -0.5F}};
  const Surface meadow = Plot(open).paint();
  CHECK(share_of(meadow, kTurf) > 0.9);
  CHECK(share_of(Plot(open, 100, 1.5F).paint(), kBedrock) > 0.95);
  CHECK(share_of(Plot(open, 3000).paint(), kSnowfield) > 0.95);
  const auto pools = [](const Surface& surface) {
    return std::count_if(surface.colour.values().begin(), surface.colour.values().end(),
                         [](Rgba texel) { return texel.a == 0; });
  };
  CHECK(pools(meadow) == 0);
  CHECK(pools(Plot({.biome = {.marshy = 1}}).paint()) > 129 * 129 / 10);
  CHECK(pools(Plot({.biome = {.marshy = 1}}, 100, 0.4F).paint()) == 0);
  const Surroundings farmed{.biome = {.wooded = -0.5F, .farmed = 1}};
  const Surface fields = Plot(farmed).paint();
  CHECK((share_of(meadow, kCropland) == 0 && share_of(fields, kCropland) > 0.25));
  CHECK(count_of(fields, kShrub) > 2000);  // hedges
  CHECK(share_of(Plot(farmed, 100, 0.5F).paint(), kCropland) == 0);
}

TEST_CASE("nothing grows on a road or in a river, whose waterline lies between the samples where it should") {
  Plot plot({.biome = {.wooded = 1.5F}});
  for (int i = 0; i < 129 * 129; ++i) {
    const glm::ivec2 at(i % 129, i / 129);
    plot.around(at.x, at.y).river = std::abs(static_cast<float>(at.x) - 40.25F) * kPlotCellMetres - 4 * kPlotCellMetres;
    plot.around(at.x, at.y).road = std::abs(static_cast<float>(at.y) - 90) * kPlotCellMetres - 5;
  }
  const Surface surface = plot.paint();
  REQUIRE(surface.plants.size() > 5000);
  CHECK(std::none_of(surface.plants.begin(), surface.plants.end(), [](const Plant& plant) {
    return species_of(plant) != kBoulder &&
           (std::abs(plant.root.x - 1280 - 40.25F) < 3.9F || std::abs(plant.root.y - 2560 - 90) < 0.75F);
  }));
  const double west = surface.shores(44, 10).r;
  CHECK((127.5 - west) / (surface.shores(45, 10).r - west) == doctest::Approx(0.25).epsilon(0.03));
}

TEST_CASE("neighbouring chunks of country agree on the samples that they share") {
  const glm::ivec2 capital = country_world().world().layout.cell_at(
                                 find_places(country_world().world().places, "Amberhold", 1).at(0)->position) /
                             kChunkCells;
  for (int x = capital.x - 2; x <= capital.x + 1; ++x) {
    const ChunkImages west = build_chunk(country_world(), {0, x, capital.y}, {}).images;
    const ChunkImages east = build_chunk(country_world(), {0, x + 1, capital.y}, {}).images;
    int differing = 0;
    for (int y = 0; y <= kChunkCells; ++y) {
      differing += west.colour[0](kChunkCells, y) == east.colour[0](0, y) &&
                           west.shores(kChunkCells, y) == east.shores(0, y) &&
                           west.layer_weights[0](kChunkCells, y) == east.layer_weights[0](0, y)
                       ? 0
                       : 1;
    }
    CHECK(differing == 0);
  }
}

TEST_CASE("the open sea is all water in the coarsest chunks too") {
  const ChunkKey root = country_world().world().layout.root();
  for (const ChunkKey key : {root, root.child(0), root.child(0).child(0)}) {
    const BuiltChunk built = build_chunk(country_world(), key, {});
    // The ocean rings the whole map.
    for (int x = 0; x < 32; ++x) CHECK(built.images.colour[0](x, 0).a == 0);
  }
}

TEST_CASE("a road crosses a river on a bridge from bank to bank, and the capital has a quay") {
  const auto& gulf = dynamic_cast<const daggerfall::DaggerfallSource&>(country_world());
  const auto built_near = [&](glm::vec2 at, Species kind) {
    std::vector<glm::vec2> roots;
    for (int i = 0; i < 9; ++i) {
      for (const Plant& plant : build_chunk(gulf,
                                            {0, static_cast<int>(at.x) / kChunkCells + i % 3 - 1,
                                             static_cast<int>(at.y) / kChunkCells + i / 3 - 1},
                                            {})
                                    .images.plants) {
        if (species_of(plant) == kind) roots.emplace_back(plant.root);
      }
    }
    return roots;
  };
  int crossings = 0;
  for (const WayPiece& road : gulf.land().routes().roads.pieces()) {
    const glm::ivec2 middle = glm::round((road[0].at + road[1].at) / 2.0F);
    const Grid<Nearness> river = gulf.land().routes().rivers.around({middle, 1, {1, 1}}, 1);
    if (river.empty() || river(0, 0).edge > -1) continue;
    const std::vector<glm::vec2> spans = built_near(middle, kBridgeSpan);
    CHECK(std::any_of(spans.begin(), spans.end(), [&](glm::vec2 root) {
      return glm::distance(root, glm::vec2(middle)) < kSpanMetres / kPlotCellMetres;
    }));
    if (++crossings == 4) break;
  }
  CHECK(crossings == 4);
  const std::vector<glm::vec2> jetty =
      built_near(gulf.world().layout.to_grid(find_places(gulf.world().places, "Amberhold", 1).at(0)->position), kJetty);
  CHECK(std::count_if(jetty.begin(), jetty.end(), [&](glm::vec2 root) {
          return height_at(gulf, gulf.world().layout.to_world(root)).value() <= gulf.world().lowest;
        }) >= 5);
}

TEST_CASE("a wood has the same colour as meshes, as impostors and as a canopy") {
  const Camera camera = above_ground(kInAWood, 130, -65);
  const auto colour_with = [&](double mesh_pixels) {
    return mean_below(
        shoot(country_world(), camera,
              {.quality = Quality::kFull, .tuning = {{"mesh-pixels", mesh_pixels}, {"wood-sparseness", 1}}})
            .picture,
        0);
  };
  const glm::dvec3 impostors = colour_with(1024);
  CHECK(glm::distance(colour_with(16), impostors) < 10);
  const Shot bare = shoot(country_world(), camera, {.quality = Quality::kFull, .props = false});
  CHECK(glm::distance(mean_below(bare.picture, 0), impostors) < 20);
  REQUIRE(change_between(bare.picture, shoot(country_world(), camera, {.quality = Quality::kFull}).picture) >
          8);  // there are trees
}

TEST_CASE("grass stands on the ground, and it and the trees move with the time alone") {
  const Camera camera = above_ground({306'300, 235'900}, 1.7, -12);
  const auto at_time = [&](double seconds, double herbs) {
    return shoot(country_world(), camera,
                 {.quality = Quality::kMedium, .seconds = seconds, .tuning = {{"herbs", herbs}}});
  };
  const Shot grassy = at_time(0, 1);
  const Shot mown = at_time(0, 0);
  int hidden = 0;
  for (int x = 0; x < camera.size.x; ++x) {
    const float share = grassy.depth(x, 100) / mown.depth(x, 100);
    hidden += share < 0.99F ? 1 : 0;
    CHECK(share > 0.3F);  // none floats by the eye
  }
  CHECK(hidden > camera.size.x / 3);
  CHECK(at_time(0, 1).picture == grassy.picture);
  CHECK(change_between(at_time(2, 1).picture, grassy.picture) >
        2 * change_between(at_time(2, 0).picture, mown.picture));
  CHECK(change_between(at_time(2, 0).picture, mown.picture) > 0.05);
}

}  // namespace overland::testing
