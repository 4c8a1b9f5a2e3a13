#include "formats/elevation/sidecars.h"

#include <algorithm>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/text/text.h"

namespace overland {
namespace {

constexpr size_t kNowhere = std::string_view::npos;

std::optional<double> number_after(std::string_view text, size_t at) {
  const size_t first = text.find_first_of("0123456789", at);
  if (first == kNowhere) return std::nullopt;
  return parse_number(text.substr(first, text.find_first_not_of("0123456789.", first) - first));
}

/// Of the last UNIT["name", metres] in the text.
std::optional<double> last_unit(std::string_view text) {
  return number_after(text, text.find(',', text.rfind("unit[")));
}

/// ArcInfo's older form has a key and a value on each line.
void apply_keyed_lines(std::string_view text, Georeference& where, Placement& placement) {
  bool is_utm = false;
  for (const std::string_view line : lines_of(text, "/")) {
    const std::string_view value = trimmed(line.substr(std::min(line.find_first_of(" \t"), line.size())));
    const std::optional<double> metres = value == "feet"     ? kMetresPerSurveyFoot
                                         : value == "meters" ? std::optional(1.0)
                                                             : std::nullopt;
    if (line.starts_with("projection")) is_utm = value == "utm";
    if (line.starts_with("projection") && value == "geographic") placement.unit = Placement::Unit::kDegrees;
    if (line.starts_with("zone") && is_utm)
      placement.utm_zone = static_cast<int>(parse_number_in(value, -60, 60).value_or(0));
    if (line.starts_with("zunits") && metres) where.metres_per_height = metres;
    if (line.starts_with("units") && metres) placement.metres_per_unit = *metres;
    where.states_unit |= placement.unit == Placement::Unit::kDegrees || (line.starts_with("units") && metres);
  }
}

void apply_well_known_text(std::string_view text, Georeference& where, Placement& placement) {
  const size_t heights = std::min({text.find("vertcs["), text.find("vert_cs["), text.find("vertcrs["), text.size()});
  if (const std::optional<double> metres = last_unit(text.substr(heights))) where.metres_per_height = metres;
  const std::string_view level = text.substr(0, heights);
  const auto has = [&](std::string_view word) { return level.find(word) != kNowhere; };
  where.states_unit = has("geogc") || has("projc") || last_unit(level);
  if (has("geogc") && !has("projc")) {
    placement.unit = Placement::Unit::kDegrees;
    return;
  }
  if (has("pseudo-mercator") || has("web_mercator")) placement.unit = Placement::Unit::kWebMercator;
  // The projection's own unit comes after that of its angles.
  placement.metres_per_unit = last_unit(level).value_or(1);
  if (has("utm")) {
    const int number = static_cast<int>(std::min(number_after(level, level.find("zone")).value_or(0), 61.0)) % 61;
    placement.utm_zone = has(fmt::format("{}s\"", number)) ? -number : number;
  }
}

}  // namespace

Georeference parse_world_file(std::string_view stored, std::string_view file, int columns, int rows) {
  std::string text = decode_text_file(stored);
  std::replace(text.begin(), text.end(), ',', '.');
  std::vector<double> terms;
  for (const std::string_view line : lines_of(text, "#")) {
    const std::optional<double> term = parse_number(line);
    if (!term) throw InputError(file, fmt::format("has \"{}\" where a number belongs", line.substr(0, 24)));
    terms.push_back(*term);
  }
  if (terms.size() != 6)
    throw InputError(file, fmt::format("has {}; a world file has 6", counted(terms.size(), "number")));
  const Georeference where =
      Georeference::from_map({terms[0], terms[2], terms[4], terms[1], terms[3], terms[5]}, columns, rows);
  if (!where.placement) throw InputError(file, "gives its cells no size");
  return where;
}

void apply_projection(std::string_view stored, Georeference& where) {
  if (!where.placement) return;
  const std::string text = lower_case(decode_text_file(stored));
  (text.find('[') != kNowhere ? apply_well_known_text : apply_keyed_lines)(text, where, *where.placement);
}

}  // namespace overland
