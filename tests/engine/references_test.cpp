#include <cmath>
#include <numbers>

#include "engine/tools/diff/object_diff.h"
#include "engine/tools/inspect/object_list.h"
#include "tests/support/plugin_order.h"

namespace overland::testing {
namespace {

using namespace fixtures;

TesPlugin master_with(std::vector<TesReference> references) {
  TesPlugin master = plugin_with_row({{0, 0}, {1, 0}});
  master.bases = {{0x900, "TreePine01", "Trees\\Pine.nif", {-100, -200, 0}, {100, 200, 1000}},
                  {0x901, "Heading", "MarkerX.nif", {-9, -9, 0}, {9, 9, 9}}};
  master.worlds[0].cells[0].references = std::move(references);
  return master;
}

PlacedObject reference_numbered(const Source& source, int64_t serial) {
  for (const PlacedObject& object : source.objects()->objects_in(kEverywhere, 0)) {
    if (source.objects()->describe(object).serial == serial) return object;
  }
  throw std::runtime_error("there is no such reference");
}

Box drawn_bounds(const Source& source, const PlacedObject& object) {
  Box bounds{glm::dvec3(1e9), glm::dvec3(-1e9)};
  const std::shared_ptr<const ObjectModel> model = source.objects()->model(object.model);
  for (const ModelVertex& vertex : model->meshes.at(0).vertices)
    bounds = bounds.joined({object.placed(vertex.position), object.placed(vertex.position)});
  return bounds;
}

}  // namespace

TEST_CASE("a reference's stand-in fills its base's bounds, turned clockwise, scaled and tilted") {
  constexpr double kQuarter = std::numbers::pi / 2;
  const PluginOrder order(master_with({{.id = 0xA00, .base = 0x900, .turns = {0, 0, kQuarter}, .scale = 2},
                                       {.id = 0xA01, .base = 0x900, .turns = {kQuarter, 0, 0}}}));
  const auto source = order.open();
  const auto is_near = [](glm::dvec3 a, glm::dvec3 b) {
    return Box{a, a}.gap(b).x + Box{a, a}.gap(b).y + Box{a, a}.gap(b).z < 2;
  };
  const Box turned = drawn_bounds(*source, reference_numbered(*source, 0xA00));
  CHECK(is_near(turned.min, {-400, -200, 0}));
  CHECK(is_near(turned.max, {400, 200, 2000}));
  const Box felled = drawn_bounds(*source, reference_numbered(*source, 0xA01));
  CHECK(is_near(felled.max, {100, 1000, 200}));
}

TEST_CASE("references are overridden, deleted, and switched by their enable parents") {
  TesPlugin master = master_with({{.id = 0xA00, .base = 0x900},
                                  {.id = 0xA01, .base = 0x900},
                                  {.id = 0xA02, .base = 0x900, .parent = 0xA05},
                                  {.id = 0xA03, .base = 0x900, .flags = 0x800, .parent = 0xA02, .opposes_parent = true},
                                  {.id = 0xA04, .base = 0x900, .parent = 0x14, .opposes_parent = true},
                                  {.id = 0xA06, .base = 0x901},
                                  {.id = 0xA07, .base = 0x900, .parent = 0xA07}});
  master.worlds[0].persistent = {{.id = 0xA05, .base = 0x900, .at = {5000, 9, 0}, .flags = 0x400}};
  PluginOrder order(master);
  order.add_cells("Mod.esp", {{.x = 1,
                               .references = {{.id = 0xA00, .base = 0x900, .at = {6000, 9, 0}},
                                              {.id = 0xA01, .base = 0x900, .flags = 0x20},
                                              {.id = 0xA05, .base = 0x900, .flags = 0x800}}}});
  const auto source = order.open();
  CHECK(source->objects()->count() == 7);
  const Value moved = object_record(*source->objects(), reference_numbered(*source, 0xA00), {});
  CHECK(moved["plugin"].to_text() + " " + moved["reference"].to_text() == "Mod.esp Skyrim.esm:000A00");
  CHECK(source->objects()->objects_in({{4096, 0}, {8192, 4096}}, 0).size() == 1);
  std::string drawn;
  for (int serial = 0xA02; serial <= 0xA07; ++serial)
    drawn += reference_numbered(*source, serial).model == PlacedObject::kNoModel ? '-' : 'x';
  CHECK(drawn == "-x---x");
  CHECK(find_objects(*source, "pine", {6000, 0}, 1).at(0).position.x == 6000);
}

TEST_CASE("two versions of a mod differ by what was moved, and not by their files' names") {
  const TempFolder temp;
  const TesReference still{.id = 0xA00, .base = 0x900, .at = {9, 9, 0}};
  const auto before =
      open(temp.write("v1.esp", plugin_file(master_with({still, {.id = 0xA01, .base = 0x900, .at = {99, 9, 0}}}))));
  const auto after =
      open(temp.write("v2.esp", plugin_file(master_with({still, {.id = 0xA01, .base = 0x900, .at = {99, 9, 50}}}))));
  const std::vector<ObjectChange> changes = diff_objects(*before, *after, {});
  REQUIRE(changes.size() == 1);
  CHECK(changes[0].aspects == std::vector<std::string>{"height 0 to 50"});
}

TEST_CASE("a damaged reference is left out and named, and makes the check incomplete") {
  const PluginOrder order(master_with({{.base = 0x900, .at = {NAN, 0, 0}}, {.base = 0x900}}));
  const auto source = order.open();
  CHECK(source->objects()->count() == 1);
  CHECK(has(source->later_warnings().at(0), "Skyrim.esm"));
  CHECK(!order.check().coverage().is_complete());
}

TEST_CASE("the navmesh overlay tells a mesh on the ground from one in the air") {
  TesPlugin master = master_with({});
  master.worlds[0].cells[0].navmesh =
      navmesh_body({{0, 0, 9}, {900, 0, 9}, {0, 900, 9}, {2000, 0, 400}, {2900, 0, 400}, {2000, 900, 400}});
  const PluginOrder order(master);
  const auto source = order.open();
  const Overlay& overlay = source->world().overlays.at(1);
  CHECK(source->overlay_at(1, {200, 200}) == overlay.legend[0].colour);
  CHECK(source->overlay_at(1, {2200, 200}) == overlay.legend[1].colour);
  CHECK(source->overlay_at(1, {800, 800}).a == 0);
  CHECK(Value(source->cell_at({5000, 9}))["console"].to_text() == "cow Tamriel 1 0");
}

}  // namespace overland::testing
