#include "tests/fuzz/targets.h"

#include <fstream>
#include <random>

#include <fmt/core.h>

#include "demos/overland/viewer/settings/preference_text.h"
#include "engine/chunk/build_chunk.h"
#include "engine/sources/daggerfall/model_archive.h"
#include "engine/sources/daggerfall/towns/footprints.h"
#include "engine/sources/daggerfall/towns/town_models.h"
#include "engine/sources/open_world.h"
#include "engine/terrain/queries.h"
#include "engine/tools/camera/flight.h"
#include "engine/tools/inspect/check.h"
#include "formats/daggerfall/maps.h"
#include "formats/daggerfall/packed.h"
#include "formats/daggerfall/pak.h"
#include "formats/daggerfall/texture.h"
#include "formats/daggerfall/woods.h"
#include "formats/elevation/esri_grid.h"
#include "formats/elevation/exr.h"
#include "formats/fable/wad.h"
#include "formats/fable/world_file.h"
#include "formats/geo/gdal_metadata.h"
#include "formats/geo/side_files.h"
#include "formats/geo/well_known_text.h"
#include "formats/image/heightmap_scale.h"
#include "formats/image/picture.h"
#include "formats/image/png.h"
#include "formats/tes/archive.h"
#include "formats/tes/land.h"
#include "formats/tes/material.h"
#include "formats/tes/navmesh.h"
#include "formats/tes/openmw_config.h"
#include "formats/tes/organizer_files.h"
#include "formats/tes/plugin_list.h"
#include "formats/text/ini.h"
#include "formats/warcraft/blte.h"
#include "formats/warcraft/casc.h"
#include "formats/warcraft/lni.h"
#include "formats/warcraft/map_info.h"
#include "formats/warcraft/mdx.h"
#include "formats/warcraft/pathing.h"
#include "formats/warcraft/placements.h"
#include "formats/warcraft/regions.h"
#include "formats/warcraft/script.h"
#include "formats/warcraft/slk.h"
#include "formats/warcraft/strings.h"
#include "tests/fixtures/casc.h"
#include "tests/fixtures/daggerfall_models.h"
#include "tests/fixtures/elevation.h"
#include "tests/fixtures/fable.h"
#include "tests/fixtures/pictures.h"
#include "tests/fixtures/tes.h"
#include "tests/fixtures/tes_archives.h"
#include "tests/fixtures/warcraft_objects.h"
#include "tests/fixtures/zip.h"

namespace overland::fuzz {
namespace {

namespace fs = std::filesystem;
using namespace fixtures;
using Targets = std::vector<Target>;

Bytes text(std::string_view words) { return {words.begin(), words.end()}; }

/// For the decoders that read files.
fs::path on_disk(const char* name, ByteSpan bytes) {
  static const struct Folder {
    fs::path path = fs::temp_directory_path() / ("overland-fuzz-" + std::to_string(std::random_device()()));
    ~Folder() {
      std::error_code ignored;
      remove_all(path, ignored);
    }
  } kFolder;
  fs::path path = kFolder.path / name / name;
  create_directories(path.parent_path());
  std::error_code ignored;
  remove(path, ignored);  // truncating makes some file systems flush
  std::ofstream(path, std::ios::binary) << as_text(bytes);
  return path;
}

/// Opens a world and does with it what the commands do. Painting is too slow for every target.
std::function<void(ByteSpan)> as_world(const char* name, bool paints = false) {
  return [name, paints](ByteSpan bytes) {
    const fs::path path = on_disk(name, bytes);
    const std::unique_ptr<Source> source = open_world({&path, 1});
    const Rect extent = source->world().layout.extent();
    for (const glm::dvec2 at : {extent.min, extent.centre(), extent.max}) {
      probe(*source, at);
      for (int overlay = 0; overlay < std::ssize(source->world().overlays) && height_at(*source, at); ++overlay)
        static_cast<void>(source->overlay_at(overlay, at));
    }
    check_world(*source);
    if (const ObjectSet* objects = source->objects()) static_cast<void>(objects->count());
    for (ChunkKey key = source->world().layout.root(); paints && key.level >= 0; key = key.child(0)) {
      if (chunk_exists(*source, key)) build_chunk(*source, key, {.sun = glm::vec3(0.6F, 0, 0.8F)});
    }
  };
}

/// A decoder whose file is a whole world, and a second target that paints it.
void add_world(Targets& all, const std::string& name, const Bytes& seed, const char* file) {
  constexpr int kPaintedRounds = 12;
  all.push_back({name, seed, as_world(file)});
  all.push_back({"paint" + name.substr(name.find('/')), seed, as_world(file, true), kPaintedRounds});
}

void add_daggerfall(Targets& all) {
  using namespace daggerfall;
  const auto hill = [](int x, int y) { return 9 * x + y; };
  const auto texel = [](int record, int x, int y) { return record + x * y; };
  all.push_back({"daggerfall/woods", woods_file(3, 2, hill, texel), [](ByteSpan in) { decode_woods(in, "f"); }});
  all.push_back({"daggerfall/pak", pak_file(8, 4, hill), [](ByteSpan in) { decode_pak(in, "f", 8, 4); }});
  all.push_back({"daggerfall/maps", maps_file({{"Testwick", 4, 497, 2, 2, 1, 2}}), [](ByteSpan in) {
                   Warnings faults;
                   decode_maps(in, "f", faults);
                 }});
  all.push_back(
      {"daggerfall/blocks",
       daggerfall_bsa(
           {{"RESIAA00.RMB", with_things(rmb_record(hill, [](int x, int y) { return x % 20 < 9 && y < 7 ? 18 : 0; }),
                                         {{256, 200, 512, {{120}}}}, {{750}}, {{210 << 7}})}}),
       [](ByteSpan in) {
         if (const std::optional<Block> block = BlockArchive(in, "f").find("RESIAB00.RMB"))
           trace_footprints(*block, {{120, {{}, {glm::dvec3(-99), glm::dvec3(99)}}}});
       }});
  all.push_back(
      {"daggerfall/texture", texture_file(3, 4, texel), [](ByteSpan in) { decode_texture_archive(in, "f"); }});
  const Bytes house = model_record("v2.5", house_faces({64, 64, 64}, 1, 3, 2));
  all.push_back({"daggerfall/model", numbered_bsa({{120, house}}), [](ByteSpan in) {
                   Landscape landscape;
                   landscape.blocks["A"].models.push_back({.id = 120});
                   take_models(in, "f", landscape);
                   if (!landscape.models.empty())
                     static_cast<void>(TownModels(landscape, Season::kSummer).model(120, kDesertSet));
                 }});
  all.push_back({"daggerfall/packed", packed_dat({{"ARCH3D.BSA", house}}),
                 [](ByteSpan in) { unpack_member(in, "ARCH3D.BSA", "f"); }});
  all.push_back({"daggerfall/palette", palette_file(), [](ByteSpan in) { decode_palette(in, "f"); }});
}

void add_warcraft(Targets& all) {
  using namespace warcraft;
  W3Terrain terrain{.points = {5, 4}};
  terrain.points(2, 2) = {.ground = 30, .texture = 1, .layer = 3, .ramp = true, .water = true};
  const std::vector<W3Thing> things{{"LTlt", 100, 100}};
  add_world(all, "warcraft/w3e", w3e_file(terrain), "war3map.w3e");
  const Files members{{"war3map.w3e", w3e_file(terrain)}, {"war3map.w3i", w3i_file(31, "Map", things)}};
  all.push_back({"warcraft/mpq", mpq_file(members), as_world("a.w3x")});
  constexpr uint32_t kEncryptedWithChecksums = 0x04010000;
  all.push_back({"warcraft/mpq-encrypted", mpq_file(members, true, kEncryptedWithChecksums), as_world("a.w3x")});
  all.push_back({"warcraft/mpq-listed", mpq_file(members, false, 0, {8, true}), as_world("a.w3x")});
  all.push_back({"warcraft/w3n",
                 mpq_file({{"war3campaign.w3f", w3f_file({{"One", "one.w3x"}})}, {"one.w3x", mpq_file(members, true)}}),
                 as_world("a.w3n")});
  all.push_back({"warcraft/w3i", w3i_file(31, "TRIGSTR_001", things, true), [](ByteSpan in) {
                   MapInfo info;
                   decode_map_info(in, "f", info);
                 }});
  all.push_back({"warcraft/w3f", w3f_file({{"One", "one.w3x"}}), [](ByteSpan in) { decode_campaign(in, "f"); }});
  all.push_back({"warcraft/doo", doo_file(8, true, things), [](ByteSpan in) { decode_doodads(in, "f", false); }});
  all.push_back({"warcraft/wpm", wpm_file(2, 2, std::plus<>()), [](ByteSpan in) { decode_pathing(in, "f", 2, 2); }});
}

void add_warcraft_installs_and_scripts(std::vector<Target>& all) {
  using namespace warcraft;
  const Files install = casc_install({{"a/b.txt", Bytes(9, 1)}, {"a/c/d.txt", Bytes(500, 2)}});
  const std::string configuration = "Data/config/aa/aa/" + std::string(32, 'a');
  const BuildConfiguration build = parse_build_configuration(as_text(install.at(configuration)), "f");
  const Bytes& index =
      install.at(fmt::format("Data/data/{:02x}0000000a.idx", CascIndex::bucket_of(build.top_manifest)));
  const CascIndex::Place place = CascIndex(index, "f").find(build.top_manifest).value_or(CascIndex::Place());
  const Bytes manifest = decode_blte(ByteSpan(install.at("Data/data/data.001")).subspan(place.offset, place.size),
                                     build.manifests.begin()->second, "f");
  all.push_back({"casc/info", install.at(".build.info"), [](ByteSpan in) { parse_build_info(as_text(in), "f"); }});
  all.push_back(
      {"casc/config", install.at(configuration), [](ByteSpan in) { parse_build_configuration(as_text(in), "f"); }});
  all.push_back({"casc/index", index, [key = build.top_manifest](ByteSpan in) {
                   static_cast<void>(CascIndex({in.begin(), in.end()}, "f").find(key));
                 }});
  all.push_back({"casc/blte", blte_file(Bytes(500, 2)), [](ByteSpan in) { decode_blte(in, 500, "f"); }});
  all.push_back({"casc/tvfs", manifest, [](ByteSpan in) {
                   static_cast<void>(Manifest({in.begin(), in.end()}, "f").find("a/c/d.txt"));
                 }});
  const auto add_script = [&](const char* name, std::string_view text, bool is_lua) {
    all.push_back(
        {name, ByteWriter().text(text).done(), [is_lua](ByteSpan in) { read_script(as_text(in), "f", is_lua, 12); }});
  };
  add_script("warcraft/jass",
             "function a takes nothing returns nothing\nset p=Player($F)\nset "
             "u=CreateUnit(p,'ngol',-1.,.5,270)//a\nset r=Rect(0,0,1,1)\n"
             "call WaygateSetDestination(u,GetRectCenterX(r),0)\nendfunction\nfunction main takes nothing returns "
             "nothing\ncall ExecuteFunc(\"a\")\nendfunction",
             false);
  add_script("warcraft/lua",
             "--[==[ a ]==]\nfunction main() if x then u = CreateUnit(Player(0), FourCC(\"hfoo\"), 1, 2, 3) end "
             "f(function() end) SetTerrainFogEx(0,1,2,3,1,0,0) end",
             true);
}

void add_warcraft_objects(Targets& all) {
  using namespace warcraft;
  const std::vector<W3Thing> things{{"ngol", 1, 2}, {"B000", 300, 40}};
  const std::vector<W3Type> types{{"LTlt", "B000", {{"bfil", "a.mdl"}, {"bvar", 2}, {"bvcr", 0.5}}}, {"LTlt", ""}};
  const Bytes model = mdx_file(1100, {{}, {.z = 50, .texture = "a.blp", .filter = 1}});
  const auto as_changes = [](void (*parse)(ByteSpan, ObjectChanges&)) {
    return [parse](ByteSpan in) {
      ObjectChanges changes;
      parse(in, changes);
    };
  };
  all.push_back({"warcraft/units", units_file(8, 11, true, things), [](ByteSpan in) { decode_units(in, "f", false); }});
  all.push_back({"warcraft/w3r", w3r_file(5, things), [](ByteSpan in) { decode_regions(in, "f"); }});
  all.push_back({"warcraft/w3c", w3c_file(0, true, things), [](ByteSpan in) { decode_cameras(in, "f", false); }});
  all.push_back({"warcraft/w3d", changes_file(3, true, types),
                 as_changes([](ByteSpan in, ObjectChanges& out) { decode_object_changes(in, "f", true, out); })});
  all.push_back(
      {"warcraft/lni",
       ByteWriter()
           .text(
               "[player1]\nstart_position = {1, 2}\n[B000]\n_parent = \"LTlt\"\nName = [=[\na]=]\nvertR = {\n1,\n2}\n")
           .done(),
       as_changes([](ByteSpan in, ObjectChanges& out) {
         MapInfo info;
         parse_lni_info(as_text(in), info);
         parse_lni_changes(as_text(in), 'd', out);
       })});
  all.push_back({"warcraft/beta", w3i_file(10, "Beta", things), [](ByteSpan in) {
                   MapInfo info;
                   decode_map_info(in, "f", info);
                 }});
  all.push_back({"warcraft/mdx", model, [](ByteSpan in) { decode_mdx(in, "f"); }});
  add_warcraft_installs_and_scripts(all);
  // These go on to make the models ready and place them, with one file of a folder map replaced.
  const Files map{{"war3map.w3e", w3e_file({.points = {5, 5}})},          {"war3map.doo", doo_file(8, false, things)},
                  {"war3mapUnits.doo", units_file(8, 11, false, things)}, {"war3map.w3r", w3r_file(5, things)},
                  {"war3map.w3b", changes_file(2, false, types)},         {"a.mdx", model}};
  for (const char* name : {"a.mdx", "war3map.doo", "war3map.w3b"}) {
    all.push_back({"paint/" + fs::path(name).extension().string().substr(1), map.at(name),
                   [map, name](ByteSpan in) {
                     const fs::path folder = on_disk(name, in).parent_path();
                     for (const auto& [other, bytes] : map) {
                       if (other != name && !exists(folder / other))
                         std::ofstream(folder / other, std::ios::binary) << as_text(bytes);
                     }
                     const std::unique_ptr<Source> source = open_world({&folder, 1});
                     const ModelLibrary library(*source->objects());
                     build_chunk(*source, source->world().layout.root(),
                                 {.sun = glm::vec3(0.6, 0, 0.8), .models = &library, .object_shadows = true});
                     check_world(*source);
                   },
                   20});
  }
}

void add_elder_scrolls(Targets& all) {
  const TesLand land{.height = std::plus<>(),
                     .layers = {{0x900, 0}, {0x900, 0, [](int x, int) { return x < 2 ? 0.5 : 0; }}}};
  const TesPlugin plugin{
      .worlds = {{.cells = {{0, 0, land_body(land)}, {.x = 1, .land = land_body({}), .land_flags = 0}}}},
      .textures = {{0x900, "Grass", "a.dds"}}};
  add_world(all, "tes/plugin", plugin_file(plugin), "a.esp");
  add_world(
      all, "tes/morrowind",
      morrowind_file({{0, 0, land_body({.height = std::plus<>()}, true)}}, {{0, "Sand", "a.tga"}}, std::bit_and<>()),
      "a.esm");
  const std::vector<TesReference> placed{
      {.id = 0xA00, .base = 0x910, .at = {90, 90, 9}, .turns = {1, 0, 2}, .scale = 2},
      {.id = 0xA01, .base = 0x910, .parent = 0xA00}};
  add_world(all, "tes/references",
            plugin_file({.worlds = {{.cells = {{.land = land_body({}), .references = placed}}, .persistent = placed}},
                         .is_oblivion = true,
                         .bases = {{0x910, "Pine", "a.nif", {-90, -90, 0}, {90, 90, 900}}}}),
            "a.esp");
  add_world(
      all, "tes/morrowind-references",
      morrowind_file({{.land = land_body({}, true), .editor_id = "Town", .references = placed}}, {}, std::bit_and<>()),
      "a.esm");
  all.push_back({"tes/navmesh", navmesh_body({{0, 0, 0}, {9, 0, 0}, {0, 9, 0}}),
                 [](ByteSpan in) { tes::decode_navmesh(in, "f"); }});
  all.push_back({"tes/land", land_body(land), [](ByteSpan in) { tes::decode_land(in, "f", false); }});
  const auto unpack = [](ByteSpan in) {
    const std::unique_ptr<tes::Archive> archive = tes::open_archive(on_disk("a.bsa", in), 2);
    for (const std::string& name : archive->names()) static_cast<void>(archive->read(name));
  };
  const Files members{{"t\\a.dds", Bytes(90, 1)}, {"t\\b.dds", Bytes(9, 2)}};
  for (const int version : {104, 105})
    all.push_back({"tes/bsa" + std::to_string(version), bsa_file(version, members, true), unpack});
  all.push_back({"tes/morrowind-bsa", morrowind_bsa_file(members), unpack});
  all.push_back({"tes/ba2", ba2_file(8, members), unpack});
  all.push_back(
      {"tes/ba2-textures", ba2_textures_file({{"a.dds", {.levels = {Bytes(64), Bytes(16), Bytes(4)}}}}), unpack});
  const auto material = [](ByteSpan in) { tes::diffuse_of_material(in, "f"); };
  all.push_back({"tes/bgsm", bgsm_file("a.dds"), material});
  all.push_back(
      {"tes/bgsm-json", text(R"({"fAlpha": 1.0, "list": [{}, null], "sDiffuseTexture": "a.dds"})"), material});
}

/// Only the parsers: a whole set-up would send the fuzzer wherever its paths lead.
void add_set_ups(Targets& all) {
  all.push_back(
      {"set-up/organizer",
       text("[General]\ngamePath=\"@ByteArray(D:\\\\a, \\xc3\\xa9)\"\n[Settings]\nskip_directories=.git, \\x416\n"
            "[handlers]\n1\\executable=a\n"),
       [](ByteSpan in) {
         tes::parse_organizer_ini(as_text(in));
         tes::parse_link_handlers(as_text(in));
       }});
  all.push_back(
      {"set-up/mods", text("# a\n+A\n-B_separator\n*DLC: C\n"), [](ByteSpan in) { tes::parse_mod_list(as_text(in)); }});
  all.push_back({"set-up/openmw", text("data=\"a && b\"\nreplace=content\ncontent=A.esm\n"),
                 [](ByteSpan in) { tes::parse_openmw_config(as_text(in)); }});
  all.push_back({"set-up/morrowind", text("[Game Files]\nGameFile0=A.esm\nGameFile1=B.esp\n"),
                 [](ByteSpan in) { static_cast<void>(Ini(as_text(in)).numbered("game files", "gamefile")); }});
  all.push_back({"set-up/vortex", text(R"({"files": [{"relPath": "A.esp", "source": "B", "time": 1}]})"),
                 [](ByteSpan in) { tes::parse_vortex_deployment(as_text(in), "f"); }});
}

void add_fable(Targets& all) {
  const LevLevel level{.sections = {navigation_for(32, 32, 1, [](int, int x, int y) {
                         return x < 8 ? 0 : y < 16 ? 1 : 3;
                       })}};
  add_world(all, "fable/lev", lev_file(level), "a.lev");
  all.push_back({"fable/wad", wad_file({{"FinalAlbion\\A.lev", Bytes(40)}}),
                 [](ByteSpan in) { fable::read_wad_index(InputFile(on_disk("a.wad", in))); }});
}

void add_pictures(Targets& all) {
  Image image(8, 8, rgb(0x204080));
  image(3, 4) = {200, 10, 0, 0};
  const auto add = [&](const char* name, Bytes seed) {
    all.push_back({name, std::move(seed), [](ByteSpan in) { decode_picture(in, "f"); }});
  };
  add("picture/tga", tga_file(image));
  add("picture/blp", paletted_blp_file(image, 4));
  add("picture/blp-jpeg", jpeg_blp_file(image, 8));
  add("picture/dds", dds_file(image));
  add("picture/dxt5", dds_file(8, 8, "DXT5", Bytes(64, 0x6C)));
  add("picture/bc7", dds_file(8, 8, "DX10", Bytes(64, 0x6C), 1, 98));
  add_world(all, "picture/heightmap",
            encode_grey_png({.codes = {4, 4, 900}, .bits = 16, .text = HeightmapScale{.spacing = 2}.to_fields()}),
            "a.png");
}

void add_elevation(Targets& all) {
  TiffSpec spec{.columns = 18,
                .rows = 9,
                .place = {{1, 42, 0.001, 0.001}},
                .keys = {{1024, 2}},
                .no_data = "750",
                .metadata = R"(<Item role="scale">2</Item>)"};
  add_world(all, "elevation/tiff", tiff_file(spec), "a.tif");
  spec.type = "u12";
  all.push_back({"elevation/tiff-packed", tiff_file(spec), as_world("a.tif")});
  spec.type = "f32be";
  spec.tile_side = 16;
  spec.is_big = spec.is_deflated = true;
  spec.overviews = {2};
  all.push_back({"elevation/tiff-tiles", tiff_file(spec), as_world("a.tif")});
  all.push_back({"elevation/exr", exr_file(5, 4, rolling), as_world("a.exr")});
  all.push_back({"elevation/exr-zip", encode_exr(Grid<float>(9, 20, 5), "", "f"), as_world("a.exr")});
  all.push_back({"elevation/asc",
                 text("ncols 3\nnrows 2\nxllcorner 1\nyllcorner 2\ncellsize 5\nNODATA_value -1\n1 2 3\n-1 5,5 nan\n"),
                 as_world("a.asc")});
  all.push_back({"elevation/raw", raw_file(48, 32, "s16be", rolling), as_world("a.raw"), 60});
  all.push_back({"elevation/colours", encode_png(Image(6, 6, {130, 7, 0})), as_world("a.png")});
  all.push_back({"elevation/zip", zip_file({{"in/a.r16", Bytes(162, 7)}, {"b", {1}}}), as_world("a.zip")});
}

/// What lies beside a survey, or around it.
void add_survey_files(Targets& all) {
  const auto measure = [](const CoordinateSystem& system) {
    Warnings doubts;
    std::ignore = Placement{system, {6e5, 45}}.metres_between({0, 0}, doubts);
  };
  const auto as_system = [=](ByteSpan in) {
    Warnings doubts;
    measure(parse_system(as_text(in), "f", doubts));
  };
  const std::string system =
      R"(PROJCS["a",GEOGCS["b",DATUM["c",SPHEROID["d",6378137,298.25]],PRIMEM["e",0],UNIT["degree",0.01745]],)"
      R"(PROJECTION["Albers"],PARAMETER["standard_parallel_1",29],UNIT["m",1],AUTHORITY["EPSG","5070"]],VERTCS["f",UNIT["m",1]])";
  all.push_back({"elevation/prj", text(system), as_system});
  all.push_back({"elevation/prj-lines", text("Projection UTM\nZone 17\nDatum NAD83\nUnits METERS\n"), as_system});
  all.push_back({"elevation/world-file", text("30\n0\n0\n-30,5\n5e5\n4000000\n"), [](ByteSpan in) {
                   Georeference where;
                   apply_world_file(as_text(in), "f", where);
                 }});
  all.push_back({"elevation/aux-xml",
                 text("<?xml?><PAMDataset><!-- a --><SRS>" + system +
                      "</SRS><GeoTransform>0,1,0,0,0,-1</GeoTransform><PAMRasterBand band='1'><Scale>2</Scale>"
                      "<Metadata><MDI key='units'>&lt;m</MDI><MDI/></Metadata></PAMRasterBand></PAMDataset>"),
                 [](ByteSpan in) {
                   Georeference where;
                   apply_gdal_side_file(as_text(in), "f", where);
                 }});
  all.push_back({"elevation/hdr",
                 text("BYTEORDER I\nLAYOUT BIL\nNROWS 4\nNCOLS 3\nNBANDS 2\nNBITS 16\nSKIPBYTES 2\nULXMAP 5\nXDIM "
                      "30\nNODATA -1\n"),
                 [](ByteSpan in) {
                   as_world("a.zip")(zip_file({{"a.hdr", {in.begin(), in.end()}}, {"a.bil", Bytes(50, 7)}}));
                 }});
  const Bytes grid = raw_file(9, 9, "u16", rolling);
  all.push_back({"elevation/gz", gzip_file(grid), as_world("a.r16.gz")});
  all.push_back({"elevation/tar", tar_file({{std::string(120, 'n') + "/a.r16", grid}, {"b", {1}}}),
                 [](ByteSpan in) { as_world("a.tar.gz")(gzip_file(in)); }});
  all.push_back(
      {"elevation/tiff-keys",
       tiff_file(
           {.columns = 6,
            .rows = 5,
            .place = {{6e5, 4e6, 30, 30}},
            .keys = {{1024, 1}, {2048, 4269}, {2054, 9102}, {3074, 16'010}, {3075, 8}, {3076, 9003}, {4096, 5703}}}),
       as_world("a.tif")});
}

void add_texts(Targets& all) {
  all.push_back({"text/wld", text(wld_text({{"A", 0, 0}, {"B", 32, 0}})),
                 [](ByteSpan in) { fable::parse_world_file(as_text(in), "f"); }});
  all.push_back({"text/wts", text("STRING 1\r\n// note\r\n{\r\n|cffff0000Red|r|n\r\n}\r\n"),
                 [](ByteSpan in) { static_cast<void>(warcraft::Strings(as_text(in)).resolve("TRIGSTR_001")); }});
  all.push_back({"text/slk", text("ID;P\nC;X1;Y1;K\"id\"\nC;X1;Y2;K\"Ldrt\"\nE\n"),
                 [](ByteSpan in) { warcraft::decode_slk(as_text(in)); }});
  all.push_back(
      {"text/plugins", text("# list\n*a.esm\nb.esp\n"), [](ByteSpan in) { tes::parse_plugin_list(as_text(in)); }});
  all.push_back(
      {"text/flight", text("x;y;z;heading;pitch\n1,5;2;3;4;5\n"), [](ByteSpan in) { parse_flight(as_text(in), "f"); }});
  all.push_back({"text/settings", text(R"({"version": 1, "map": false, "quality": "full", "recent": [["a"]],
                          "bookmarks": [{"name": "N", "paths": ["a"], "part": "", "camera": "1,2,3,4,5"}]})"),
                 [](ByteSpan in) {
                   app::format_preferences(app::parse_preferences(as_text(in), "f").preferences, as_text(in));
                 }});
  all.push_back({"text/scale", text(HeightmapScale{2, std::pair(0, 9), 4}.to_text()),
                 [](ByteSpan in) { HeightmapScale::from_text(as_text(in), "f"); }});
}

}  // namespace

const std::vector<Target>& targets() {
  static const Targets kAll = [] {
    Targets all;
    for (const auto add : {add_daggerfall, add_warcraft, add_warcraft_objects, add_elder_scrolls, add_set_ups,
                           add_fable, add_pictures, add_elevation, add_survey_files, add_texts})
      add(all);
    return all;
  }();
  return kAll;
}

}  // namespace overland::fuzz
