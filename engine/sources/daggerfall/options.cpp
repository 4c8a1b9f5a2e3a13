#include "engine/sources/daggerfall/options.h"

#include "engine/platform/files.h"

namespace overland::daggerfall {
namespace {

template <typename T>
std::optional<T> value_of(const OpenOptions& options, const char* name) {
  const auto found = options.others.find(name);
  const T* value = found != options.others.end() ? std::get_if<T>(&found->second) : nullptr;
  return value != nullptr ? std::optional(*value) : std::nullopt;
}

}  // namespace

bool wants_rich_style(const OpenOptions& options) { return value_of<double>(options, "style") == 1.0; }
std::optional<double> ceiling_metres(const OpenOptions& options) { return value_of<double>(options, "ceiling"); }

std::optional<std::filesystem::path> roads_folder(const OpenOptions& options) {
  const std::optional<std::string> text = value_of<std::string>(options, "roads");
  return text ? std::optional(platform::path_from_text(*text)) : std::nullopt;
}

std::vector<Option> world_options() {
  using enum Option::Kind;
  return {{.name = "style",
           .help = "The game's land, or one with generated ranges, dunes, rivers and roads",
           .kind = kChoice,
           .choices = {"faithful", "rich"},
           .label = "Style",
           .is_a_preference = true,
           .for_newcomers = "rich"},
          {.name = "roads", .help = "A folder with the files of the Basic Roads mod", .kind = kPath, .form = "DIR"},
          {.name = "ceiling",
           .help = "The height at which summits are cut; default 1923.75, and none in the rich style",
           .kind = kNumber,
           .form = "M",
           .range = {100, 20'000},
           .label = "Ceiling"},
          {.name = "season",
           .help = "The ground set and plants",
           .kind = kChoice,
           .choices = {"summer", "winter", "rain"},
           .field = &OpenOptions::season,
           .label = "Season",
           .is_scenery = true},
          {.name = "sampler",
           .help = "How stored heights are interpolated",
           .kind = kChoice,
           .choices = {"smooth", "grid"},
           .field = &OpenOptions::sampler,
           .label = "Sampler"},
          {.name = "noise",
           .help = "Scale of the fine noise; default 1, 0 is none",
           .kind = kNumber,
           .form = "SCALE",
           .range = {0, 100},
           .field = &OpenOptions::noise,
           .label = "Noise",
           .slider = glm::dvec2(0, 8)},
          {.name = "level",
           .help = "The height that locations are flattened to",
           .kind = kChoice,
           .choices = {"median", "mean", "world", "highest"},
           .field = &OpenOptions::level,
           .label = "Flatten to"},
          {.name = "no-flatten",
           .help = "Leave the ground under locations wild",
           .kind = kSwitch,
           .field = &OpenOptions::flatten,
           .label = "Flatten locations",
           .is_for_debugging = true},
          {.name = "hard-climates",
           .help = "Change climate at the map pixel's edge, as the game does",
           .kind = kSwitch,
           .field = &OpenOptions::soft_climates,
           .label = "Soften climate borders"}};
}

}  // namespace overland::daggerfall
