#include "engine/sources/daggerfall/options.h"

namespace overland::daggerfall {

std::vector<Option> world_options() {
  using enum Option::Kind;
  return {{.name = "season",
           .help = "The ground set and plants",
           .kind = kChoice,
           .choices = {"summer", "winter", "rain"},
           .field = &OpenOptions::season,
           .label = "Season"},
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
