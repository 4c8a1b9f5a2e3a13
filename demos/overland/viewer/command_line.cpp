#include "demos/overland/viewer/command_line.h"

#include <fmt/core.h>

#include "demos/overland/option_values.h"
#include "engine/tools/flight.h"
#include "formats/text.h"

namespace overland::app {
namespace {

class CommandLine {
 public:
  void path(const std::filesystem::path& given) {
    words_.push_back(shell_word(absolute(given).lexically_normal().string()));
  }
  void flag(const char* name, bool wanted) {
    if (wanted) words_.emplace_back(name);
  }
  void option(const char* name, bool wanted, std::string_view value) {
    if (wanted) words_.push_back(fmt::format("{}={}", name, shell_word(value)));
  }
  template <typename Enum>
  void choice(const char* name, std::span<const char* const> names, Enum value, Enum usual) {
    option(name, value != usual, names[static_cast<size_t>(value)]);
  }
  [[nodiscard]] std::string text() const { return joined(words_, " "); }

 private:
  std::vector<std::string> words_{"overland"};
};

void add_world(CommandLine& line, const OpenOptions& open) {
  const OpenOptions usual;
  line.option("--world", !open.world.empty(), open.world);
  line.option("--game-data", !open.game_data.empty(), open.game_data.empty() ? "" : absolute(open.game_data).string());
  line.option("--noise", open.noise != usual.noise, fmt::format("{}", open.noise));
  line.choice("--level", kLevelNames, open.level, usual.level);
  line.choice("--sampler", kSamplerNames, open.sampler, usual.sampler);
  line.choice("--season", kSeasonNames, open.season, usual.season);
  line.flag("--no-flatten", !open.flatten);
  line.flag("--hard-climates", !open.soft_climates);
  line.option("--nav-section", !open.nav_section.empty(), open.nav_section);
  line.option("--nav-layer", open.nav_layer != usual.nav_layer, std::to_string(open.nav_layer));
  if (open.spacing) line.option("--spacing", true, fmt::format("{}", *open.spacing));
  if (open.height_range)
    line.option("--height-range", true, fmt::format("{},{}", open.height_range->x, open.height_range->y));
  if (open.columns) line.option("--columns", true, std::to_string(*open.columns));
}

void add_picture(CommandLine& line, const SceneSettings& scene, const Camera& camera) {
  const auto minutes = static_cast<int>(std::lround(scene.hour * 60));
  line.option("--time", scene.hour != SceneSettings().hour, fmt::format("{:02}:{:02}", minutes / 60, minutes % 60));
  if (scene.quality) line.option("--quality", true, kQualityNames.at(static_cast<size_t>(*scene.quality)));
  line.option("--view", !scene.view.empty(), scene.view);
  if (scene.distance) line.option("--distance", true, fmt::format("{}", *scene.distance));
  line.flag("--bare", !scene.props);
  line.flag("--no-shadows", !scene.shadows);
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

std::string command_line_for(const Document& document) {
  CommandLine line;
  for (const std::filesystem::path& path : document.arguments.paths) line.path(path);
  for (const std::filesystem::path& path : document.arguments.old_version)
    line.option("--diff", true, absolute(path).string());
  add_world(line, document.arguments.open);
  add_picture(line, document.scene.settings(), document.navigator.camera());
  return line.text();
}

}  // namespace overland::app
