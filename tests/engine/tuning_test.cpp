#include <cmath>

#include "engine/render/frame/quality_fields.h"
#include "engine/stream/streamer.h"
#include "engine/terrain/queries.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

TEST_CASE("each setting of a quality draws the same ground at both ends of its range") {
  use_opengl();
  const std::unique_ptr<Source> source = open(sample("MillVale.lev"));
  const Camera camera{.pose = {{64, 20, 70}, 0, -40}, .size = {96, 54}};
  Scene scene(*source, {.quality = Quality::kFast});
  scene.draw_loaded(camera);
  const Image usual = scene.read_picture();
  for (const QualityField& field : quality_fields()) {
    for (const double value : {field.low, field.high}) {
      if (value == field.in(settings_of(Quality::kFast))) continue;
      INFO(std::string(field.name), value);
      scene.set_settings({.quality = Quality::kFast, .tuning = {{field.name, value}}});
      scene.draw_loaded(camera);
      CHECK(change_between(scene.read_picture(), usual) < 25);
    }
  }
  const FunctionSource world = ridged_world();
  const Camera above{.pose = {{6000, 2000, 300}, 0, -25}, .size = {240, 135}};
  CHECK(shoot(world, above, {.tuning = {{"error-pixels", 0.5}}}).stats.triangles >
        3 * shoot(world, above, {.tuning = {{"error-pixels", 8}}}).stats.triangles);
}

/// A world, and a view of it that a group of settings bears on.
struct Trial {
  const Source& source;
  Camera camera;
  SceneSettings usual;
  std::vector<const char*> fields;
};

/// What a frame shows and what it cost.
struct Drawn {
  explicit Drawn(Scene& scene, const Camera& camera) {
    scene.draw_loaded(camera);
    picture = scene.read_picture();
    const StreamSettings& streaming = scene.streamer().settings();
    counts = {scene.stats().triangles, scene.stats().chunks, streaming.budget_bytes,
              static_cast<size_t>(streaming.morph_seconds * 1000)};
    draws = scene.stats().draws;
  }

  Image picture;
  std::array<size_t, 4> counts{};
  size_t draws = 0;  ///< these also depend on the order in which chunks came
};

/// Returns whether the change made a difference.
bool check_as_new(Scene& flying, const Source& source, const Camera& camera, const SceneSettings& settings) {
  const Drawn before(flying, camera);
  flying.set_settings(settings);
  const Drawn changed(flying, camera);
  Scene fresh(source, settings);
  const Drawn expected(fresh, camera);
  CHECK(change_between(changed.picture, expected.picture) < 0.05);
  // Seams at the picture's edge also depend on how far the unseen neighbours have loaded.
  CHECK(static_cast<double>(changed.counts[0]) ==
        doctest::Approx(static_cast<double>(expected.counts[0])).epsilon(0.01));
  CHECK(changed.counts[1] == expected.counts[1]);
  return change_between(changed.picture, before.picture) > 0.01 || changed.counts != before.counts ||
         changed.draws != before.draws;
}

TEST_CASE("a quality's setting that is changed in flight draws what a new scene draws, and changes something") {
  use_opengl();
  const auto lake = open(sample("citadel-lake.w3x"));
  const auto hills = open(sample("HillCountry.esm"));
  const auto gulf = open_world({});
  const TempFolder temp;
  Bytes codes;
  for (int y = 0; y < 257; ++y) {
    for (int x = 0; x < 257; ++x)
      codes.insert(codes.end(), {0, static_cast<uint8_t>(100 + 60 * std::sin(x / 20.0) * std::cos(y / 30.0))});
  }
  const auto survey = open(temp.write("a.r16", codes));
  const glm::ivec2 size(160, 90);
  const SceneSettings fast{.quality = Quality::kFast};
  const auto over = [&](const Source& source, glm::dvec2 at, double height) {
    return Camera{.pose = {{at, height_at(source, at).value() + height}, 0, -10}, .size = size};
  };
  const std::array trials{
      Trial{*lake,
            {{{900, -4500, 2700}, 0, -33}, size},
            fast,
            {"error-pixels", "mesh-slack", "budget-mib", "samples", "fade-seconds", "plant-sparseness",
             "object-sparseness", "blends-mip-levels", "anisotropic", "shadow-maps", "fine-waves", "cluster-triangles",
             "edge-filter", "indirect-draws"}},
      Trial{*lake,
            {{{900, -4500, 900}, 0, -13}, size},
            {.quality = Quality::kFast, .tuning = {{"shadow-maps", 1}, {"samples", 4}}, .scale = 0.75},
            {"shadow-side", "bicubic", "centroid"}},
      Trial{*hills, over(*hills, {100, 100}, 100), fast, {"all-layers", "bakes-light"}},
      Trial{*survey, over(*survey, {128, 20}, 2), fast, {"packs-grain"}},
      Trial{*survey,
            over(*survey, {128, 20}, 2),
            {.quality = Quality::kFast, .tuning = {{"bakes-light", 0}}},
            {"wild-nature"}},
      Trial{*gulf,
            {{{305'350, 237'050, 1500}, 280, 20}, size},
            {.quality = Quality::kFast, .tuning = {{"linear-frame", 1}, {"samples", 4}, {"clouds", 1}}},
            {"cloud-volume"}},
      Trial{*survey,
            {{{128, 20, survey->world().highest}, 0, -15}, size},
            fast,
            {"fine-sky", "clouds", "outland-chunks", "outland-cells", "fine-outland"}},
      Trial{*gulf,
            over(*gulf, {306'300, 235'900}, 2),
            fast,
            {"wood-sparseness", "herbs", "mesh-pixels", "fine-foliage", "linear-frame"}},
      Trial{*gulf,
            {{{305'350, 237'050, 60}, 280, -5}, size},
            {.quality = Quality::kFast, .hour = 17.3, .tuning = {{"linear-frame", 1}}},
            {"ambient-occlusion", "glow", "reflections", "still-passes"}},
      Trial{*gulf,
            over(*gulf, {300'000, 255'000}, 30),
            {.quality = Quality::kFast, .hour = 22},
            {"texel-pixels", "most-leeway", "chunks-per-band", "horizon-columns", "horizon-fence-bits", "page-slots",
             "detail-normals", "night-grey"}}};
  size_t tried = 0;
  for (const Trial& trial : trials) {
    Scene scene(trial.source, trial.usual);
    SceneSettings changed = trial.usual;
    for (const char* name : trial.fields) {
      INFO(std::string(name));
      const QualityField& field = quality_field(name);
      bool has_effect = false;
      for (const double value : {field.low, field.high}) {
        if (has_effect || value == field.in(settings_of(Quality::kFast))) continue;
        changed.tuning = trial.usual.tuning;
        changed.tuning[name] = value;
        scene.set_settings(trial.usual);
        has_effect = check_as_new(scene, trial.source, trial.camera, changed);
      }
      CHECK(has_effect);
      ++tried;
    }
  }
  // These change only what a flight costs, and have tests of their own.
  constexpr std::array kOfFlights{"mesh-frames", "plan-frames", "mapped-uploads"};
  CHECK(tried + kOfFlights.size() == quality_fields().size());
  const auto draws_with = [&](double slots) {
    return shoot(*gulf, trials.back().camera, {.quality = Quality::kFull, .tuning = {{"page-slots", slots}}})
        .stats.draws;
  };
  CHECK(draws_with(4) > draws_with(8));
}

TEST_CASE("a scene's setting that is changed in flight draws what a new scene draws, and so does changing it back") {
  use_opengl();
  const auto lake = open(sample("citadel-lake.w3x"));
  const Camera camera{.pose = {{900, -4500, 2700}, 0, -33}, .size = {160, 90}};
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    const std::vector<SceneSettings> changes{{.hour = 7},
                                             {.view = "slope"},
                                             {.view = "pathing"},
                                             {.distance = 4000},
                                             {.shadows = false},
                                             {.props = false},
                                             {.error_pixels = 9},
                                             {.hidden_kinds = lake->objects()->kinds()},
                                             {.tuning = {{"plant-sparseness", 4}}}};
    Scene scene(*lake, {.quality = quality});
    const Drawn usual(scene, camera);
    for (size_t i = 0; i < changes.size(); ++i) {
      CAPTURE(i);
      SceneSettings changed = changes[i];
      changed.quality = quality;
      CHECK(check_as_new(scene, *lake, camera, changed));
      scene.set_settings({.quality = quality});
      CHECK(change_between(Drawn(scene, camera).picture, usual.picture) < 0.05);
    }
  }
}

TEST_CASE("a released name still sets all that it set, unless a part is set by its own") {
  const QualitySettings& full = settings_of(Quality::kFull);
  const QualitySettings plain = tuned(full, {{"fine-sky", 0}, {"plant-sparseness", 3}});
  CHECK(!(plain.fine_sky || plain.reads_weather_noise() || plain.night_grey));
  CHECK(plain.object_sparseness == 3);
  const QualitySettings cloudy = tuned(full, {{"clouds", 1}, {"fine-sky", 0}});
  CHECK((cloudy.clouds && !cloudy.fine_waves));
}

TEST_CASE("a change that is refused leaves the scene as it was") {
  use_opengl();
  const FunctionSource plain({.cells = {128, 128}}, 0, 1, [](glm::ivec2) { return 0.0F; });
  const SceneSettings usual{.quality = Quality::kFast};
  Scene scene(plain, usual);
  const Camera camera{.pose = {{64, 64, 100}, 0, -90}, .size = {16, 16}};
  const Drawn before(scene, camera);
  CHECK_THROWS_AS(scene.set_settings({.quality = Quality::kFast, .view = "nothing", .tuning = {{"budget-mib", 16}}}),
                  std::invalid_argument);
  CHECK((scene.settings() == usual && Drawn(scene, camera).counts == before.counts));
}

}  // namespace
}  // namespace overland::testing
