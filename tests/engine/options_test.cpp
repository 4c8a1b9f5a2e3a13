#include <set>

#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

std::vector<Option> all_options() {
  std::vector<Option> all = common_options();
  for (const WorldFormat& format : world_formats()) all.insert(all.end(), format.options.begin(), format.options.end());
  return all;
}

Option named(std::string_view name) {
  const std::vector<Option> all = all_options();
  const auto found = std::find_if(all.begin(), all.end(), [&](const Option& each) { return each.name == name; });
  REQUIRE(found != all.end());
  return *found;
}

}  // namespace

TEST_CASE("every option sets its own field, and is spelled as it was typed") {
  const std::map<std::string, std::string> typed{
      {"world", "Tamriel"},  {"game-data", "some/where"},  {"noise", "0.1"},
      {"level", "highest"},  {"sampler", "grid"},          {"season", "rain"},
      {"no-flatten", ""},    {"hard-climates", ""},        {"nav-section", "Cave"},
      {"nav-layer", "3"},    {"spacing", "1.23456789012"}, {"height-range", "-5,0.5"},
      {"columns", "1000000"}};
  OpenOptions options;
  for (const auto& [name, text] : typed) {
    CHECK(!named(name).spell(options));
    named(name).parse(text, options);
    CHECK(named(name).spell(options).value_or("none") == text);
  }
  CHECK((options == OpenOptions{"Tamriel", "some/where", 0.1F, SiteLevel::kHighest, HeightSampler::kGrid, Season::kRain,
                                false, false, "Cave", 3, 1.23456789012, glm::dvec2(-5, 0.5), 1'000'000}));
}

TEST_CASE("no two options share a name, and worlds offer only declared ones") {
  std::set<std::string> names;
  for (const Option& option : all_options()) CHECK(names.insert(option.name).second);
  const TempFolder temp;
  for (const auto& source : {open_world({}), open(sample("MillVale.lev")), open(temp.write("a.r16", Bytes(18)))}) {
    CHECK(!source->world().settings.empty());
    for (const Setting& setting : source->world().settings) CHECK(!named(setting.option).label.empty());
  }
}

TEST_CASE("a value that an option does not take is refused with what it does take") {
  OpenOptions options;
  CHECK_THROWS_WITH(named("level").parse("top", options), "--level: \"top\" is not one of median|mean|world|highest");
  CHECK_THROWS_WITH(named("noise").parse("101", options), "--noise: \"101\" is not a number from 0 to 100");
  CHECK_THROWS_WITH(named("nav-layer").parse("1.5", options),
                    "--nav-layer: \"1.5\" is not a whole number from 0 to 255");
  CHECK_THROWS_WITH(named("height-range").parse("1,2,3", options), "--height-range: \"1,2,3\" is not LOW,HIGH");
  CHECK((options == OpenOptions()));
}

TEST_CASE("a program's own format declares an option that has no field") {
  const Option top{.name = "top", .help = "The mesa's height", .kind = Option::Kind::kNumber, .preset = 5.0};
  std::vector<WorldFormat> formats = world_formats();
  formats.push_back(
      {.title = "Mesas",
       .recognises = [](const std::filesystem::path&, ByteSpan start) { return as_text(start) == "MESA"; },
       .open =
           [&](auto /*paths*/, const OpenOptions& options) {
             const auto height = static_cast<float>(std::get<double>(top.value(options)));
             return std::make_unique<FunctionSource>(Layout(), 0, height, [=](glm::ivec2) { return height; });
           },
       .options = {top}});
  const TempFolder temp;
  const std::vector paths{temp.write("a.bin", "MESA")};
  OpenOptions options;
  CHECK(open_world_in(formats, paths, options)->world().highest == 5);
  top.parse("70", options);
  CHECK(open_world_in(formats, paths, options)->world().highest == 70);
  CHECK(top.spell(options).value_or("") == "70");
  top.parse("5", options);
  CHECK((options == OpenOptions()));
}

}  // namespace overland::testing
