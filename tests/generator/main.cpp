// Writes generated worlds: the samples in assets/, and those that the benchmarks fly over.
#include <cstdio>

#include <fmt/core.h>

#include "engine/kit/fractal.h"
#include "formats/output_file.h"
#include "tests/fixtures/daggerfall_models.h"
#include "tests/fixtures/fable.h"
#include "tests/fixtures/tes.h"
#include "tests/fixtures/warcraft_objects.h"

namespace overland::fixtures {
namespace {

using std::filesystem::path;

void write_samples(const path& folder, int /*size*/) {
  write_file(folder / "citadel-lake.w3x", mpq_file(sample_map(), true));
  write_file(folder / "HillCountry.esm", plugin_file(hill_country(6)));
  write_file(folder / "RaisedMeadow.esp", plugin_file(hill_country(6, glm::ivec2(0))));
  write_file(folder / "MillVale.lev", lev_file(vale_level({0, 0}, {128, 96}, true)));
}

void write_plugin(const path& file, int cells_across) { write_file(file, plugin_file(hill_country(cells_across))); }

/// The sample map, repeated or cut to `tiles` a side.
void write_map(const path& file, int tiles) { write_file(file, mpq_file(sample_map(tiles), true)); }

/// A map of 240 x 240 tiles with `count` trees, rocks and bushes.
void write_forest(const path& file, int count) {
  constexpr std::array kTypes{"LTlt", "LTlt", "ATtr", "LRrk", "ZPsh"};
  Files files = sample_map(240);
  std::vector<W3Thing> things;
  things.reserve(count);
  for (int i = 0; i < count; ++i)
    things.push_back(
        {kTypes.at(i % kTypes.size()), hash_unit(i, 0, 1) * 30'720.0 - 4096, hash_unit(i, 1, 1) * 30'720.0 - 4096});
  files["war3map.doo"] = doo_file(8, false, things);
  write_file(file, mpq_file(files, true));
}

/// An install with one large city; with its models if `has_models` is not 0.
void write_city(const path& folder, int has_models) {
  create_directories(folder);
  for (const auto& [name, bytes] : daggerfall_city()) {
    if (has_models != 0 || name != "ARCH3D.BSA") write_file(folder / name, bytes);
  }
}

/// Levels of 128 x 96 metres, about the game's mean, side by side.
void write_albion(const path& world, int levels_across) {
  Files levels;
  std::vector<LevPlacement> placements;
  for (int i = 0; i < levels_across * levels_across; ++i) {
    const LevPlacement& at = placements.emplace_back(
        LevPlacement{fmt::format("Vale{}", i), i % levels_across * 128, i / levels_across * 96});
    levels[fmt::format("FinalAlbion\\{}.lev", at.name)] = lev_file(vale_level({at.x, at.y}, {128, 96}, i % 3 == 0));
  }
  write_file(path(world).replace_extension(".wad"), wad_file(levels));
  write_file(world, as_bytes(wld_text(placements)));
}

/// Ground that is equally rough at every scale, and the same in its south-west whatever the size.
void write_heightmap(const path& file, int samples) {
  std::vector<Octave> octaves;
  octaves.reserve(10);
  for (int i = 0; i < 10; ++i)
    octaves.push_back({NoiseField((1 << i) / 1400.0, i), 42'000.0F / static_cast<float>(1 << i)});
  OutputFile out(file);
  for (int y = samples - 1; y >= 0; --y) {
    const Grid<float> row = sample_fractal(octaves, {{0, y}, 1, {samples, 1}});
    std::vector<uint16_t> codes;
    for (const float height : row.values())
      codes.push_back(static_cast<uint16_t>(std::clamp(32'768 + height, 0.0F, 65'535.0F)));
    out.write({reinterpret_cast<const uint8_t*>(codes.data()), codes.size() * sizeof(uint16_t)});
  }
  out.commit();
}

}  // namespace
}  // namespace overland::fixtures

int main(int count, char** words) {
  using namespace overland::fixtures;
  const std::map<std::string, void (*)(const std::filesystem::path&, int)> kinds{
      {"samples", write_samples}, {"plugin", write_plugin},       {"map", write_map},  {"forest", write_forest},
      {"albion", write_albion},   {"heightmap", write_heightmap}, {"city", write_city}};
  try {
    kinds.at(count >= 3 ? words[1] : "")(words[2], count >= 4 ? std::stoi(words[3]) : 0);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr,
                 "%s\nusage: overland_generate samples FOLDER | city FOLDER 0|1 | plugin|map|forest|albion|heightmap "
                 "FILE SIDE\n",
                 error.what());
    return 2;
  }
}
