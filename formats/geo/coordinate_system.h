#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "formats/geo/projection.h"

namespace overland {

constexpr double kMetresPerFoot = 0.3048;
constexpr double kMetresPerSurveyFoot = 1200.0 / 3937;

/// A GeoTIFF's key directory.
struct GeoKeys {
  using Value = std::variant<uint16_t, std::vector<double>, std::string>;

  uint16_t revision = 0;  ///< 1 in GeoTIFF 1.1
  std::map<uint16_t, Value> values{};

  bool operator==(const GeoKeys&) const = default;
};

/// What a survey's coordinates and heights count from.
struct CoordinateSystem {
  /// How far the numbers of one system mean the same in another.
  enum class Kinship : uint8_t {
    kSame,
    kAlike,    ///< but for the datum
    kUnknown,  ///< too little is stated of one
    kOther,
  };

  Projection projection{};
  Ellipsoid ellipsoid{};
  std::optional<double> unit{};  ///< the metres or degrees in one, if that is stated
  int code = 0;                  ///< EPSG's
  std::string name{};
  std::optional<double> metres_per_height{};  ///< negative for depths
  int height_code = 0;

  // As it was stored, to be written out again: one of the two, or neither.
  GeoKeys keys{};
  std::string well_known_text{};

  [[nodiscard]] bool is_geographic() const { return projection.method == Projection::Method::kGeographic; }
  /// Whether a file says where on a globe its coordinates lie.
  [[nodiscard]] bool is_stated() const { return projection.method != Projection::Method::kNone && (unit || code != 0); }
  /// For people, such as "EPSG:32632".
  [[nodiscard]] std::string title() const;
  /// Longitude from Greenwich, and latitude.
  [[nodiscard]] std::optional<glm::dvec2> degrees_at(glm::dvec2 coordinates) const;
  [[nodiscard]] Kinship kinship_with(const CoordinateSystem& other) const;
};

}  // namespace overland
