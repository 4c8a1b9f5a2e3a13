#include "engine/nature/country_layers.h"

#include "engine/art/canvas.h"
#include "engine/support/parallel.h"

// All are by eye. Each function returns how deep its heights are, as a share of the texture's side.
namespace overland {
namespace {

using Grey = glm::vec3;

float paint_coarse_layer(CountryLayer layer, Canvas& canvas) {
  const auto swell = [&](float tone, float height) {
    canvas.clouds({.waves{5, 5}, .octaves = 5, .tone = Grey(tone), .height = height});
  };
  switch (layer) {
    case kTurf:
      canvas.dabs({.count = 900, .radii{0.011F, 0.009F}, .tone = Grey(0.93F), .tone_spread = 0.11F, .height = 0.1F});
      canvas.clouds({.waves{3, 2}, .octaves = 2, .tone = Grey(0.025F), .height = 0.2F})
          .clouds({.waves{13, 11}, .octaves = 4, .tone = Grey(0.07F), .height = 0.16F});
      return 0.014F;
    case kWoodFloor:
      canvas.dabs({.count = 70, .radii{0.1F, 0.09F}, .tone = Grey(1.7F), .tone_spread = 0.2F, .height = 0.45F})
          .clouds({.waves{24, 24}, .octaves = 2, .tone = Grey(0.25F), .height = 0.09F});
      return 0.09F;
    case kSands:
      canvas.furrows(23, 0.03F, Grey(1), 0.045F);
      swell(0.025F, 0.25F);
      return 0.014F;
    case kBedrock:  // beds that lie level, broken into blocks
      canvas.crags({.waves{4, 5}, .octaves = 4, .tone = Grey(0.42F), .height = 0.8F})
          .clouds({.waves{2, 11}, .octaves = 2, .tone = Grey(0.09F), .height = 0.05F})
          .clouds({.waves{11, 3}, .octaves = 2, .tone = Grey(0.12F)});
      return 0.15F;
    case kGravel:
      canvas.dabs({.count = 1500, .radii{0.008F, 0.006F}, .tone = Grey(1.08F), .tone_spread = 0.22F, .height = 0.16F});
      swell(0.1F, 0.4F);
      return 0.03F;
    case kSnowfield: canvas.clouds({.waves{4, 7}, .octaves = 4, .tone = Grey(0.012F), .height = 0.3F}); return 0.02F;
    case kSoil: swell(0.09F, 0.22F); return 0.01F;
    default: swell(0.05F, 0.08F); return 0.01F;
  }
}

float paint_fine_layer(CountryLayer layer, Canvas& canvas) {
  const auto grain = [&](float tone, float height) {
    canvas.clouds({.waves{12, 12}, .octaves = 4, .tone = Grey(tone), .height = height});
  };
  switch (layer) {
    case kTurf:
    case kCropland:
      canvas.dabs({.count = 9000, .radii{0.022F, 0.0028F}, .tone = Grey(1.5F), .tone_spread = 0.26F})
          .clouds({.waves{9, 9}, .octaves = 2, .tone = Grey(0.12F), .height = 0.2F});
      return 0.008F;
    case kWoodFloor:
      canvas.dabs({.count = 4200, .radii{0.016F, 0.009F}, .tone = Grey(1.6F), .tone_spread = 0.38F, .height = 0.25F})
          .dabs({.count = 40, .radii{0.07F, 0.003F}, .tone = Grey(1.2F), .height = 0.5F})
          .clouds({.waves{6, 6}, .octaves = 2, .tone = Grey(0.14F), .height = 0.25F});
      return 0.014F;
    case kSoil:
      canvas.dabs({.count = 520, .radii{0.008F, 0.006F}, .tone = Grey(1.12F), .height = 0.25F});
      grain(0.08F, 0.13F);
      return 0.014F;
    case kSands:
      canvas.furrows(13, 0.05F, Grey(1.02F), 0.25F).clouds({.waves{96, 96}, .octaves = 1, .tone = Grey(0.06F)});
      return 0.008F;
    case kBedrock:
      canvas.crags({.waves{3, 5}, .octaves = 2, .tone = Grey(0.16F), .height = 0.6F});
      grain(0.12F, 0.05F);
      return 0.06F;
    case kGravel:
      canvas.dabs({.count = 2200, .radii{0.012F, 0.009F}, .tone = Grey(1.3F), .height = 0.15F})
          .dabs({.count = 150, .radii{0.036F, 0.026F}, .tone = Grey(1.42F), .height = 0.45F})
          .clouds({.waves{32, 32}, .octaves = 2, .tone = Grey(0.08F), .height = 0.03F});
      return 0.035F;
    case kSnowfield: grain(0.012F, 0.15F); return 0.008F;
    default:
      canvas
          .stones({.pieces{12, 12},
                   .joint = 0.003F,
                   .bevel = 0.018F,
                   .joint_tone = Grey(0.62F),
                   .tone_spread = 0.15F,
                   .wobble = 0.003F})
          .clouds({.waves{32, 32}, .octaves = 2, .tone = Grey(0.07F), .height = 0.03F});
      return 0.014F;
  }
}

float paint_running_water(Canvas& canvas) {
  canvas.clouds({.waves{9, 9}, .octaves = 4, .tone = Grey(0.3F), .height = 0.3F}).veins(7, 0.016F, Grey(1.7F), 0);
  return 0.03F;
}

}  // namespace

std::vector<Image> paint_country_textures() {
  constexpr int kSide = 256;
  std::vector<Image> textures(2 * kCountryLayers + 1);
  parallel_for(textures.size(), [&](size_t index) {
    Canvas canvas(kSide, static_cast<uint32_t>(index));
    const auto layer = static_cast<CountryLayer>(index / 2);
    const float depth = layer == kCountryLayers ? paint_running_water(canvas)
                        : index % 2 == 0        ? paint_coarse_layer(layer, canvas)
                                                : paint_fine_layer(layer, canvas);
    textures[index] = canvas.finish_as_relief(depth);
  });
  return textures;
}

}  // namespace overland
