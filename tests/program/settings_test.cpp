#include "demos/overland/viewer/settings/preference_file.h"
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

TEST_CASE("settings that release 1.1 wrote open whole and keep their meaning, beside the new keys") {
  const TempFolder temp;
  const std::filesystem::path path =
      temp.write("settings.json", read_file(OVERLAND_ROOT "/tests/stored/settings-1.1.json"));
  using app::PanelId;
  app::Preferences expected{.workspace = {{PanelId::kFindings, PanelId::kInspector},
                                          {{PanelId::kFindings, app::kLowerRight}},
                                          {30, 22},
                                          {0.5, 0.62}},
                            .quality = Quality::kFast,
                            .recent = {{"/games/DAGGER"}},
                            .bookmarks = {{"Dusk", {"/games/DAGGER"}, "", {{1, 2, 3}, 4, 5}, 18.5}},
                            .options = {{"style", "faithful"}},
                            .imports = {{{"/maps/a.raw"}, 50, {{"spacing", "8"}}}},
                            .worlds = {{{"/games/DAGGER"},
                                        {"--time=09:00", "--camera=1.00,2.00,3.00,4.00,5.00"},
                                        "Walk",
                                        "0,0,819200,409600"}},
                            .window = {{{10, 20}, {1200, 700}, true}}};
  Running viewer(path);
  CHECK((viewer.warning.empty() && viewer.preferences == expected));
  viewer.preferences.steering = expected.steering = {false, true, true, {{"cruise", "Ctrl+K"}, {"walk", ""}}};
  viewer.file.save(viewer.preferences);
  CHECK((Running(path).preferences == expected));

  const auto style = [](const app::Preferences& preferences, bool gives_camera) {
    OpenOptions open;
    app::apply_preferred_options(preferences, open, gives_camera);
    return app::option_named("style")->spell(open).value_or("faithful");
  };
  CHECK(style(app::newcomer_preferences(), false) == "rich");
  CHECK((style(app::newcomer_preferences(), true) == "faithful" && style({}, false) == "faithful"));
}

TEST_CASE("a bad value, a spare comma or a lost ending costs only itself") {
  const std::string whole(as_text(read_file(OVERLAND_ROOT "/tests/stored/settings-1.0.json")));
  const auto with = [&](std::string_view part, std::string_view other) {
    return std::string(whole).replace(whole.find(part), part.size(), other);
  };
  for (const std::string& text : {with("\"full\"", "7"), with("false", "nope"), with("\"Tamriel\",", "\"Tamriel\",,"),
                                  with("\"full\",", "\"full\""), whole.substr(0, whole.rfind(']'))}) {
    CAPTURE(text);
    const TempFolder temp;
    Running viewer(temp.write("settings.json", text));
    CHECK(has(viewer.warning, "settings.json: "));
    viewer.bookmark("!");
    const Running later(temp / "settings.json");
    CHECK((later.warning.empty() && later.preferences.recent.size() == 2 && !later.preferences.labels));
    CHECK(later.names() == "ChâteauHome!");
    CHECK(text_of(temp / "settings.json.broken") == text);
  }
}

TEST_CASE("the workspace, the window and each world's view are kept") {
  const TempFolder temp;
  Running viewer(temp / "settings.json");
  app::Preferences& kept = viewer.preferences;
  kept.workspace = {
      {app::PanelId::kMap, app::PanelId::kLoadOrder}, {{app::PanelId::kMap, app::kUpperLeft}}, {30.5, 18}, {0.3, 0.7}};
  kept.window = {{-1900, 40}, {900, 700}, true};
  kept.worlds = {{{"/a"}, {"--time=06:00"}, "Walk", "0,0,1,1"}};
  kept.bookmarks.push_back({"dawn", {}, "", {}, 5.75});
  viewer.bookmark("a");
  CHECK((Running(temp / "settings.json").preferences == kept));
}

TEST_CASE("however panels are opened, moved and sized, they and the terrain tile the window") {
  Random random(5);
  for (int round = 0; round < 300; ++round) {
    app::Workspace workspace{.widths = {random.between(14, 60), random.between(14, 60)}};
    for (int i = random.below(12); i > 0; --i) {
      const auto panel = static_cast<app::PanelId>(random.below(app::kPanelKinds.size()));
      workspace.show(panel);
      if (i % 2 == 0) workspace.moved[panel] = static_cast<app::Dock>(random.below(4));
    }
    const Rect room{{0, 21},
                    {round % 4 == 0 ? random.between(320, 440) : random.between(800, 2500), random.between(400, 1400)}};
    const app::Arrangement arrangement = app::arrange(workspace, room, 15);
    double area = arrangement.terrain.size().x * arrangement.terrain.size().y;
    size_t tabs = 0;
    for (const app::TabGroup& group : arrangement.groups) {
      area += group.area.size().x * group.area.size().y;
      tabs += group.tabs.size();
      CHECK(!arrangement.terrain.contains(group.area.centre()));
    }
    CHECK(area == doctest::Approx(room.size().x * room.size().y));
    CHECK((tabs == workspace.open.size() && arrangement.is_in_front(workspace.open.back()) &&
           arrangement.terrain.size().x > room.size().x / 3));
  }
}

TEST_CASE("a save that failed is made up for by the next, through a link, with a path that is no UTF-8") {
  const TempFolder temp;
  const auto obstacle = temp.write("config", "a file where the folder belongs");
  Running viewer(temp / "config/settings.json");
  CHECK(has(error_of([&] { viewer.bookmark("a"); }), "cannot be written"));
  CHECK(viewer.file.lacks_bookmarks_of(viewer.preferences));
  std::filesystem::remove(obstacle);
  std::filesystem::create_directory(temp / "config");
  std::filesystem::create_symlink("../real.json", temp / "config/settings.json");
  const std::vector<std::string> paths{"/maps/for\xEAt.w3x", "/maps/\xF4\x8F\xBA\x80", "/maps/湖"};
  viewer.preferences.bookmarks[0].paths = paths;
  viewer.bookmark("b");
  const Running next(temp / "real.json");
  CHECK(next.names() == "ab");
  CHECK(next.preferences.bookmarks.at(0).paths == paths);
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
