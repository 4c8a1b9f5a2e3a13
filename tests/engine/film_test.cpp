#include <glm/geometric.hpp>

#include "engine/terrain/queries.h"
#include "engine/tools/camera/camera_path.h"
#include "formats/image/y4m.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

TEST_CASE("a camera path passes its stops without a jolt, turns the short way, and runs through midnight") {
  const FunctionSource plain({.spacing = 10, .cells = {200, 200}}, 0, 1, [](glm::ivec2) { return 0.0F; });
  const std::vector<FlightFrame> stops{
      {{{100, 100, 50}, 350, -10}, 22}, {{{900, 300, 90}, 20, -20}, 2}, {{{1500, 1500, 60}, 90, 0}, 6}};
  const std::vector<FlightFrame> frames = smooth_flight(plain, stops, 100);
  REQUIRE(frames.size() == 201);
  for (size_t i = 0; i < stops.size(); ++i) CHECK((frames[100 * i] == stops[i]));
  const auto step = [&](size_t i) { return frames[i + 1].pose.position - frames[i].pose.position; };
  for (size_t i = 1; i < 200; ++i) CHECK(glm::distance(step(i), step(i - 1)) < 1);
  CHECK(glm::length(step(0)) < 0.3);
  CHECK(glm::length(step(100)) > 5);
  for (size_t i = 0; i < 100; ++i) {
    CHECK((frames[i].pose.heading >= 350 || frames[i].pose.heading <= 20));
    CHECK((frames[i].hour >= 22 || frames[i].hour <= 2));
  }
}

TEST_CASE("a camera path rises over a ridge between its stops") {
  const FunctionSource ridge({.spacing = 10, .cells = {200, 20}}, 0, 300, [](glm::ivec2 at) {
    return static_cast<float>(std::max(300 - 10 * std::abs(at.x - 100), 0));
  });
  const std::vector<FlightFrame> stops{{{{100, 100, 20}}}, {{{1900, 100, 20}}}};
  const std::vector<FlightFrame> frames = smooth_flight(ridge, stops, 120);
  for (const FlightFrame& frame : frames)
    CHECK(frame.pose.position.z >= height_at(ridge, frame.pose.position).value() + 9.99);
  CHECK((frames.back() == stops[1]));
}

TEST_CASE("a flight keeps its hours, which may be written as on a clock") {
  const std::vector<FlightFrame> frames =
      parse_flight("x;y;z;heading;pitch;Hour\n1;2;3;4;5;6,5\n1;2;3;4;5;18:45:00\n1;2;3;4;5;\n", "f");
  CHECK((frames.at(0).hour == 6.5 && frames.at(1).hour == 18.75 && frames.at(2).hour == 18.75));
  CHECK((parse_flight(format_flight(frames), "f") == frames));
  CHECK(
      has(error_of([] { parse_flight("x,y,z,heading,pitch,hour\n1,2,3,4,5,25", "f"); }), "line 2 has \"25\" for hour"));
}

TEST_CASE("a video frame has BT.601's values, also at an odd size") {
  CHECK(y4m_header(3, 1, 29.97).starts_with("YUV4MPEG2 W3 H1 F2997:100 "));
  Image picture(3, 1, rgb(0xFF0000));
  picture(2, 0) = rgb(0xFFFFFF);
  CHECK((y4m_frame(picture) == Bytes{'F', 'R', 'A', 'M', 'E', '\n', 82, 82, 235, 90, 128, 240, 128}));
}

}  // namespace
}  // namespace overland::testing
