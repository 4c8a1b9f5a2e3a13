// Usage: overland_simd_bench WOODS.WLD. Times the heights and tiles of Daggerfall chunks with the best SIMD that the
// processor has and with one lane, and checks that both give the same bits.
#include <fmt/core.h>
#include <hwy/targets.h>

#include "engine/sources/daggerfall/install.h"
#include "engine/sources/daggerfall/land/faithful_land.h"
#include "engine/sources/daggerfall/paint/ground_painter.h"
#include "engine/support/digest.h"
#include "engine/support/stopwatch.h"

namespace overland::daggerfall {
namespace {

struct Outcome {
  double ms = 0;
  Digest digest;
};

Outcome build_chunks(const Landscape& landscape) {
  constexpr int kChunks = 400;
  const HeightField field(landscape, {});
  const Sites sites(landscape, field, SiteLevel::kMedian);
  const FaithfulLand land(landscape, field, sites, {});
  const CoverMap cover(landscape, field, sites, land, true);
  Outcome outcome;
  Grid<float> heights(kPixelTiles + 1, kPixelTiles + 1);
  for (int i = 0; i < kChunks; ++i) {
    const SampleGrid grid{glm::ivec2(i * 37 % landscape.width(), i * 53 % landscape.height()) * kPixelTiles, 1,
                          glm::ivec2(kPixelTiles + 1)};
    Stopwatch watch;
    field.sample(grid, heights);
    sites.flatten(grid, heights);
    for (float& height : heights.values()) height *= kMetresPerHeight;
    const Grid<TilePicture> tiles = choose_tiles(sites, grid, cover.sample(grid, heights));
    outcome.ms += watch.lap_ms() / kChunks;
    outcome.digest.add_bytes(heights.values()).add_bytes(tiles.values());
  }
  return outcome;
}

int run(const char* woods) {
  const Landscape landscape = read_install(find_woods(woods).value_or(woods), {});
  const Outcome wide = build_chunks(landscape);
  hwy::DisableTargets(~(HWY_SCALAR | HWY_EMU128));
  const Outcome narrow = build_chunks(landscape);
  fmt::print("simd_ms {:.3f}\nscalar_ms {:.3f}\n", wide.ms, narrow.ms);
  if (wide.digest.value() != narrow.digest.value()) throw std::runtime_error("the results differ");
  return 0;
}

}  // namespace
}  // namespace overland::daggerfall

int main(int count, char** words) {
  try {
    return overland::daggerfall::run(count > 1 ? words[1] : ".");
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
