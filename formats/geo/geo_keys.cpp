#include "formats/geo/geo_keys.h"

#include <cmath>

#include <fmt/core.h>
#include <glm/trigonometric.hpp>

#include "formats/geo/epsg.h"
#include "formats/geo/well_known_text.h"
#include "formats/text/statements.h"
#include "formats/text/text.h"

namespace overland {
namespace {

enum GeoKey : uint16_t {
  kModelKey = 1024,
  kRasterKindKey,
  kCitationKey,
  kGlobeKey = 2048,
  kGlobeCitationKey,
  kDatumKey,
  kMeridianKey,
  kGlobeUnitKey,
  kAngleUnitKey = 2054,
  kAngleUnitSizeKey,
  kEllipsoidKey,
  kRadiusKey,
  kPolarRadiusKey,
  kInverseFlatteningKey,
  kAzimuthUnitKey,
  kMeridianLongitudeKey,
  kToWgs84Key,
  kUnitsAreRightKey = 3059,
  kProjectedKey = 3072,
  kProjectedCitationKey,
  kConversionKey,
  kMethodKey,
  kLengthUnitKey,
  kLengthUnitSizeKey,
  kFirstParallelKey,
  kSecondParallelKey,
  kLongitudeKey,  ///< each of these four also comes 4 and 8 later, for a false origin and a centre
  kLatitudeKey,
  kEastingKey,
  kNorthingKey,
  kScaleKey = 3092,
  kScaleAtCentreKey,
  kAzimuthKey,
  kPoleLongitudeKey,
  kGridAngleKey,
  kHeightsKey = 4096,
  kHeightsCitationKey,
  kHeightsDatumKey,
  kHeightUnitKey,
  kEpochKey = 5120,
};
constexpr uint16_t kProjectedModel = 1;
constexpr uint16_t kGeographicModel = 2;
constexpr uint16_t kNumbersTag = 34'736;
constexpr uint16_t kTextTag = 34'737;
constexpr uint16_t kMetreCode = 9001;
/// Esri's software, and GDAL for what keys cannot say, put well-known text into a citation after this.
constexpr std::string_view kEsriMark = "ESRI PE String = ";

std::optional<Projection::Method> method_numbered(int number) {
  using enum Projection::Method;
  switch (number) {
    case 1: return kTransverseMercator;
    case 7: return kMercator;
    case 8:
    case 9: return kLambertConic;
    case 10: return kLambertAzimuthal;
    case 11: return kAlbers;
    case 15: return kPolarStereographic;
    case 17: return kEquirectangular;
    case 24: return kSinusoidal;
    case 28: return kCylindricalEqualArea;
    // Oblique Mercator, stereographic, azimuthal, Cassini's and the like.
    case 3:
    case 12:
    case 14:
    case 16:
    case 18:
    case 19:
    case 21:
    case 22:
    case 26:
    case 27:
    case 9815: return kCentred;
    default: return std::nullopt;
  }
}

class GeoKeyReader {
 public:
  GeoKeyReader(const GeoKeys& keys, Warnings& doubts) : keys_(keys), doubts_(doubts) {
    for (const auto& [key, value] : keys.values) {
      const auto* code = std::get_if<uint16_t>(&value);
      const auto* numbers = std::get_if<std::vector<double>>(&value);
      if (code != nullptr && *code != 0 && *code != epsg::kUserDefined) rest_.add(name_of(key), std::to_string(*code));
      if (numbers != nullptr && !numbers->empty()) rest_.add(name_of(key), fmt::format("{}", numbers->front()));
      if (const auto* text = std::get_if<std::string>(&value)) rest_.add(name_of(key), *text);
    }
  }

  CoordinateSystem read() {
    std::string esri_text;
    for (const GeoKey key : {kGlobeCitationKey, kCitationKey, kProjectedCitationKey}) {
      const std::string text = rest_.take_text(name_of(key)).value_or("");
      const size_t mark = text.find(kEsriMark);
      if (mark != std::string::npos) esri_text = text.substr(mark + kEsriMark.size());
      if (mark == std::string::npos && !text.empty()) system_.name = text.substr(0, text.find('|'));
    }
    const int model = look_up(kModelKey, [](int code) { return code <= kGeographicModel ? code : 0; });
    read_globe();
    if (model == kProjectedModel || has(kProjectedKey) || has(kMethodKey) || has(kConversionKey)) {
      read_projected();
    } else if (model != kGeographicModel) {
      system_ = {.ellipsoid = system_.ellipsoid, .name = system_.name};
    }
    read_length_unit();
    if (!esri_text.empty() && system_.code == 0) {
      warn_on_error(doubts_, [&] {
        system_ = parse_system(esri_text, "its ESRI PE String", doubts_);
        for (uint16_t key = kGlobeKey; key < kHeightsKey; ++key) number(key);
      });
    }
    read_heights();
    for (const GeoKey key : {kRasterKindKey, kAzimuthUnitKey, kToWgs84Key, kUnitsAreRightKey, kHeightsCitationKey,
                             kHeightsDatumKey, kEpochKey})
      rest_.take_text(name_of(key));
    rest_.report("its GeoTIFF keys", doubts_);
    system_.keys = keys_;
    return system_;
  }

 private:
  static std::string name_of(uint16_t key) { return fmt::format("key {}", key); }
  [[nodiscard]] bool has(uint16_t key) const { return rest_.has(name_of(key)); }
  std::optional<double> number(uint16_t key) { return rest_.take_number(name_of(key)); }

  template <typename Table>
  auto look_up(uint16_t key, const Table& table) -> decltype(table(0)) {
    return rest_.take(name_of(key), [&](const std::string& text) {
      return table(static_cast<int>(parse_number_in(text, 0, UINT16_MAX).value_or(0)));
    });
  }

  void read_globe() {
    constexpr int kFromDatumToSystem = -2000;
    const std::optional<CoordinateSystem> listed = look_up(kGlobeKey, epsg::system);
    const auto by_datum = look_up(kDatumKey, [](int code) { return epsg::system(code + kFromDatumToSystem); });
    const std::string name = system_.name;
    system_ = listed ? *listed : by_datum.value_or(CoordinateSystem{{Projection::Method::kGeographic}, {}, 1});
    system_.name = name;
    if (!listed) system_.code = 0;
    Ellipsoid& shape = system_.ellipsoid = look_up(kEllipsoidKey, epsg::ellipsoid).value_or(system_.ellipsoid);
    const double metres = look_up(kGlobeUnitKey, epsg::metres_in_unit).value_or(1);
    const std::optional<double> polar = number(kPolarRadiusKey);
    const std::optional<double> inverse = number(kInverseFlatteningKey);
    if (const double radius = number(kRadiusKey).value_or(0); radius > 0)
      shape = polar && !inverse ? Ellipsoid{radius * metres, 1 - *polar / radius}
                                : Ellipsoid::with_inverse(radius * metres, inverse.value_or(0));
    if (const double radians = number(kAngleUnitSizeKey).value_or(0); radians > 0)
      system_.unit = std::abs(glm::degrees(radians) - 1) < 1e-6 ? 1 : glm::degrees(radians);
    if (const std::optional<double> degrees = look_up(kAngleUnitKey, epsg::degrees_in_unit)) system_.unit = degrees;
    const std::optional<double> meridian = number(kMeridianLongitudeKey);
    if (meridian && !listed) system_.projection.origin.x = *meridian * system_.unit.value_or(1);
    constexpr int kGreenwich = 8901;
    look_up(kMeridianKey, [&](int code) { return code == kGreenwich || meridian || listed; });
  }

  void read_projected() {
    const auto stated = static_cast<int>(std::clamp(number(kProjectedKey).value_or(0), 0.0, 65'535.0));
    const std::optional<CoordinateSystem> listed = epsg::system(stated);
    const double meridian = system_.projection.origin.x;
    system_.code = stated;
    system_.projection = {};
    system_.unit = listed ? listed->unit : std::nullopt;
    read_length_unit();
    Projection spelt = read_projection();
    spelt.origin.x += meridian;
    system_.projection = listed ? listed->projection : spelt;
    if (listed) system_.ellipsoid = listed->ellipsoid;
    // Some writers change a listed system's unit, and keep its code.
    if (listed && std::abs(system_.unit.value_or(1) / listed->unit.value_or(1) - 1) > 1e-8) {
      system_.name = system_.title() + " in another unit";
      system_.code = 0;
    }
  }

  Projection read_projection() {
    using enum Projection::Method;
    const auto utm = [](int code) {
      const bool is_utm = code > 16'000 && code <= 16'160 && code % 100 >= 1 && code % 100 <= 60;
      return is_utm ? std::optional(Projection::utm(code > 16'100 ? 16'100 - code : code - 16'000)) : std::nullopt;
    };
    Projection projection = look_up(kConversionKey, utm).value_or(Projection{kOther});
    if (has(kMethodKey) || system_.code != 0) number(kConversionKey);
    projection.method = look_up(kMethodKey, method_numbered).value_or(projection.method);
    const double metres = system_.unit.value_or(1);
    for (const int later : {8, 0, 4}) {
      const auto stated = [&](GeoKey key) { return number(static_cast<uint16_t>(key + later)); };
      projection.origin.x = stated(kLongitudeKey).value_or(projection.origin.x);
      projection.origin.y = stated(kLatitudeKey).value_or(projection.origin.y);
      if (const std::optional<double> east = stated(kEastingKey)) projection.false_origin.x = *east * metres;
      if (const std::optional<double> north = stated(kNorthingKey)) projection.false_origin.y = *north * metres;
    }
    projection.origin.x = number(kPoleLongitudeKey).value_or(projection.origin.x);
    projection.scale = number(kScaleKey).value_or(number(kScaleAtCentreKey).value_or(projection.scale));
    const std::optional<double> second = number(kSecondParallelKey);
    if (const std::optional<double> first = number(kFirstParallelKey))
      projection.parallels = {*first, second.value_or(*first)};
    if (projection.method >= kLocal) {
      number(kAzimuthKey);
      number(kGridAngleKey);
    }
    return projection;
  }

  void read_length_unit() {
    const double size = number(kLengthUnitSizeKey).value_or(0);
    const double metres = look_up(kLengthUnitKey, epsg::metres_in_unit).value_or(size);
    if (metres > 0 && !system_.is_geographic()) system_.unit = metres;
  }

  void read_heights() {
    const std::optional<double> unit = look_up(kHeightUnitKey, epsg::metres_in_unit);
    std::optional<double> listed;
    look_up(kHeightsKey, [&](int code) {
      system_.height_code = code;
      listed = epsg::metres_in_heights(code);
      // GeoTIFF 1.0 has codes from 5000 to 5199 for ellipsoids and datums, which have no unit.
      return listed || unit || (code >= 5000 && code < 5200) || epsg::system(code);
    });
    if (unit || listed) system_.metres_per_height = unit ? std::copysign(*unit, listed.value_or(1)) : listed;
  }

  const GeoKeys& keys_;
  Warnings& doubts_;
  Statements rest_;
  CoordinateSystem system_;
};

/// For a system that came without keys.
GeoKeys spelt_out(const CoordinateSystem& system) {
  GeoKeys keys;
  if (system.code != 0) {
    keys.values[kModelKey] = system.is_geographic() ? kGeographicModel : kProjectedModel;
    keys.values[system.is_geographic() ? kGlobeKey : kProjectedKey] = static_cast<uint16_t>(system.code);
  } else if (!system.well_known_text.empty()) {
    keys.values[kModelKey] = uint16_t{epsg::kUserDefined};
    keys.values[kProjectedCitationKey] = std::string(kEsriMark) + system.well_known_text;
  } else if (!system.is_geographic()) {
    const double unit = system.unit.value_or(1);
    keys.values[kLengthUnitKey] = unit == 1 ? kMetreCode : uint16_t{epsg::kUserDefined};
    if (unit != 1) keys.values[kLengthUnitSizeKey] = std::vector{unit};
    keys.values[kHeightUnitKey] = kMetreCode;
  }
  if (system.height_code != 0 && system.code != 0) {
    keys.revision = 1;
    keys.values[kHeightsKey] = static_cast<uint16_t>(system.height_code);
  }
  return keys;
}

}  // namespace

GeoKeys unpack_geo_keys(const StoredGeoKeys& stored) {
  const std::vector<uint16_t>& words = stored.directory;
  GeoKeys keys{words.size() > 2 ? words[2] : uint16_t{0}};
  constexpr size_t kMostKeys = 256;  // there are about 50, and each may repeat the whole text
  for (size_t at = 4; at + 4 <= std::min(words.size(), 4 * kMostKeys); at += 4) {
    const size_t count = words[at + 2];
    const size_t first = words[at + 3];
    if (words[at] == 0) continue;
    GeoKeys::Value& value = keys.values[words[at]] = std::string("unreadable");
    if (words[at + 1] == 0) {
      value = words[at + 3];
    } else if (words[at + 1] == kNumbersTag && first + count <= stored.numbers.size()) {
      const std::span<const double> numbers = std::span(stored.numbers).subspan(first, count);
      value = std::vector(numbers.begin(), numbers.end());
    } else if (words[at + 1] == kTextTag && first <= stored.text.size()) {
      const std::string text = stored.text.substr(first, count);
      value = text.ends_with('|') ? text.substr(0, text.size() - 1) : text;
    }
  }
  return keys;
}

StoredGeoKeys pack_geo_keys(const GeoKeys& keys) {
  StoredGeoKeys stored{{1, 1, keys.revision, static_cast<uint16_t>(keys.values.size())}, {}, {}};
  const auto add = [&](auto... words) { (stored.directory.push_back(static_cast<uint16_t>(words)), ...); };
  for (const auto& [key, value] : keys.values) {
    if (const auto* code = std::get_if<uint16_t>(&value)) {
      add(key, 0, 1, *code);
    } else if (const auto* numbers = std::get_if<std::vector<double>>(&value)) {
      add(key, kNumbersTag, numbers->size(), stored.numbers.size());
      stored.numbers.insert(stored.numbers.end(), numbers->begin(), numbers->end());
    } else if (const auto* text = std::get_if<std::string>(&value)) {
      add(key, kTextTag, text->size() + 1, stored.text.size());
      stored.text += *text + '|';
    }
  }
  return stored;
}

bool are_samples_points(const GeoKeys& keys) {
  const auto kind = keys.values.find(kRasterKindKey);
  return kind != keys.values.end() && kind->second == GeoKeys::Value(uint16_t{2});
}

bool name_heights(const GeoKeys& keys) {
  return keys.values.lower_bound(kHeightsKey) != keys.values.upper_bound(kHeightUnitKey);
}

CoordinateSystem system_from(const GeoKeys& keys, Warnings& doubts) { return GeoKeyReader(keys, doubts).read(); }

GeoKeys geo_keys_for(const CoordinateSystem& system, bool has_points) {
  GeoKeys keys = system.keys.values.empty() ? spelt_out(system) : system.keys;
  if (system.metres_per_height.value_or(1) != 1)
    keys.values.erase(keys.values.lower_bound(kHeightsKey), keys.values.upper_bound(kHeightUnitKey));
  keys.values[kRasterKindKey] = static_cast<uint16_t>(has_points ? 2 : 1);
  return keys;
}

}  // namespace overland
