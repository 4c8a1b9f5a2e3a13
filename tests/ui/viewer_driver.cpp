#include "tests/ui/viewer_driver.h"

#include <thread>
#include <utility>

#include <fmt/core.h>

#include "formats/input_file.h"
#include "formats/text/shell_words.h"
#include "formats/text/text.h"

namespace overland::testing {

namespace {

std::string viewer_command(const std::vector<std::string>& arguments, const std::filesystem::path& home,
                           const std::string& environment) {
  return fmt::format("HOME={} XDG_CONFIG_HOME= {} {}", shell_word(home.string()), environment,
                     overland_command(arguments));
}

}  // namespace

ViewerDriver::ViewerDriver(const std::vector<std::string>& arguments, const std::filesystem::path& home,
                           const std::string& environment) {
  const std::filesystem::path own = home.empty() ? folder_.path() : home;
  if (!exists(own / ".config"))
    shell(fmt::format("mkdir -p {0} && echo {{}} >{0}/settings.json", shell_word((own / ".config/overland").string())));
  start(viewer_command(arguments, own, environment));
}

ViewerDriver ViewerDriver::as_newcomer(const std::vector<std::string>& arguments, const std::filesystem::path& home,
                                       const std::string& environment) {
  return started_by(viewer_command(arguments, home, environment));
}

void ViewerDriver::start(const std::string& command) {
  shell(fmt::format("cd {}; ({} 2>errors & echo $! >pid; wait $!; echo $? >done; mv done status) >/dev/null 2>&1 &",
                    shell_word(folder_.path().string()), command));
  REQUIRE(eventually([] { return has_title("Overland"); }));
  // With no window manager, keys go to the window under the mouse.
  input("mousemove 640 300");
}

ViewerDriver::~ViewerDriver() {
  if (!exists(folder_ / "status")) shell("kill $(cat " + shell_word((folder_ / "pid").string()) + ")");
  eventually([&] { return exists(folder_ / "status"); });
  shell("cat " + shell_word((folder_ / "errors").string()) + " >&2");  // which looks for OpenGL errors
}

void ViewerDriver::input(const std::string& commands) { REQUIRE(shell("xdotool " + commands).status == 0); }

void ViewerDriver::click(int x, int y) {
  input(fmt::format("mousemove {} {} sleep 0.4 mousedown 1 sleep 0.3 mouseup 1 sleep 0.3", x, y));
}

void ViewerDriver::double_click(int x, int y) {
  input(fmt::format("mousemove {} {} sleep 0.8 click --repeat 2 --delay 100 1 sleep 0.6", x, y));
}

void ViewerDriver::drag(glm::ivec2 from, glm::ivec2 to) {
  input(fmt::format("mousemove {} {} sleep 0.5 mousedown 1 sleep 0.5 mousemove {} {} sleep 0.8 mouseup 1 sleep 0.4",
                    from.x, from.y, to.x, to.y));
}

void ViewerDriver::enter(const std::string& text) {
  input("sleep 1.2 type --delay 10 " + shell_word(text));
  input("sleep 0.5 key Return sleep 0.5");
}

bool ViewerDriver::eventually(const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
  return true;
}

bool ViewerDriver::has_title(const std::string& part) {
  return shell("xdotool search --onlyvisible --name " + shell_word(part)).status == 0;
}

Image ViewerDriver::screen() {
  // An XWD file has a big-endian header, a colour table, and then rows of blue, green and red. Whether a spare byte
  // follows each pixel depends on the windows that are open.
  constexpr size_t kBitsPerPixelAt = 47;
  const std::string dump = shell("xwd -root -silent").out;
  Image image(1280, 720);
  REQUIRE(dump.size() > image.bytes());
  for (int y = 0; y < image.height(); ++y) {
    ByteReader row =
        ByteReader(as_bytes(dump), "screen").at(dump.size() - sizeof(Rgba) * image.width() * (image.height() - y));
    for (int x = 0; x < image.width(); ++x) {
      const ByteSpan pixel = row.bytes(dump[kBitsPerPixelAt] / 8);
      image(x, y) = {pixel[2], pixel[1], pixel[0]};
    }
  }
  return image;
}

std::string ViewerDriver::copy(const std::string& keys) {
  shell("printf empty | xclip -selection clipboard >/dev/null 2>&1");
  const auto paste = [] { return shell("timeout 10 xclip -selection clipboard -o").out; };
  REQUIRE(eventually([&] { return paste() == "empty"; }));
  std::string text;
  REQUIRE(eventually([&] {
    input("key " + keys + " sleep 0.15");
    text = paste();
    return !text.empty() && text != "empty";
  }));
  return text;
}

Pose ViewerDriver::pose() {
  const std::string line = copy("ctrl+c");
  REQUIRE(has(line, "--camera="));
  std::string numbers = line.substr(line.rfind('=') + 1);
  std::erase(numbers, '"');
  const std::vector<std::string_view> words = split(numbers, ',');
  const auto word = [&](size_t i) { return parse_number(words.at(i)).value(); };
  return {{word(0), word(1), word(2)}, word(3), word(4)};
}

Pose ViewerDriver::resting_pose() {
  Pose last = pose();
  REQUIRE(eventually([&] {
    const Pose now = pose();
    return std::exchange(last, now) == now;
  }));
  return last;
}

std::string ViewerDriver::errors() const { return std::string(as_text(read_file(folder_ / "errors"))); }

bool ViewerDriver::rests() const {
  const std::string ticks =
      "$(awk '{ print $14 + $15 }' /proc/$(cat " + shell_word((folder_ / "pid").string()) + ")/stat)";
  return shell("before=" + ticks + "; sleep 1; after=" + ticks + "; [[ $after ]] && ((after - before <= 2))").status ==
         0;
}

int ViewerDriver::quit() {
  input("key ctrl+q");
  REQUIRE(eventually([&] { return exists(folder_ / "status"); }));
  return static_cast<int>(parse_number(as_text(read_file(folder_ / "status"))).value());
}

}  // namespace overland::testing
