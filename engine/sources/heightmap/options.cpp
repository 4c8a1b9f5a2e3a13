#include "engine/sources/heightmap/options.h"

namespace overland {

std::vector<Option> heightmap_options() {
  using enum Option::Kind;
  return {{.name = "spacing",
           .help = "Metres between samples; default 10",
           .kind = kNumber,
           .form = "M",
           .range = {1e-4, 1e6},
           .field = &OpenOptions::spacing,
           .label = "Spacing, m"},
          {.name = "height-range",
           .help = "Metres at the lowest and highest code; default 0,600",
           .kind = kPair,
           .form = "LOW,HIGH",
           .field = &OpenOptions::height_range,
           .label = "Heights, m"},
          {.name = "columns",
           .help = "Samples in a row of a raw file that is not square",
           .kind = kWhole,
           .form = "N",
           .range = {2, 1e6},
           .field = &OpenOptions::columns}};
}

}  // namespace overland
