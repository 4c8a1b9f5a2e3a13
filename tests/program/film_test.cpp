#include <glm/geometric.hpp>

#include "engine/support/image_filters.h"
#include "formats/folder.h"
#include "formats/image/jpeg.h"
#include "formats/image/png.h"
#include "formats/input_file.h"
#include "formats/text/shell_words.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

Outcome render(std::vector<std::string> words) {
  words.insert(words.begin(), {"render", sample("MillVale.lev"), "--size", "64x36"});
  return overland(words);
}

TEST_CASE("each frame of a film is the picture of its pose and hour") {
  const TempFolder temp;
  const std::string flight = temp.write("f.csv", "x,y,z,heading,pitch,hour\n60,0,80,0,-40,12\n70,10,80,20,-40,17.5\n");
  REQUIRE(render({"--flight", flight, "-o", temp / "frames/%04d.png"}).status == 0);
  REQUIRE(render({"--camera", "70,10,80,20,-40", "--time", "17:30", "-o", temp / "one.png"}).status == 0);
  CHECK(list_folder(temp / "frames").size() == 2);
  const auto picture = [&](const char* name) { return decode_png(read_file(temp / name), name); };
  CHECK(change_between(picture("frames/0001.png"), picture("one.png")) < 0.1);
  CHECK(change_between(picture("frames/0000.png"), picture("one.png")) > 5);

  REQUIRE(render({"--flight", flight, "-o", temp / "a.y4m"}).status == 0);
  const std::string video = render({"--flight", flight, "-o", "-"}).out;
  CHECK(video.starts_with("YUV4MPEG2 W64 H36 F30:1 "));
  CHECK(video.size() == video.find('\n') + 1 + size_t{2} * (6 + 64 * 36 * 3 / 2));
  CHECK((video == as_text(read_file(temp / "a.y4m"))));
  CHECK(has(render({"--flight", flight, "-o", temp / "a.png"}).err, "%04d"));
}

TEST_CASE("ffmpeg writes films under any name, with their colours; without it, or if it fails, nothing is lost") {
  const TempFolder temp;
  const std::string flight = temp.write("f.csv", "x,y,z,heading,pitch\n60,0,80,0,-40\n60,0,80,0,-40\n");
  REQUIRE(render({"--camera", "60,0,80,0,-40", "-o", temp / "still.png"}).status == 0);
  const glm::vec4 expected = mean_colour(decode_png(read_file(temp / "still.png"), "still"));
  for (const std::string name : {"-a; $(b) %d.mp4", "c:d.WEBM", "e.gif"}) {
    CAPTURE(name);
    REQUIRE(render({"--flight", flight, "-o", temp / name}).status == 0);
    const std::string file = shell_word("file:" + (temp / name).string());
    const std::string facts = shell("ffprobe -v error -count_frames -show_streams " + file).out;
    CHECK(has(facts, "nb_read_frames=2"));
    if (name != "e.gif") CHECK((has(facts, "color_space=bt709") && has(facts, "color_range=tv")));
    const std::string first = shell("ffmpeg -v error -i " + file + " -frames:v 1 -c:v png -f image2pipe -").out;
    CHECK(glm::distance(glm::vec3(mean_colour(decode_png(as_bytes(first), name))), glm::vec3(expected)) < 4);
  }
  CHECK(
      has(render({"--flight", flight, "--size", "63x36", "-o", temp / "odd.mp4"}).err, "odd.mp4: needs an even width"));

  const std::filesystem::path old = temp.write("old/film.mp4", "kept");
  const std::string command = overland_command({"render", sample("MillVale.lev"), "--flight", flight, "-o", old});
  const std::string path = "PATH=" + shell_word((temp / "bin").string()) + " ";
  CHECK(has(shell(path + command).err, "Without it a film can be a .y4m"));
  shell("chmod +x " + shell_word(temp.write("bin/ffmpeg", "#!/bin/sh\necho no such encoder >&2; exit 1\n").string()));
  const Outcome failed = shell(path + command);
  CHECK((failed.status == 2 && has(failed.err, "film.mp4: cannot be written: ffmpeg failed: no such encoder")));
  CHECK((as_text(read_file(old)) == "kept" && list_folder(temp / "old").size() == 1));
}

TEST_CASE("--goto finds a region and a map pixel, and --weather names what it takes") {
  const TempFolder temp;
  const auto camera_at = [&](const std::string& place) {
    return overland_json({"render", "--goto", place, "--size", "16x9", "--bare", "-o", temp / "a.png"})["camera"]
        .to_text();
  };
  CHECK(camera_at("207,213").starts_with("169984.00,"));
  const std::string region = items(overland_json({"probe", "--at", "305971,237158"})).at(0)["cell"]["region"].to_text();
  CHECK(camera_at(region) != camera_at("Amberhold"));
  CHECK(has(overland({"render", "--goto", "2000,1", "-o", temp / "a.png"}).err, "map pixel 2000,1 is outside"));
  CHECK(has(render({"--weather", "hail", "-o", temp / "a.png"}).err, "overcast, fog"));
}

TEST_CASE("a picture is written as its extension says, or refused") {
  const TempFolder temp;
  REQUIRE(render({"-o", temp / "a.JPG"}).status + render({"-o", temp / "a.png"}).status == 0);
  CHECK(change_between(decode_jpeg(read_file(temp / "a.JPG"), "a"), decode_png(read_file(temp / "a.png"), "a")) < 4);
  CHECK(is_jpeg(read_file(temp / "a.JPG")));
  CHECK(render({"-o", temp / "a.bmp"}).status == 2);
  CHECK(!is_present(temp / "a.bmp"));
}

TEST_CASE("a picture is not drawn with other shaders than were asked for") {
  const TempFolder temp;
  temp.write("glsl/terrain.frag", "\n\noops");
  const Outcome outcome = render({"--shaders", temp / "glsl", "-o", temp / "a.png"});
  CHECK((outcome.status == 2 && !is_present(temp / "a.png")));
  CHECK(has(outcome.err, "terrain.frag:3"));
}

TEST_CASE("the program ends at an OpenGL error when it is told to") {
  const TempFolder temp;
  temp.write("glsl/sky.vert",
             "uniform int far_depth;\nout vec3 ray;\nvoid main() { gl_Position = vec4(ray = vec3(far_depth), 1); }");
  const std::string command = overland_command(
      {"render", sample("MillVale.lev"), "--size", "8x8", "--shaders", temp / "glsl", "-o", temp / "a.png"});
  CHECK(has(shell(command + " 2>&1").out, "OpenGL error: GL_INVALID_OPERATION"));
}

TEST_CASE("slips get a suggestion, and help is a command") {
  CHECK(has(overland({"inof"}).err, "did you mean \"info\""));
  CHECK(has(overland({"info", "--jsno"}).err, "did you mean \"--json\""));
  CHECK(has(overland({"render", "--goto", "ambrhold", "-o", "/dev/null"}).err, "did you mean \"Amberhold\""));
  CHECK(has(render({"--view", "normls", "-o", "/dev/null"}).err, "did you mean \"normals\""));
  CHECK(has(render({"--set", "sampels=2"}).err, "did you mean \"samples\""));
  CHECK(!has(overland({"elephant"}).err, "did you mean"));
  CHECK(overland({"help"}).out == overland({"--help"}).out);
  CHECK(has(overland({"help", "export"}).out, "--step"));
}

}  // namespace
}  // namespace overland::testing
