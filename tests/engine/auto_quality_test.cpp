#include "engine/render/frame/auto_quality.h"

#include <array>
#include <cmath>
#include <vector>

#include "engine/render/frame/quality_fields.h"
#include "engine/render/quality_choice.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

/// Frames in a row of a flight on llvmpipe, in ms. They are far less even than a GPU's.
constexpr std::array kRecordedMs{15.1, 16.0, 19.1, 11.2, 13.8, 17.0, 11.3, 16.0, 3.8,  19.4, 10.3, 17.7, 9.9,
                                 18.0, 9.9,  14.0, 13.3, 10.7, 8.0,  24.0, 8.0,  37.3, 13.7, 14.0, 9.3,  12.5,
                                 9.3,  12.1, 11.6, 11.8, 11.6, 11.5, 11.3, 13.7, 11.7, 7.6,  14.6, 2.8,  7.2,
                                 16.7, 8.0,  12.6, 13.8, 10.9, 7.6,  17.0, 14.7, 8.7,  15.3, 12.0};
constexpr double kRecordedMedianMs = 12;
constexpr double kSixtyHertzMs = 1000.0 / 60;

/// Plays the recorded times back as a card would take them, whose steps do not cost what the ladder guesses.
class PlayedCard {
 public:
  explicit PlayedCard(double period_ms = kSixtyHertzMs) : period_ms_(period_ms) {}

  /// `full_ms` is the median frame at the first step. Returns how often the step changed.
  int fly(double seconds, double full_ms) {
    int changes = 0;
    for (double flown = 0; flown < seconds; ++frame_) {
      const double ms = median_ms(full_ms) * kRecordedMs.at(frame_ % kRecordedMs.size()) / kRecordedMedianMs;
      const double frame_seconds = std::max(ms, period_ms_) / 1000;
      const AutoQuality::Step* before = &step();
      rule_.measure(ms, period_ms_, frame_seconds);
      changes += before != &step() ? 1 : 0;
      flown += frame_seconds;
    }
    return changes;
  }

  [[nodiscard]] const AutoQuality::Step& step() const { return rule_.step(); }
  [[nodiscard]] bool is_at_best() const { return step().quality == Quality::kFull && step().scale == 1; }
  [[nodiscard]] double median_ms(double full_ms) const {
    return full_ms * (step().quality == Quality::kMedium ? 0.4 : 1) * (0.03 + 0.97 * step().scale * step().scale);
  }

 private:
  AutoQuality rule_{AutoQuality::ladder_for(false)};
  double period_ms_;
  size_t frame_ = 0;
};

TEST_CASE("auto leaves a quick card at its best, whatever single frames take") {
  PlayedCard card;
  CHECK(card.fly(120, 9) == 0);
  CHECK(card.fly(0.04, 90) == 0);
  CHECK(card.fly(10, 9) == 0);
}

TEST_CASE("auto fits a card of any speed to the display within seconds, and then does not hunt") {
  for (int trial = 0; trial < 22; ++trial) {
    const double full_ms = 12 * std::pow(1.15, trial);
    CAPTURE(full_ms);
    PlayedCard card;
    card.fly(5, full_ms);
    CHECK(card.median_ms(full_ms) < kSixtyHertzMs);
    card.fly(25, full_ms);
    CHECK(card.fly(300, full_ms) <= 2);
    CHECK(card.median_ms(full_ms) < kSixtyHertzMs);
    CHECK(card.median_ms(full_ms) > kSixtyHertzMs * 0.3);
  }
}

TEST_CASE("auto lowers the scale before the quality, and comes back when the view gets cheaper") {
  PlayedCard card;
  card.fly(10, 17);
  CHECK((card.step().quality == Quality::kFull && card.step().scale < 1));
  card.fly(10, 70);
  CHECK(card.step().quality == Quality::kMedium);
  card.fly(30, 6);
  CHECK(card.is_at_best());
}

TEST_CASE("auto tries ever more rarely a step that proves too slow each time") {
  AutoQuality rule(AutoQuality::ladder_for(false));
  std::vector<int> tries;
  for (int frame = 0; frame < 60 * 300; ++frame) {
    const double before = rule.step().scale;
    rule.measure(before == 1 ? 17 : 7, kSixtyHertzMs, 1.0 / 60);
    if (before < 1 && rule.step().scale == 1) tries.push_back(frame);
  }
  REQUIRE(tries.size() >= 3);
  CHECK(tries.size() <= 6);
  CHECK(tries[2] - tries[1] > 2 * (tries[1] - tries[0]));
}

TEST_CASE("auto gives up a little sharpness for a fast display, but not the quality") {
  PlayedCard nearly(1000.0 / 144);
  nearly.fly(30, 6.5);
  CHECK(!nearly.is_at_best());
  PlayedCard slower(1000.0 / 144);
  slower.fly(30, 14);
  CHECK(slower.step().quality == Quality::kFull);
}

TEST_CASE("on a software renderer auto aims at 30 frames a second in motion, and is sharp at rest") {
  const SceneSettings settings{.quality = Quality::kAuto};
  QualityChoice choice(true);
  Camera camera;
  const auto frame_seconds = [&] { return 0.01 + 0.08 * std::pow(choice.step(settings).scale, 2); };
  for (int frame = 0; frame < 100; ++frame) {
    camera.pose.heading += 1;
    choice.start_frame(settings, camera, frame_seconds(), std::nullopt);
  }
  const double in_motion = choice.step(settings).scale;
  CHECK(frame_seconds() < 1.0 / 30);
  CHECK(frame_seconds() > 1.0 / 60);
  choice.start_frame(settings, camera, 0.03, std::nullopt);
  CHECK((choice.step(settings).scale == in_motion && !choice.is_settled(settings)));
  for (int frame = 0; frame < 10; ++frame) choice.start_frame(settings, camera, 0.03, std::nullopt);
  CHECK((choice.step(settings).scale == 1 && choice.is_settled(settings)));
  camera.pose.heading += 1;
  choice.start_frame(settings, camera, 20, std::nullopt);
  CHECK(choice.step(settings).scale == in_motion);
}

TEST_CASE("without a timer auto finds the step that keeps the display's pace, and comes back up when it can") {
  const SceneSettings settings{.quality = Quality::kAuto};
  QualityChoice choice(false, false);
  Camera camera;
  // Returns the share of the frames that were late.
  const auto fly = [&](double full_seconds, int frames) {
    int late = 0;
    for (int frame = 0; frame < frames; ++frame) {
      const double periods = std::ceil(full_seconds * choice.step(settings).cost * 60);
      late += periods > 1 ? 1 : 0;
      camera.pose.heading += 1;
      choice.start_frame(settings, camera, periods / 60, std::nullopt);
    }
    return static_cast<double>(late) / frames;
  };
  CHECK(fly(0.012, 600) == 0);
  CHECK(choice.step(settings).cost == 1);
  CHECK(fly(0.05, 7200) < 0.02);
  CHECK(choice.step(settings).cost > 0.2);
  CHECK(choice.is_settled(settings));
  fly(0.012, 20'000);
  CHECK(choice.step(settings).cost == 1);
}

TEST_CASE("the qualities that auto changes between differ only in settings that need no new start") {
  for (const bool is_software : {false, true}) {
    const auto ladder = AutoQuality::ladder_for(is_software);
    for (const QualityField& field : quality_fields()) {
      INFO(std::string(field.name));
      CHECK((field.is_live ||
             field.in(settings_of(ladder.front().quality)) == field.in(settings_of(ladder.back().quality))));
    }
  }
}

}  // namespace
}  // namespace overland::testing
