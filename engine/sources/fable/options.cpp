#include "engine/sources/fable/options.h"

namespace overland::fable {

std::vector<Option> world_options() {
  using enum Option::Kind;
  return {{.name = "nav-section",
           .help = "The navigation section to show; default NULL",
           .form = "NAME",
           .field = &OpenOptions::nav_section,
           .label = "Nav section"},
          {.name = "nav-layer",
           .help = "The navigation layer to show; default 0",
           .kind = kWhole,
           .form = "N",
           .range = {0, 255},
           .field = &OpenOptions::nav_layer,
           .label = "Nav layer",
           .slider = glm::dvec2(0, 5)}};
}

}  // namespace overland::fable
