#include "engine/sources/heightmap/options.h"

#include <cmath>

#include "engine/platform/files.h"
#include "formats/geo/coordinate_system.h"
#include "formats/text/text.h"

namespace overland::heightmap {
namespace {

OptionField spacing_field() {
  OptionField field;
  field.read = [](const OpenOptions& open) {
    return !open.spacing        ? OptionValue()
           : open.spacing_north ? OptionValue(glm::dvec2(*open.spacing, *open.spacing_north))
                                : *open.spacing;
  };
  field.write = [](OpenOptions& open, const OptionValue& value) {
    open.spacing = open.spacing_north = std::nullopt;
    if (const auto* number = std::get_if<double>(&value)) open.spacing = *number;
    if (const auto* pair = std::get_if<glm::dvec2>(&value))
      std::tie(open.spacing, open.spacing_north) = std::pair(pair->x, pair->y);
  };
  return field;
}

}  // namespace

const std::vector<Option>& options() {
  using enum Option::Kind;
  static const std::vector<Option> kOptions{
      {.name = "spacing",
       .help = "Metres between samples, or east and north; default the file's, or 10",
       .kind = kNumber,
       .form = "M[,NORTH]",
       .range = {1e-4, 1e6},
       .field = spacing_field(),
       .label = "Spacing, m",
       .may_be_pair = true},
      {.name = "height-range",
       .help = "Metres at the lowest and highest code, or at 0 and 1 of floats; default 0,600",
       .kind = kPair,
       .form = "LOW,HIGH",
       .field = &OpenOptions::height_range,
       .label = "Heights, m"},
      {.name = "samples",
       .help = "How a raw file or a colour picture holds heights, in place of what is detected",
       .kind = kChoice,
       .choices = {"u8", "u16", "s16", "u16be", "s16be", "f32", "f32be", "f64", "terrarium", "terrain-rgb", "luminance",
                   "gsi"},
       .label = "Samples"},
      {.name = "columns",
       .help = "Samples in a row of a raw file, in place of what is detected",
       .kind = kWhole,
       .form = "N",
       .range = {2, 1e6},
       .field = &OpenOptions::columns,
       .label = "Columns"},
      {.name = "no-data", .help = "The stored value that marks a void, or none", .form = "VALUE", .label = "No data"},
      {.name = "height-unit",
       .help = "Of stored heights; default the file's, or m",
       .kind = kChoice,
       .choices = {"m", "ft", "us-ft"},
       .label = "Height unit"},
      {.name = "first-row",
       .help = "South is for Unity's raw files; default north",
       .kind = kChoice,
       .choices = {"north", "south"},
       .label = "First row"},
      {.name = "sea",
       .help = "Whether there is a sea at 0; by default the data tell",
       .kind = kChoice,
       .choices = {"on", "off"},
       .label = "Sea at 0"},
      {.name = "cover",
       .help = "What the land looks like; by default green, or bare for a survey of another body",
       .kind = kChoice,
       .choices = {"green", "desert", "moon", "mars"},
       .label = "Cover"},
      {.name = "drape",
       .help = "A colour map or mask to lay over the ground",
       .kind = kPath,
       .form = "PICTURE",
       .label = "Drape"}};
  return kOptions;
}

Stated::Stated(const OpenOptions& open) : height_range(open.height_range), columns(open.columns) {
  const auto text_of = [&](std::string_view name) {
    return std::find_if(options().begin(), options().end(), [&](const Option& option) { return option.name == name; })
        ->spell(open)
        .value_or("");
  };
  if (open.spacing) spacing = {*open.spacing, open.spacing_north.value_or(*open.spacing)};
  samples = text_of("samples");
  if (const std::string text = lower_case(trimmed(text_of("no-data"))); !text.empty()) {
    no_data = text == "none" || text == "nan" ? std::nan("") : parse_number(text);
    if (!no_data) throw OptionError("--no-data", text, "a number such as -9999, or none");
  }
  if (const std::string unit = text_of("height-unit"); !unit.empty())
    metres_per_height = unit == "m" ? 1 : unit == "ft" ? kMetresPerFoot : kMetresPerSurveyFoot;
  if (!text_of("first-row").empty()) is_south_first = text_of("first-row") == "south";
  if (const std::string cover = text_of("cover"); !cover.empty())
    landscape = cover == "green"    ? Landscape::kGreen
                : cover == "desert" ? Landscape::kDesert
                : cover == "moon"   ? Landscape::kMoon
                                    : Landscape::kMars;
  if (!text_of("sea").empty()) has_sea = text_of("sea") == "on";
  drape = platform::path_from_text(text_of("drape"));
}

}  // namespace overland::heightmap
