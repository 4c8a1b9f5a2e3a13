#include "formats/elevation/geotiff_tags.h"

#include <cmath>
#include <map>

#include "formats/elevation/tiff_handle.h"
#include "formats/text.h"

namespace overland {
namespace {

enum Key : uint16_t {
  kModel = 1024,
  kRasterKind = 1025,
  kProjection = 3072,
  kLengthUnit = 3076,
  kLengthUnitSize = 3077,
  kHeightSystem = 4096,
  kHeightUnit = 4099,
};
using Keys = std::map<int, double>;

Keys read_keys(const TiffHandle& tiff) {
  const std::span<const uint16_t> words = tiff.list<uint16_t>(GeoTags::kKeys, TIFF_SHORT);
  const std::span<const double> numbers = tiff.list<double>(GeoTags::kKeyNumbers, TIFF_DOUBLE);
  Keys keys;
  for (size_t at = 4; at + 4 <= words.size(); at += 4) {
    if (words[at + 1] == 0) keys[words[at]] = words[at + 3];
    if (words[at + 1] == GeoTags::kKeyNumbers && words[at + 3] < numbers.size())
      keys[words[at]] = numbers[words[at + 3]];
  }
  return keys;
}

/// By EPSG's code for a unit, or for a system of heights that is in feet.
std::optional<double> metres_in(double code) {
  if (code == 9001) return 1;
  if (code == 9002 || code == 8228 || code == 8050) return kMetresPerFoot;
  if (code == 9003 || code == 6360 || code == 5702 || code == 8052) return kMetresPerSurveyFoot;
  return code == 9036 ? std::optional(1000.0) : std::nullopt;
}

int utm_zone_of(double projection) {
  const auto zone_from = [&](int base, int least, int most) {
    return projection >= base + least && projection <= base + most ? static_cast<int>(projection) - base : 0;
  };
  // WGS 84 in the north and the south, NAD83, NAD27, ETRS89 and GDA94. Their datums differ by up to 200 m.
  return zone_from(32'600, 1, 60) - zone_from(32'700, 1, 60) + zone_from(26'900, 1, 23) + zone_from(26'700, 1, 22) +
         zone_from(25'800, 28, 38) - zone_from(28'300, 48, 58);
}

void read_placement(const TiffHandle& tiff, Keys& keys, int columns, int rows, GeoTags& tags) {
  const std::span<const double> scale = tiff.list<double>(GeoTags::kPixelScale, TIFF_DOUBLE);
  const std::span<const double> tie = tiff.list<double>(GeoTags::kTiePoints, TIFF_DOUBLE);
  const std::span<const double> matrix = tiff.list<double>(GeoTags::kMatrix, TIFF_DOUBLE);
  std::array<double, 6> map{};  // x, then y, each as so much a column, so much a row, and a start
  if (matrix.size() >= 8) {
    map = {matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]};
  } else if (scale.size() >= 2) {
    map = {scale[0], 0,         tie.size() >= 6 ? tie[3] - tie[0] * scale[0] : 0,
           0,        -scale[1], tie.size() >= 6 ? tie[4] + tie[1] * scale[1] : 0};
  }
  Placement placement{.step_east = std::hypot(map[0], map[3]), .step_north = std::hypot(map[1], map[4])};
  if (!std::isnormal(placement.step_east * placement.step_north) || !std::isfinite(map[2] + map[5])) return;
  tags.is_turned = map[1] != 0 || map[3] != 0;
  tags.runs_west = map[0] < 0;
  tags.runs_north = map[4] > 0;
  const double centre = keys[kRasterKind] == 2 ? 0 : 0.5;
  placement.west = map[2] + map[0] * (centre + (tags.runs_west ? columns - 1 : 0));
  placement.north = map[5] + map[4] * (centre + (tags.runs_north ? rows - 1 : 0));
  const double projection = keys[kProjection];
  if (keys[kModel] == 2) placement.unit = Placement::Unit::kDegrees;
  if (projection == 3857 || projection == 3785) placement.unit = Placement::Unit::kWebMercator;
  placement.metres_per_unit =
      metres_in(keys[kLengthUnit]).value_or(keys[kLengthUnitSize] > 0 ? keys[kLengthUnitSize] : 1);
  placement.utm_zone = tags.is_turned ? 0 : utm_zone_of(projection);
  tags.states_unit = placement.unit != Placement::Unit::kLength || keys[kLengthUnit] != 0 || placement.utm_zone != 0;
  tags.placement = placement;
}

/// The first band's, from lines such as <Item name="SCALE" sample="0" role="scale">0.1</Item>.
std::string_view metadata_item(std::string_view xml, const std::string& role) {
  const size_t item = xml.find("role=\"" + role + '"');
  const size_t start = item == std::string_view::npos ? item : xml.find('>', item);
  return start == std::string_view::npos ? "" : trimmed(xml.substr(start + 1, xml.find('<', start) - start - 1));
}

}  // namespace

GeoTags read_geo_tags(const TiffHandle& tiff, int columns, int rows) {
  GeoTags tags;
  Keys keys = read_keys(tiff);
  read_placement(tiff, keys, columns, rows, tags);
  if (!tags.placement) {
    const auto orientation = tiff.number<uint16_t>(TIFFTAG_ORIENTATION);
    tags.runs_west = orientation == ORIENTATION_TOPRIGHT || orientation == ORIENTATION_BOTRIGHT;
    tags.runs_north = orientation == ORIENTATION_BOTLEFT || orientation == ORIENTATION_BOTRIGHT;
  }
  if (const std::string text = tiff.text(GeoTags::kNoData); !text.empty())
    tags.no_data = parse_number(text).value_or(std::nan(""));

  const std::string metadata = lower_case(tiff.text(GeoTags::kMetadata));
  const std::pair stated(parse_number(metadata_item(metadata, "scale")).value_or(1),
                         parse_number(metadata_item(metadata, "offset")).value_or(0));
  if (stated != std::pair(1.0, 0.0)) tags.scale_and_offset = stated;
  tags.metres_per_height = metres_in(keys[kHeightUnit]) ? metres_in(keys[kHeightUnit]) : metres_in(keys[kHeightSystem]);
  const std::string_view unit = metadata_item(metadata, "unittype");
  if (unit == "m" || unit.starts_with("met")) tags.metres_per_height = 1;
  if (unit == "ft" || unit == "foot" || unit == "feet") tags.metres_per_height = kMetresPerFoot;
  if (unit.starts_with("us survey f") || unit == "ftus" || unit == "us-ft")
    tags.metres_per_height = kMetresPerSurveyFoot;
  if (unit == "cm" || unit.starts_with("centimet")) tags.metres_per_height = 0.01;
  return tags;
}

}  // namespace overland
