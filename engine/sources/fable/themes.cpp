#include "engine/sources/fable/themes.h"

#include "engine/art/named_looks.h"
#include "formats/text/text.h"

namespace overland::fable {
namespace {

/// WATER_<x>LAKE_<n> and SEA_<x>_<n> are n metres deep. The depths of other water themes are not known.
float water_depth(std::string_view name) {
  constexpr double kDeepest = 1000;
  const std::string lowered = lower_case(name);
  if (lowered == "water_hcice_0_25") return 0.25F;
  if (lowered == "water_hcice_1_00") return 1;
  const size_t last = lowered.rfind('_');
  const bool is_lake = lowered.starts_with("water_") && lowered.substr(0, last).ends_with("lake");
  if (!is_lake && !(lowered.starts_with("sea_") && last > 3)) return 0;
  return static_cast<float>(std::clamp(parse_number(name.substr(last + 1)).value_or(0), 0.0, kDeepest));
}

}  // namespace

Theme theme_named(std::string_view name) {
  return {look_for_name(name).value_or(look_for_unknown(stable_hash(name), false)), water_depth(name), !name.empty(),
          growth_named(name)};
}

}  // namespace overland::fable
