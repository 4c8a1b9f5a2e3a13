#include "engine/art/patterns.h"

#include "engine/art/canvas.h"

namespace overland {
namespace {

using Tone = glm::vec3;

Canvas& soil(Canvas& canvas) {
  return canvas.clouds({.waves{5, 5}, .octaves = 2, .tone{0.09F, 0.08F, 0.06F}, .height = 0.15F})
      .clouds({.waves{20, 20}, .octaves = 3, .tone = Tone(0.1F), .height = 0.12F});
}

Canvas& stone_grain(Canvas& canvas) {
  return canvas.clouds({.waves{6, 6}, .octaves = 4, .tone{0.13F, 0.12F, 0.1F}, .height = 0.07F});
}

Canvas& blades(Canvas& canvas, int count, Tone tone) {
  return canvas.dabs(
      {.count = count, .radii{0.026F, 0.005F}, .tone = tone, .tone_spread = 0.24F, .turn_spread = 0.55F});
}

void paint_soft_ground(Pattern pattern, Canvas& canvas) {
  switch (pattern) {
    case Pattern::kGrass:
      blades(canvas.clouds({.waves{16, 16}, .octaves = 2, .tone = Tone(0.25F)}), 3200, Tone(1.25F))
          .clouds({.waves{5, 5}, .octaves = 2, .tone{0.16F, 0.1F, 0.05F}, .height = 0.2F});
      break;
    case Pattern::kGrassyDirt:
      blades(soil(canvas).emboss(0.6F), 900, {0.72F, 1.08F, 0.6F})
          .clouds({.waves{5, 5}, .octaves = 2, .tone{-0.14F, 0.04F, -0.1F}});
      break;
    case Pattern::kDirt:
      soil(canvas).dabs({.count = 50, .radii{0.012F, 0.009F}, .tone = Tone(1.1F)}).emboss(0.5F);
      break;
    case Pattern::kRoughDirt:
      canvas.dabs({.count = 170, .radii{0.032F, 0.022F}, .tone_spread = 0.12F, .height = 0.25F});
      soil(canvas).emboss(0.9F);
      break;
    case Pattern::kMud: soil(canvas).veins(4, 0.03F, Tone(0.82F), -0.15F).emboss(0.4F); break;
    case Pattern::kSand:
      canvas.furrows(9, 0.07F, Tone(1.02F), 0.16F)
          .clouds({.waves{6, 6}, .octaves = 4, .tone = Tone(0.05F), .height = 0.08F})
          .clouds({.waves{64, 64}, .octaves = 1, .tone = Tone(0.06F)})
          .emboss(0.4F);
      break;
    case Pattern::kSnow:
      canvas.clouds({.waves{4, 4}, .octaves = 5, .tone{0.04F, 0.032F, 0.015F}, .height = 0.22F}).emboss(0.3F);
      break;
    case Pattern::kRockySnow:
      canvas.dabs({.count = 46, .radii{0.05F, 0.032F}, .tone{0.5F, 0.46F, 0.44F}})
          .clouds({.waves{6, 6}, .octaves = 4, .tone = Tone(0.09F), .height = 0.2F})
          .emboss(0.55F);
      break;
    case Pattern::kLeaves:
      canvas.clouds({.waves{12, 12}, .tone = Tone(0.3F)})
          .dabs({.count = 650, .radii{0.036F, 0.017F}, .tone = Tone(1.6F), .tone_spread = 0.4F})
          .emboss(0.4F);
      break;
    case Pattern::kVines:
      soil(canvas)
          .veins(4, 0.022F, {1.7F, 1.45F, 1.2F}, 0.3F)
          .veins(6, 0.014F, Tone(1.7F), 0.3F)
          .dabs({.count = 240, .radii{0.026F, 0.015F}, .tone{1.4F, 1.9F, 1.3F}, .tone_spread = 0.3F})
          .emboss(0.6F);
      break;
    case Pattern::kCrops:
      blades(soil(canvas), 900, Tone(1.1F)).furrows(6, 0.006F, {1.15F, 1.65F, 1.1F}, 0.5F).emboss(0.4F);
      break;
    default:  // decay
      soil(canvas)
          .veins(5, 0.014F, {0.55F, 0.45F, 0.6F}, -0.2F)
          .clouds({.waves{4, 4}, .tone{0.12F, 0.22F, 0.05F}})
          .dabs({.count = 22, .radii{0.02F, 0.006F}, .tone{1.7F, 1.7F, 1.8F}})
          .emboss(0.7F);
  }
}

void paint_hard_ground(Pattern pattern, Canvas& canvas) {
  switch (pattern) {
    case Pattern::kGravel:
      soil(canvas)
          .dabs({.count = 620, .radii{0.026F, 0.019F}, .tone{1.2F, 1.25F, 1.3F}, .tone_spread = 0.25F})
          .emboss(0.8F);
      break;
    case Pattern::kRock:
      canvas
          .stones({.pieces{5, 5},
                   .joint = 0.001F,
                   .bevel = 0.07F,
                   .joint_tone = Tone(0.75F),
                   .tone_spread = 0.08F,
                   .wobble = 0.035F})
          .clouds({.waves{6, 6}, .octaves = 4, .tone = Tone(0.14F), .height = 0.2F})
          .emboss(0.7F);
      break;
    case Pattern::kCrag:
      canvas
          .stones({.pieces{6, 3},
                   .joint = 0.002F,
                   .bevel = 0.06F,
                   .joint_tone = Tone(0.55F),
                   .tone_spread = 0.16F,
                   .wobble = 0.03F})
          .clouds({.waves{3, 9}, .octaves = 4, .tone{0.2F, 0.18F, 0.15F}, .height = 0.2F})
          .emboss(1.2F);
      break;
    case Pattern::kIce:
      canvas.stones({.pieces{3, 3}, .joint = 0.001F, .joint_tone{1.5F, 1.25F, 1.2F}, .tone_spread = 0.05F})
          .clouds({.waves{3, 5}, .octaves = 4, .tone{0.22F, 0.12F, 0.09F}})
          .veins(3, 0.005F, {1.4F, 1.2F, 1.15F}, 0);
      break;
    case Pattern::kLava:
      canvas.clouds({.waves{4, 4}, .octaves = 4, .tone{0.25F, 0.8F, 0.3F}, .height = -0.2F})
          .veins(3, 0.03F, {1.35F, 4.5F, 4}, -0.2F);
      break;
    case Pattern::kLavaCracks:
      stone_grain(canvas.stones({.pieces{5, 5}, .joint = 0.008F, .joint_tone{4.5F, 9, 2}, .wobble = 0.025F}))
          .emboss(0.4F);
      break;
    default:  // water
      canvas.clouds({.waves{7, 7}, .octaves = 3, .tone{0.07F, 0.05F, 0.035F}, .height = 0.1F});
  }
}

/// The heights of these have broad swells too, by which they interlock.
void paint_country(Pattern pattern, Canvas& canvas) {
  switch (pattern) {
    case Pattern::kOutcrop:
      canvas.crags({.waves{6, 5}, .octaves = 3, .tone = Tone(0.35F), .height = 0.8F})
          .emboss(1.5F)
          .clouds({.waves{5, 7}, .octaves = 5, .tone{0.12F, 0.105F, 0.08F}});
      break;
    case Pattern::kCanopy:
      canvas
          .dabs({.count = 2600, .radii{0.012F, 0.011F}, .tone{1.9F, 2.0F, 1.6F}, .tone_spread = 0.3F, .height = 0.22F})
          .emboss(1.0F)
          .clouds({.waves{5, 5}, .octaves = 3, .tone{0.3F, 0.22F, 0.12F}, .height = 0.7F});
      break;
    case Pattern::kPasture:
      // One strong wavelength would show as rows of blots.
      canvas.clouds({.waves{5, 4}, .octaves = 5, .tone{0.07F, 0.045F, 0.045F}})
          .clouds({.waves{13, 11}, .octaves = 4, .tone{0.1F, 0.07F, 0.07F}})
          .dabs({.count = 70, .radii{0.007F, 0.006F}, .tone{0.62F, 0.72F, 0.6F}, .height = 0.12F})
          .clouds({.waves{48, 48}, .octaves = 2, .tone = Tone(0.12F), .height = 0.05F})
          .emboss(0.6F);
      break;
    default:  // scree
      canvas.dabs({.count = 900, .radii{0.006F, 0.004F}, .tone = Tone(1.05F), .tone_spread = 0.25F, .height = 0.1F})
          .emboss(0.7F)
          .clouds({.waves{7, 7}, .octaves = 4, .tone{0.16F, 0.15F, 0.15F}, .height = 0.7F});
  }
}

void paint_paving(Pattern pattern, Canvas& canvas) {
  switch (pattern) {
    case Pattern::kCobbles:
      canvas.stones({.pieces{9, 9}, .joint = 0.005F, .bevel = 0.028F, .joint_tone = Tone(0.55F), .wobble = 0.004F});
      break;
    case Pattern::kFlagstones: canvas.stones({.pieces{4, 4}, .joint = 0.008F, .tone_spread = 0.14F}); break;
    case Pattern::kBricks:
      canvas.courses({.pieces{4, 8}, .joint = 0.006F, .bevel = 0.012F, .wobble = 0.002F}, 0.5F);
      break;
    case Pattern::kLargeBricks:
      canvas.courses({.pieces{2, 4}, .joint = 0.008F, .tone_spread = 0.14F, .wobble = 0.004F}, 0.5F);
      break;
    case Pattern::kSquareTiles:
      canvas.courses({.pieces{3, 3}, .joint = 0.007F, .tone_spread = 0.12F, .wobble = 0.001F}, 0);
      break;
    case Pattern::kRoundTiles:
      canvas.rings({.pieces{1, 1}, .joint = 0.006F, .bevel = 0.012F, .wobble = 0.002F}, 4);
      break;
    default:  // marble
      canvas.veins(3, 0.012F, Tone(1.22F), 0)
          .veins(2, 0.007F, Tone(0.78F), 0)
          .courses({.pieces{2, 2},
                    .joint = 0.003F,
                    .bevel = 0.006F,
                    .joint_tone = Tone(0.65F),
                    .tone_spread = 0.06F,
                    .wobble = 0},
                   0);
  }
  stone_grain(canvas).emboss(0.5F);
}

}  // namespace

Image paint_pattern(const Look& look, int side, uint32_t seed) {
  Canvas canvas(side, seed);
  switch (look.pattern) {
    case Pattern::kGravel:
    case Pattern::kRock:
    case Pattern::kCrag:
    case Pattern::kIce:
    case Pattern::kLava:
    case Pattern::kLavaCracks:
    case Pattern::kWater: paint_hard_ground(look.pattern, canvas); break;
    case Pattern::kOutcrop:
    case Pattern::kCanopy:
    case Pattern::kPasture:
    case Pattern::kScree: paint_country(look.pattern, canvas); break;
    default: is_paving(look.pattern) ? paint_paving(look.pattern, canvas) : paint_soft_ground(look.pattern, canvas);
  }
  return canvas.finish(look.colour);
}

}  // namespace overland
