#include "formats/elevation/geotiff_tags.h"

#include <cmath>
#include <map>

#include "formats/elevation/epsg.h"
#include "formats/elevation/tiff_handle.h"
#include "formats/text/text.h"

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

/// 0 if the key is absent.
int code_of(Keys& keys, Key key) { return keys[key] > 0 && keys[key] < 1e6 ? static_cast<int>(keys[key]) : 0; }

int utm_zone_of(int projection) {
  const auto zone_from = [&](int base, int least, int most) {
    return projection >= base + least && projection <= base + most ? projection - base : 0;
  };
  // WGS 84 in the north and the south, NAD83, NAD27, ETRS89 and GDA94. Their datums differ by up to 200 m.
  return zone_from(32'600, 1, 60) - zone_from(32'700, 1, 60) + zone_from(26'900, 1, 23) + zone_from(26'700, 1, 22) +
         zone_from(25'800, 28, 38) - zone_from(28'300, 48, 58);
}

void read_placement(const TiffHandle& tiff, Keys& keys, int columns, int rows, GeoTags& tags) {
  const std::span<const double> scale = tiff.list<double>(GeoTags::kPixelScale, TIFF_DOUBLE);
  const std::span<const double> tie = tiff.list<double>(GeoTags::kTiePoints, TIFF_DOUBLE);
  const std::span<const double> matrix = tiff.list<double>(GeoTags::kMatrix, TIFF_DOUBLE);
  std::array<double, 6> map{};
  if (matrix.size() >= 8) {
    map = {matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]};
  } else if (scale.size() >= 2) {
    map = {scale[0], 0,         tie.size() >= 6 ? tie[3] - tie[0] * scale[0] : 0,
           0,        -scale[1], tie.size() >= 6 ? tie[4] + tie[1] * scale[1] : 0};
  }
  if (keys[kRasterKind] != 2) {  // it gives a pixel's corner
    map[2] += (map[0] + map[1]) / 2;
    map[5] += (map[3] + map[4]) / 2;
  }
  Georeference& where = tags.where = Georeference::from_map(map, columns, rows);
  if (!where.placement) return;
  Placement& placement = *where.placement;
  const int projection = code_of(keys, kProjection);
  if (keys[kModel] == 2) placement.unit = Placement::Unit::kDegrees;
  if (projection == 3857 || projection == 3785) placement.unit = Placement::Unit::kWebMercator;
  std::optional<double> metres = metres_in_unit(code_of(keys, kLengthUnit));
  if (!metres) metres = keys[kLengthUnitSize] > 0 ? keys[kLengthUnitSize] : metres_in_system(projection);
  placement.metres_per_unit = metres.value_or(1);
  placement.utm_zone = where.is_turned ? 0 : utm_zone_of(projection);
  where.states_unit = placement.unit != Placement::Unit::kLength || metres;
  if (!where.states_unit) tags.unknown_projection = projection;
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
  if (!tags.where.placement) {
    const auto orientation = tiff.number<uint16_t>(TIFFTAG_ORIENTATION);
    tags.where.runs_west = orientation == ORIENTATION_TOPRIGHT || orientation == ORIENTATION_BOTRIGHT;
    tags.where.runs_north = orientation == ORIENTATION_BOTLEFT || orientation == ORIENTATION_BOTRIGHT;
  }
  if (const std::string text = tiff.text(GeoTags::kNoData); !text.empty())
    tags.no_data = parse_number(text).value_or(std::nan(""));

  const std::string metadata = lower_case(tiff.text(GeoTags::kMetadata));
  const std::pair stated(parse_number(metadata_item(metadata, "scale")).value_or(1),
                         parse_number(metadata_item(metadata, "offset")).value_or(0));
  if (stated != std::pair(1.0, 0.0)) tags.scale_and_offset = stated;
  std::optional<double>& metres = tags.where.metres_per_height;
  metres = metres_in_unit(code_of(keys, kHeightUnit));
  // GeoTIFF 1.0 has codes from 5000 to 5199 for ellipsoids and datums, which have no unit.
  if (const int system = code_of(keys, kHeightSystem); !metres && (system < 5000 || system > 5199))
    metres = metres_in_system(system);
  const std::string_view unit = metadata_item(metadata, "unittype");
  if (unit == "m" || unit.starts_with("met")) metres = 1;
  if (unit == "ft" || unit == "foot" || unit == "feet") metres = kMetresPerFoot;
  if (unit.starts_with("us survey f") || unit == "ftus" || unit == "us-ft") metres = kMetresPerSurveyFoot;
  if (unit == "cm" || unit.starts_with("centimet")) metres = 0.01;
  return tags;
}

}  // namespace overland
