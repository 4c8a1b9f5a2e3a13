#include "demos/overland/viewer/preference_file.h"
#include "formats/input_file.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

/// What a viewer does with its settings, without the window.
struct Running {
  app::PreferenceFile file;
  std::string warning;
  app::Preferences preferences;

  explicit Running(const std::filesystem::path& path) : file(path), preferences(file.load(warning)) {}
  void bookmark(const std::string& name) {
    preferences.bookmarks.push_back({name, {}, "", {}});
    warning = file.save(preferences);
  }
  [[nodiscard]] std::string names() const {
    std::string all;
    for (const app::Bookmark& each : preferences.bookmarks) all += each.name;
    return all;
  }
};

std::string text_of(const std::filesystem::path& path) { return std::string(as_text(read_file(path))); }

}  // namespace

TEST_CASE("settings that release 1.0 wrote open whole, and saving them loses nothing") {
  const TempFolder temp;
  const std::filesystem::path path =
      temp.write("settings.json", read_file(OVERLAND_ROOT "/tests/stored/settings-1.0.json"));
  app::Preferences expected{.workspace = {.open = {}},
                            .labels = false,
                            .quality = Quality::kFull,
                            .recent = {{"/maps/Лес.w3x"}, {"/mods/Base.esm", "/mods/Ridge \"two\".esp"}},
                            .bookmarks = {{"Château", {"/mods/Base.esm"}, "Tamriel", {{-1200.5, 340, 88.25}, 270, -15}},
                                          {"Home", {}, "", {{1, 2, 3}, 4, 5}}}};
  Running viewer(path);
  CHECK(viewer.warning.empty());
  CHECK((viewer.preferences == expected));
  viewer.bookmark("new");
  expected.bookmarks.push_back({"new", {}, "", {}});
  CHECK((Running(path).preferences == expected));
}

TEST_CASE("two viewers keep each other's bookmarks, removals and settings") {
  const TempFolder temp;
  const std::filesystem::path path = temp / "overland/settings.json";
  Running(path).bookmark("a");
  Running first(path);
  Running second(path);
  first.preferences.bookmarks.clear();
  first.preferences.workspace.close(app::PanelId::kMap);
  first.bookmark("b");
  second.preferences.labels = false;
  second.bookmark("c");
  first.bookmark("d");
  const Running later(path);
  CHECK(later.names() == "bdc");
  CHECK((!later.preferences.labels && later.preferences.workspace.open == std::vector{app::PanelId::kInspector}));
}

TEST_CASE("saving keeps keys that mean nothing here, and writes each known one once") {
  const TempFolder temp;
  const std::filesystem::path path = temp.write("settings.json", R"({"MAP": false, "remark": "mine"})");
  Running(path).bookmark("a");
  CHECK(has(text_of(path), R"("remark": "mine")"));
  CHECK(has(text_of(path), R"("map": false)"));
  CHECK(!has(text_of(path), "MAP"));
}

TEST_CASE("settings that break, or become a later release's, while the viewer runs are not overwritten") {
  const TempFolder temp;
  const std::filesystem::path path = temp / "settings.json";
  Running viewer(path);
  viewer.bookmark("a");
  temp.write("settings.json", "{ oops");
  viewer.bookmark("b");
  CHECK(has(viewer.warning, "is kept as settings.json.broken"));
  CHECK(text_of(temp / "settings.json.broken") == "{ oops");
  CHECK(Running(path).names() == "ab");

  temp.write("settings.json", R"({"version": 2})");
  viewer.bookmark("c");
  CHECK(has(viewer.warning, "later release"));
  CHECK(text_of(path) == R"({"version": 2})");
}

}  // namespace overland::testing
