#include "demos/overland/viewer/document/command_line.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "engine/platform/terminal.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/render/light/conditions.h"
#include "engine/sources/open_world.h"
#include "engine/tools/camera/flight.h"
#include "formats/text/shell_words.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

std::string as_word(std::string_view text) {
  return platform::usual_shell() == platform::Shell::kBash ? shell_word(text) : command_prompt_word(text);
}

struct Words {
  std::vector<std::string> all;

  void flag(std::string_view name, bool wanted) {
    if (wanted) all.emplace_back(name);
  }
  void option(std::string_view name, bool wanted, std::string_view value) {
    if (wanted) all.push_back(fmt::format("{}={}", name, value));
  }
};

void add_options(Words& line, std::span<const Option> options, const Document& document) {
  const std::vector<Setting>& settings = document.world().settings;
  for (const Option& option : options) {
    const std::optional<std::string> text = option.spell(document.arguments.open);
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
  if (!camera.orthographic_height) return line.option("--camera", true, format_pose(camera.pose));
  const glm::dvec2 half = glm::dvec2(camera.size) * camera.pixel_size(0) / 2.0;
  const glm::dvec2 centre = camera.pose.position;
  line.flag("--top", true);
  line.option("--region", true,
              fmt::format("{:.2f},{:.2f},{:.2f},{:.2f}", centre.x - half.x, centre.y - half.y, centre.x + half.x,
                          centre.y + half.y));
}

}  // namespace

std::vector<std::string> option_words(const Document& document) {
  Words line;
  for (const std::filesystem::path& path : document.arguments.old_version)
    line.option("--diff", true, platform::full_path(path).string());
  add_options(line, common_options(), document);
  for (const WorldFormat& format : world_formats()) add_options(line, format.options, document);
  add_picture(line, document.scene.settings(), document.navigator.camera());
  return line.all;
}

std::string command_line_for(const Document& document) {
  std::string line = "overland";
  for (const std::string& path : document.paths()) line += " " + as_word(path);
  for (const std::string& word : option_words(document)) {
    const size_t sign = word.find('=');
    line += " " + (sign == std::string::npos ? word : word.substr(0, sign + 1) + as_word(word.substr(sign + 1)));
  }
  return line;
}

}  // namespace overland::app
