#include "demos/overland/common/option_words.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/render/light/conditions.h"
#include "engine/sources/open_world.h"
#include "engine/tools/camera/flight.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

struct Words {
  std::vector<std::string> all;

  void flag(std::string_view name, bool wanted) {
    if (wanted) all.emplace_back(name);
  }
  void option(std::string_view name, bool wanted, std::string_view value) {
    if (wanted) all.push_back(fmt::format("{}={}", name, value));
  }
};

void add_options(Words& line, std::span<const Option> options, const OpenOptions& open, const World& world) {
  const std::vector<Setting>& settings = world.settings;
  for (const Option& option : options) {
    const std::optional<std::string> text = option.spell(open);
    const auto is_it = [&](const Setting& setting) { return setting.option == option.name; };
    // A preference is set for every world, also those that it means nothing to.
    if (!text || (option.is_a_preference && std::none_of(settings.begin(), settings.end(), is_it))) continue;
    if (option.kind == Option::Kind::kSwitch) {
      line.flag("--" + option.name, true);
    } else {
      line.option(
          "--" + option.name, true,
          option.kind == Option::Kind::kPath ? platform::full_path(platform::path_from_text(*text)).string() : *text);
    }
  }
}

void add_picture(Words& line, const SceneSettings& scene, const Camera& camera) {
  const auto minutes = static_cast<int>(std::lround(scene.hour * 60));
  line.option("--time", scene.hour != SceneSettings().hour, fmt::format("{:02}:{:02}", minutes / 60, minutes % 60));
  if (scene.weather) line.option("--weather", true, kWeatherNames.at(static_cast<size_t>(*scene.weather)));
  line.option("--day", scene.day != 0, std::to_string(scene.day));
  if (scene.quality) line.option("--quality", true, name_of(*scene.quality));
  if (scene.scale != 1) line.option("--scale", true, fmt::format("{}", scene.scale));
  if (scene.error_pixels) line.option("--error", true, fmt::format("{}", *scene.error_pixels));
  line.option("--view", !scene.view.empty(), scene.view);
  if (scene.distance) line.option("--distance", true, fmt::format("{}", *scene.distance));
  line.flag("--bare", !scene.props);
  line.option("--hide", !scene.hidden_kinds.empty(), joined(scene.hidden_kinds, ","));
  line.flag("--no-shadows", !scene.shadows);
  line.flag("--wireframe", scene.wireframe);
  for (const auto& [name, value] : scene.tuning) line.option("--set", true, fmt::format("{}={}", name, value));
  line.option("--exaggerate", camera.exaggeration != 1, fmt::format("{:.3g}", camera.exaggeration));
  line.option("--fov", camera.fov != Camera().fov, fmt::format("{}", camera.fov));
}

void add_viewpoint(Words& line, const Camera& camera) {
  if (!camera.orthographic_height) return line.option("--camera", true, format_pose(camera.pose));
  const glm::dvec2 half = glm::dvec2(camera.size) * camera.pixel_size(0) / 2.0;
  const glm::dvec2 centre = camera.pose.position;
  line.flag("--top", true);
  line.option("--region", true,
              fmt::format("{:.2f},{:.2f},{:.2f},{:.2f}", centre.x - half.x, centre.y - half.y, centre.x + half.x,
                          centre.y + half.y));
}

}  // namespace

std::vector<std::string> world_words(const OpenOptions& open, const World& world) {
  Words line;
  add_options(line, common_options(), open, world);
  for (const WorldFormat& format : world_formats()) add_options(line, format.options, open, world);
  return line.all;
}

std::vector<std::string> view_words(const SceneSettings& scene, const Camera& camera, bool with_viewpoint) {
  Words line;
  add_picture(line, scene, camera);
  if (with_viewpoint) add_viewpoint(line, camera);
  return line.all;
}

std::string name_in(const std::string& word) { return word.substr(2, word.find('=') - 2); }

bool is_for_this_machine(const std::string& word) {
  const std::string name = name_in(word);
  return name == "diff" || name == "quality" || name == "scale" || name == "set" || word == "--view=diff";
}

}  // namespace overland::app
