// Writes generated worlds: the samples in assets/, and those that the benchmarks fly over.
#include <cstdio>
#include <fstream>

#include <fmt/core.h>

#include "engine/kit/fractal.h"
#include "formats/image/picture.h"
#include "formats/output_file.h"
#include "formats/tes/land.h"
#include "tests/fixtures/casc.h"
#include "tests/fixtures/daggerfall_models.h"
#include "tests/fixtures/elevation.h"
#include "tests/fixtures/fable.h"
#include "tests/fixtures/pictures.h"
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

/// A Mod Organizer instance over a master of Tamriel's size. Each mod has 100 loose files, and three in four a light
/// plugin that raises a cell; some raise the same one. "flat" beside it is a game with those plugins in one folder.
void write_instance(const path& folder, int mods) {
  constexpr int kSide = 105;
  constexpr int kLooseFiles = 100;
  const auto write = [&](const path& name, ByteSpan bytes) {
    create_directories((folder / name).parent_path());
    write_file(folder / name, bytes);
  };
  const auto write_both = [&](const path& name, const path& flat_name, ByteSpan bytes) {
    write("instance" / name, bytes);
    write("flat" / flat_name, bytes);
  };
  write_both("Game/Data/Skyrim.esm", "Data/Skyrim.esm", plugin_file(hill_country(kSide)));
  std::string mod_list;
  std::string plugin_list;
  for (int mod = 0; mod < mods; ++mod) {
    const std::string name = fmt::format("Mod {:04}", mod);
    const path home = folder / "instance/mods" / name;
    mod_list.insert(0, "+" + name + "\r\n");
    for (int file = 0; file < kLooseFiles; ++file) {
      const path below = home / (file % 2 == 0 ? "textures" : "meshes") / (file % 5 == 0 ? "landscape" : name);
      create_directories(below);
      std::ofstream(below / fmt::format("{}_{}.dds", mod, file));
    }
    if (mod % 4 == 3) continue;
    const glm::ivec2 cell = glm::vec2(hash_unit(mod, 0, 2), hash_unit(mod, 1, 2)) * float{kSide};
    TesPlugin plugin = hill_country(kSide, cell - kSide / 2);
    plugin.masters = {"Skyrim.esm"};
    plugin.is_light = true;
    write_both(path("mods") / name / (name + ".esp"), "Data/" + name + ".esp", plugin_file(plugin));
    plugin_list += "*" + name + ".esp\r\n";
  }
  write("instance/ModOrganizer.ini", as_bytes("[General]\r\ngameName=Skyrim Special Edition\r\ngamePath=Game\r\n"));
  write("instance/profiles/Default/modlist.txt", as_bytes(mod_list));
  write_both("profiles/Default/plugins.txt", "plugins.txt", as_bytes(plugin_list));
}

/// A master of Tamriel's size with so many references, under 1,500 plugins that each raise a cell.
void write_peopled(const path& folder, int references) {
  constexpr int kSide = 105;
  constexpr int kPlugins = 1500;
  constexpr std::array kNames{"Pine", "Rock", "Shrub", "Barrel", "Fern", "Boulder", "Stump", "Aspen"};
  constexpr std::array kSizes{1000, 300, 120, 80, 60, 500, 90, 700};
  create_directories(folder / "Data");
  TesPlugin master = hill_country(kSide);
  for (uint32_t i = 0; i < kNames.size(); ++i) {
    const int half = kSizes.at(i) / 3;
    master.bases.push_back({0xB00 + i, kNames.at(i), "a.nif", {-half, -half, 0}, {half, half, kSizes.at(i)}});
  }
  std::vector<TesCell>& cells = master.worlds[0].cells;
  std::vector<Grid<float>> heights;
  for (size_t i = 0; i < cells.size() && references > 0; ++i)
    heights.push_back(tes::decode_land(cells[i].land, "", false).heights);
  for (int i = 0; i < references; ++i) {
    TesCell& cell = cells[i % cells.size()];
    const glm::ivec2 vertex(hash(i, 0, 3) % 32, hash(i, 1, 3) % 32);
    cell.references.push_back(
        {.base = 0xB00 + hash(i, 2, 3) % 8,
         .at = {(glm::ivec2(cell.x, cell.y) * 32 + vertex) * 128, heights[i % cells.size()](vertex.x, vertex.y)},
         .turns = {0, 0, hash_unit(i, 3, 3) * 6}});
  }
  write_file(folder / "Data/Skyrim.esm", plugin_file(master));
  std::string list;
  for (int mod = 0; mod < kPlugins; ++mod) {
    const glm::ivec2 cell = glm::vec2(hash_unit(mod, 0, 2), hash_unit(mod, 1, 2)) * float{kSide};
    TesPlugin plugin = hill_country(kSide, cell - kSide / 2);
    plugin.masters = {"Skyrim.esm"};
    plugin.is_light = true;
    write_file(folder / fmt::format("Data/Mod {:04}.esp", mod), plugin_file(plugin));
    list += fmt::format("*Mod {:04}.esp\r\n", mod);
  }
  write_file(folder / "plugins.txt", as_bytes(list));
}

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

/// Imported models with a texture of 512 x 512 each, and 25 doodads of each in no order. A name without an extension
/// gives a folder.
void write_imports(const path& file, int models) {
  Files files = sample_map(64);
  std::vector<W3Type> types;
  std::vector<W3Thing> things;
  Image texture(512, 512);
  for (int i = 0; i < models; ++i) {
    for (int k = 0; k < 512 * 512; ++k) texture.values()[k] = rgb(hash(k % 512 / 16, k / 512 / 16, i));
    files[fmt::format("t{}.blp", i)] = jpeg_blp_file(texture, 0);
    files[fmt::format("m{}.mdx", i)] = mdx_file(800, {{.texture = fmt::format("t{}.blp", i)}});
    types.push_back({"LRrk", fmt::format("D{:03}", i), {{"dfil", fmt::format("m{}.mdl", i)}}});
  }
  things.reserve(size_t{25} * models);
  for (int i = 0; i < 25 * models; ++i)
    things.push_back(
        {types[hash(i, 0, 2) % models].id, hash_unit(i, 0, 1) * 8000.0 - 4000, hash_unit(i, 1, 1) * 8000.0 - 4000});
  files["war3map.w3d"] = changes_file(2, true, types);
  files["war3map.doo"] = doo_file(8, false, things);
  if (file.has_extension()) return write_file(file, mpq_file(files, true));
  create_directories(file);
  for (const auto& [name, bytes] : files) write_file(file / name, bytes);
}

/// GeoTIFFs of 1000 x 1000 floats in blocks of 512, 30 to a row.
void write_tiles(const path& folder, int count) {
  create_directories(folder);
  TiffSpec spec{1000, 1000, "f32", [](int x, int y) { return 500 + (x / 50 + y / 50) % 9; }, 512, false, true};
  spec.keys = {{1024, 1}, {3072, 32'632}};
  for (int i = 0; i < count; ++i) {
    const glm::ivec2 corner = glm::ivec2(i % 30, i / 30) * 1000;
    spec.place = {{500'000.0 + corner.x, 5'200'000.0 - corner.y, 1, 1}};
    write_file(folder / fmt::format("{}.tif", i), tiff_file(spec));
  }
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

/// A tiled, compressed GeoTIFF with overviews. Its ground is the same whatever the size, and repeats after 4,096
/// samples.
void write_survey(const path& file, int samples) {
  constexpr int kPeriod = 4096;
  Grid<int16_t> ground(kPeriod, kPeriod);
  for (int i = 0; i < kPeriod * kPeriod; ++i) {
    const glm::vec2 at = glm::vec2(glm::ivec2(i % kPeriod, i / kPeriod)) / float{kPeriod};
    float height = 1200;
    for (int waves = 4; waves <= 512; waves *= 2)
      height += 7000 * tiling_noise(at.x, at.y, waves, waves, waves) / static_cast<float>(waves);
    ground.values()[i] = static_cast<int16_t>(height);
  }
  TiffSpec spec{samples, samples, "s16", [&](int x, int y) { return ground(x % kPeriod, (samples - 1 - y) % kPeriod); },
                256,     true,    true};
  for (int step = 2; samples / step >= 256; step *= 2) spec.overviews.push_back(step);
  spec.place = {{0, 0, 10, 10}};
  spec.keys = {{1024, 1}, {3076, 9001}};
  write_file(file, tiff_file(spec));
}

/// The same pictures as a CASC install with so many names more, and as loose files.
void write_install(const path& folder, int names) {
  Files members;
  const auto write = [](const path& file, const Bytes& bytes) {
    create_directories(file.parent_path());
    write_file(file, bytes);
  };
  for (const char* tile : {"dirt", "dirtrough", "dirtgrass", "rock", "grass", "grassdark"}) {
    const std::string name = fmt::format("terrainart/lordaeronsummer/lords_{}.tga", tile);
    write(folder / "loose" / name, members["war3.w3mod:" + name] = encode_tga(Image(512, 256, rgb(0x608040))));
  }
  members["war3.w3mod:terrainart/terrain.slk"] = {'E'};
  for (int i = 0; i < names; ++i)
    members[fmt::format("war3.w3mod:units/race{}/unit{}/part{}.mdx", i % 20, i % 3000, i)] = {1};
  for (const auto& [name, bytes] : casc_install(members)) write(folder / "casc" / name, bytes);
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
      {"samples", write_samples}, {"plugin", write_plugin}, {"map", write_map},
      {"forest", write_forest},   {"albion", write_albion}, {"heightmap", write_heightmap},
      {"survey", write_survey},   {"city", write_city},     {"instance", write_instance},
      {"imports", write_imports}, {"tiles", write_tiles},   {"install", write_install},
      {"peopled", write_peopled}};
  try {
    kinds.at(count >= 3 ? words[1] : "")(words[2], count >= 4 ? std::stoi(words[3]) : 0);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr,
                 "%s\nusage: overland_generate samples FOLDER | city FOLDER 0|1 | instance FOLDER MODS | tiles FOLDER "
                 "COUNT | imports PATH MODELS | install FOLDER NAMES | peopled FOLDER REFERENCES | "
                 "plugin|map|forest|albion|heightmap|survey "
                 "FILE SIDE\n",
                 error.what());
    return 2;
  }
}
