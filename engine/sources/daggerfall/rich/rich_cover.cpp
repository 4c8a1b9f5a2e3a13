#include <glm/geometric.hpp>

#include "engine/kit/fractal.h"
#include "engine/sources/daggerfall/rich/rich_land.h"
#include "engine/support/colour.h"

// What height and slope do to the rich land's cover. Heights are in metres over the snow line, and slopes are rise over
// run. A pair is where a change starts and where it is complete. All are by eye.
namespace overland::daggerfall {
namespace {

constexpr std::array<Octave, 2> kSnowLineShift{{{{0.002, 12}, 420}, {{0.013, 13}, 200}}};

float ramp(glm::vec2 ends, float value) { return smooth_step(ends.x, ends.y, value); }

/// Pushes the patch value towards stone on steep ground, and in a belt around the snow line that hides the change of
/// set.
float alpine_bias(float above, glm::vec2 slope) {
  constexpr glm::vec2 kBeltFromBelow(-420, -30);
  constexpr glm::vec2 kBeltFromAbove(160, 10);
  constexpr glm::vec2 kRockThroughSnow(0.6F, 1.3F);
  constexpr glm::vec2 kRockThroughGrass(0.55F, 1.2F);
  constexpr glm::vec2 kThinningSoil(-1500, -300);
  constexpr float kSnowBias = 0.8F;
  constexpr float kGrassBias = 0.7F;
  constexpr float kThinSoilSlope = 0.25F;  // thin soil bares rock as if it were this much steeper
  constexpr float kDeepSoilSlope = 0.2F;   // and deep soil hides so much
  const float steep = glm::length(slope);
  if (above >= 0) return ramp(kBeltFromAbove, above) + kSnowBias * ramp(kRockThroughSnow, steep);
  return ramp(kBeltFromBelow, above) +
         kGrassBias * ramp(kRockThroughGrass, steep + kThinSoilSlope * ramp(kThinningSoil, above) - kDeepSoilSlope);
}

}  // namespace

void RichLand::adjust_cover(const SampleGrid& grid, const Grid<float>& heights, const Grid<glm::vec2>& slopes,
                            Grid<float>& patches, Grid<Cover>& cover) const {
  constexpr float kSunnyMetresPerSlope = 300;  // snow lies lower on slopes that face away from the sun
  constexpr float kSunniestSlope = 0.7F;
  constexpr float kCragPerBias = 4;
  constexpr glm::vec2 kIntoValleys(-350, -1300);
  constexpr float kMostLush = 0.72F;
  constexpr glm::vec2 kSandByDunes(0.1F, 0.45F);
  const Grid<float> shifts = sample_fractal(kSnowLineShift, grid);
  const Grid<float> dunes = dunes_on(grid);
  for (size_t i = 0; i < cover.values().size(); ++i) {
    Cover& here = cover.values()[i];
    const glm::vec2 slope = slopes.values()[i];
    const float above = heights.values()[i] + shifts.values()[i] - snow_line_ -
                        kSunnyMetresPerSlope * std::clamp(slope.y, -kSunniestSlope, kSunniestSlope);
    const float bias = alpine_bias(above, slope);
    here.crag = saturate(kCragPerBias * bias);
    here.lushness = kMostLush * ramp(kIntoValleys, above);
    if (above > 0) here.set = kPeakSet;
    if (!dunes.empty()) here.sand = ramp(kSandByDunes, dunes.values()[i]);
    patches.values()[i] = glm::mix(patches.values()[i] + bias, kPatchMean, here.sand);
  }
}

float RichLand::fertility(float height, glm::vec2 slope) const {
  constexpr float kMost = 0.42F;
  constexpr glm::vec2 kUnderTreeLine(-350, -900);
  constexpr glm::vec2 kGentleSlopeSquared(1.2F, 0.6F);
  return kMost * ramp(snow_line_ + kUnderTreeLine, height) * ramp(kGentleSlopeSquared, glm::dot(slope, slope));
}

}  // namespace overland::daggerfall
