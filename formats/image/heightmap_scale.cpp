#include "formats/image/heightmap_scale.h"

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/statements.h"
#include "formats/text/text.h"

namespace overland {
namespace {

std::optional<std::pair<double, double>> parse_pair(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, ',');
  const std::optional<double> first = parse_number(parts.front());
  const std::optional<double> second = parse_number(parts.back());
  return parts.size() == 2 && first && second ? std::optional(std::pair(*first, *second)) : std::nullopt;
}

std::optional<int> parse_columns(std::string_view text) {
  const double columns = parse_number(text).value_or(0);
  return columns >= 2 && columns <= limits::kRawHeightmapSide ? std::optional(static_cast<int>(columns)) : std::nullopt;
}

}  // namespace

HeightmapScale HeightmapScale::from_fields(const Fields& fields, std::string_view file) {
  if (!fields.contains("overland-scale-version")) return {};
  const auto read = [&](const char* key, const auto& parse, std::string_view wanted) {
    const auto field = fields.find(key);
    const auto value = parse(field != fields.end() ? field->second : "");
    if (field != fields.end() && !value)
      throw InputError(file, fmt::format("has \"{}\" for {}, which is not {}", field->second, key, wanted));
    return value;
  };
  const auto parse_end = [](std::string_view text) {
    return text == "north" || text == "south" ? std::optional(text == "south") : std::nullopt;
  };
  HeightmapScale scale{read("spacing", parse_number, "a number such as 2.5"),
                       read("height-range", parse_pair, "LOW,HIGH"),
                       read("columns", parse_columns, "a row's length"),
                       read("origin", parse_pair, "X,Y"),
                       read("spacing-north", parse_number, "a number such as 2.5"),
                       read("rows", parse_columns, "a count of rows"),
                       read("first-row", parse_end, "north or south").value_or(false),
                       read("no-data", parse_number, "a number")};
  if (parse_number(fields.at("overland-scale-version")) != 1)
    scale.doubts.emplace_back("its scale is from a later release of Overland, and may be misread");
  return scale;
}

HeightmapScale HeightmapScale::from_text(std::string_view stored, std::string_view file) {
  const std::string text = lower_case(decode_text_file(stored));
  Fields fields;
  for (const std::string_view line : split(text, '\n')) {
    if (const size_t equals = line.find('='); equals != std::string_view::npos)
      fields.emplace(trimmed(line.substr(0, equals)), trimmed(line.substr(equals + 1)));
  }
  HeightmapScale scale = from_fields(fields, file);
  const Fields understood = scale.to_fields();
  Statements rest;
  for (const auto& [key, value] : fields) {
    if (!understood.contains(key) && !key.starts_with('#')) rest.add(key, value);
  }
  rest.pass_over({"first-row"});
  rest.report("its scale", scale.doubts);
  return scale;
}

HeightmapScale::Fields HeightmapScale::to_fields() const {
  Fields fields{{"overland-scale-version", "1"}};
  if (spacing) fields["spacing"] = fmt::format("{}", *spacing);
  if (spacing_north) fields["spacing-north"] = fmt::format("{}", *spacing_north);
  if (height_range) fields["height-range"] = fmt::format("{},{}", height_range->first, height_range->second);
  if (columns) fields["columns"] = std::to_string(*columns);
  if (rows) fields["rows"] = std::to_string(*rows);
  if (is_south_first) fields["first-row"] = "south";
  if (no_data) fields["no-data"] = fmt::format("{}", *no_data);
  if (origin) fields["origin"] = fmt::format("{},{}", origin->first, origin->second);
  return fields;
}

std::string HeightmapScale::to_text() const {
  std::string text;
  for (const auto& [key, value] : to_fields()) text += fmt::format("{} = {}\n", key, value);
  return text;
}

}  // namespace overland
