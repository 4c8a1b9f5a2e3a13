#include "formats/geo/well_known_text.h"

#include <array>
#include <cctype>
#include <cmath>

#include <glm/trigonometric.hpp>

#include "formats/geo/epsg.h"
#include "formats/limits.h"
#include "formats/text/statements.h"
#include "formats/text/text.h"

namespace overland {
namespace {

/// Its letters and digits in lower case, since each writer has its own way with blanks and capitals.
std::string squeezed(std::string_view name) {
  std::string letters = lower_case(name);
  std::erase_if(letters, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
  return letters;
}

/// KEYWORD["name", number, ..., CHILD[...], ...]
struct WktNode {
  std::string keyword;
  std::vector<std::string> values{};
  std::vector<WktNode> children{};

  [[nodiscard]] bool is(std::initializer_list<std::string_view> keywords) const {
    return std::find(keywords.begin(), keywords.end(), keyword) != keywords.end();
  }
  [[nodiscard]] const WktNode* child(std::initializer_list<std::string_view> keywords) const {
    const auto found = std::find_if(children.begin(), children.end(), [&](auto& each) { return each.is(keywords); });
    return found != children.end() ? &*found : nullptr;
  }
  /// Itself, or the first at any depth.
  [[nodiscard]] const WktNode* find(std::initializer_list<std::string_view> keywords) const {
    if (is(keywords)) return this;
    for (const WktNode& each : children) {
      if (const WktNode* found = each.find(keywords)) return found;
    }
    return nullptr;
  }
  [[nodiscard]] std::string name() const { return values.empty() ? "" : values[0]; }
  [[nodiscard]] std::optional<double> number(size_t place = 1) const {
    return place < values.size() ? parse_number(values[place]) : std::nullopt;
  }
  /// Metres or radians in its own unit, or in that of its axes.
  [[nodiscard]] std::optional<double> unit() const {
    const WktNode* own = child({"unit", "lengthunit", "angleunit", "scaleunit"});
    const WktNode* axis = child({"axis"});
    return own != nullptr && own->number() > 0 ? own->number() : axis != nullptr ? axis->unit() : std::nullopt;
  }
  [[nodiscard]] int epsg_code() const {
    const WktNode* id = child({"authority", "id"});
    const bool has_code = id != nullptr && squeezed(id->name()) == "epsg" && id->values.size() > 1;
    return has_code ? static_cast<int>(parse_number_in(id->values[1], 1, epsg::kUserDefined - 1).value_or(0)) : 0;
  }
};

/// Reads up to the bracket that closes `parent`, or to the end of the outermost.
void read_items(std::string_view& rest, WktNode& parent, int depth, const std::string& holder) {
  while (!(rest = trimmed(rest)).empty()) {
    const bool is_quoted = rest[0] == '"';
    const size_t end = std::min(is_quoted ? rest.find('"', 1) : rest.find_first_of(",[]()"), rest.size());
    const std::string_view word = is_quoted ? rest.substr(1, end - 1) : trimmed(rest.substr(0, end));
    const char mark = end < rest.size() ? rest[end] : ',';
    rest.remove_prefix(std::min(end + 1, rest.size()));
    if (mark == '[' || mark == '(') {
      if (depth > limits::kTextDepth) break;
      read_items(rest, parent.children.emplace_back(WktNode{squeezed(word)}), depth + 1, holder);
    } else if (is_quoted || !word.empty()) {
      parent.values.emplace_back(word);
    }
    if (mark == ']' || mark == ')') return;
  }
  if (depth > 0) throw InputError(holder, "is cut short or damaged");
}

Projection::Method method_named(const std::string& name) {
  using enum Projection::Method;
  // The first whose word is in the name.
  constexpr auto kWords =
      std::to_array<std::pair<std::string_view, Projection::Method>>({{"orientated", kCentred},
                                                                      {"auxiliarysphere", kWebMercator},
                                                                      {"pseudomercator", kWebMercator},
                                                                      {"transversemercator", kTransverseMercator},
                                                                      {"gausskruger", kTransverseMercator},
                                                                      {"oblique", kCentred},
                                                                      {"mercator", kMercator},
                                                                      {"lambertconformalconic", kLambertConic},
                                                                      {"lambertconicconformal", kLambertConic},
                                                                      {"albers", kAlbers},
                                                                      {"azimuthalequalarea", kLambertAzimuthal},
                                                                      {"polarstereographic", kPolarStereographic},
                                                                      {"stereographicnorthpole", kPolarStereographic},
                                                                      {"stereographicsouthpole", kPolarStereographic},
                                                                      {"equirectangular", kEquirectangular},
                                                                      {"equidistantcylindrical", kEquirectangular},
                                                                      {"platecarree", kEquirectangular},
                                                                      {"cylindricalequalarea", kCylindricalEqualArea},
                                                                      {"sinusoidal", kSinusoidal},
                                                                      {"stereographic", kCentred},
                                                                      {"azimuthal", kCentred},
                                                                      {"cassini", kCentred},
                                                                      {"orthographic", kCentred},
                                                                      {"gnomonic", kCentred},
                                                                      {"polyconic", kCentred},
                                                                      {"krovak", kLocal},
                                                                      {"newzealandmapgrid", kLocal}});
  for (const auto& [word, method] : kWords) {
    if (name.find(word) != std::string::npos) return method;
  }
  return kOther;
}

/// To ten digits, which is as many as files give the degree.
double in_degrees(double radians) { return std::abs(glm::degrees(radians) - 1) < 1e-3 ? 1 : glm::degrees(radians); }

/// `angle_unit` is in degrees.
void read_parameters(const WktNode& conversion, double angle_unit, CoordinateSystem& system, Statements& rest) {
  Projection& projection = system.projection;
  std::array<std::optional<double>, 2> parallels;
  for (const WktNode& parameter : conversion.children) {
    if (!parameter.is({"parameter"})) continue;
    const std::string name = squeezed(parameter.name());
    const auto has = [&](std::string_view word) { return name.find(word) != std::string::npos; };
    const double number = parameter.number().value_or(0);
    const double degrees = number * (parameter.unit() ? in_degrees(parameter.unit().value_or(0)) : angle_unit);
    if (has("parallel")) {
      parallels.at(has("2") ? 1 : 0) = degrees;
    } else if (has("easting") || has("northing")) {
      projection.false_origin[has("easting") ? 0 : 1] = number * parameter.unit().value_or(system.unit.value_or(1));
    } else if (has("longitude") || has("meridian")) {
      projection.origin.x += degrees;
    } else if (has("latitude")) {
      projection.origin.y = degrees;
    } else if (has("scale")) {
      projection.scale = number;
    } else if (number != 0 && projection.method < Projection::Method::kLocal) {
      rest.add(parameter.name(), parameter.values.back());
    }
  }
  if (parallels[0]) projection.parallels = {*parallels[0], parallels[1].value_or(*parallels[0])};
}

void read_projection(const WktNode& projected, double angle_unit, CoordinateSystem& system, Statements& rest) {
  using enum Projection::Method;
  const WktNode* conversion = projected.child({"conversion"});
  const WktNode* method = projected.find({"projection", "method"});
  Projection& projection = system.projection;
  projection.method = method != nullptr ? method_named(squeezed(method->name())) : kOther;
  system.unit = projected.unit();
  read_parameters(conversion != nullptr ? *conversion : projected, angle_unit, system, rest);
  if (method != nullptr && squeezed(method->name()) == "stereographic" && std::abs(projection.origin.y) == 90)
    projection.method = kPolarStereographic;
  const std::string name = squeezed(projected.name());
  if (name.find("pseudomercator") != std::string::npos || name.find("webmercator") != std::string::npos)
    projection = {kWebMercator};
  if (method != nullptr && projection.method >= kLocal) system.name += " (" + method->name() + ")";

  // Some writers give only a name such as "WGS_1984_UTM_Zone_17N".
  const size_t mark = name.find("utmzone");
  if (method != nullptr || mark == std::string::npos) return;
  const std::string zone = name.substr(mark + 7);
  if (const auto number = parse_number_in(zone.substr(0, zone.find_first_not_of("0123456789")), 1, 60))
    projection = Projection::utm(static_cast<int>(zone.ends_with('s') ? -*number : *number));
}

/// Returns the degrees in its unit.
double read_globe(const WktNode& geographic, CoordinateSystem& system) {
  const double unit = in_degrees(geographic.unit().value_or(glm::radians(1.0)));
  if (const WktNode* shape = geographic.find({"spheroid", "ellipsoid"}); shape != nullptr && shape->number() > 0)
    system.ellipsoid =
        Ellipsoid::with_inverse(shape->number().value_or(0) * shape->unit().value_or(1), shape->number(2).value_or(0));
  if (const WktNode* meridian = geographic.find({"primem", "primemeridian"}))
    system.projection.origin.x =
        meridian->number().value_or(0) * in_degrees(meridian->unit().value_or(glm::radians(1.0)));
  return unit;
}

void read_heights(const WktNode& vertical, CoordinateSystem& system) {
  system.height_code = vertical.epsg_code();
  const bool counts_down = std::any_of(vertical.children.begin(), vertical.children.end(), [](const WktNode& each) {
    return each.is({"axis"}) ? each.values.size() > 1 && squeezed(each.values[1]) == "down"
                             : squeezed(each.name()) == "direction" && each.number() == -1;
  });
  if (const std::optional<double> unit = vertical.unit()) system.metres_per_height = counts_down ? -*unit : *unit;
}

CoordinateSystem from_nodes(const WktNode& root, const std::string& holder, Statements& rest) {
  const WktNode* source = root.find({"sourcecrs"});  // of a system that is bound to a change of datum
  const WktNode& all = source != nullptr ? *source : root;
  const WktNode* projected = all.find({"projcs", "projcrs", "projectedcrs"});
  const WktNode* geographic = all.find({"geogcs", "geogcrs", "geographiccrs", "geodcrs", "basegeogcrs", "basegeodcrs"});
  const WktNode* level = projected != nullptr    ? projected
                         : geographic != nullptr ? geographic
                                                 : all.find({"localcs", "engcrs"});
  if (level == nullptr) throw InputError(holder, "names no coordinate system that is understood");
  CoordinateSystem system{.unit = level->unit(), .code = level->epsg_code(), .name = level->name()};
  const double angle_unit = geographic != nullptr ? read_globe(*geographic, system) : 1;
  if (level == projected) {
    read_projection(*projected, angle_unit, system, rest);
  } else if (level == geographic) {
    system.projection.method = Projection::Method::kGeographic;
    system.unit = angle_unit;
  }
  if (const auto listed = epsg::system(system.code); listed && system.projection.method >= Projection::Method::kLocal)
    system.projection = listed->projection;
  if (const WktNode* derived = all.find({"derivingconversion"})) rest.add("a derived system", derived->name());
  if (const WktNode* vertical = all.find({"vertcs", "vertcrs", "verticalcrs"})) read_heights(*vertical, system);
  return system;
}

/// ArcInfo's form has a key and a value on each line, and then bare numbers.
CoordinateSystem from_keyed_lines(std::string_view text, const std::string& holder, Statements& lines) {
  using enum Projection::Method;
  for (const std::string_view line : lines_of(lower_case(text), "/0123456789-")) {
    const size_t gap = std::min(line.find_first_of(" \t"), line.size());
    lines.add(std::string(line.substr(0, gap)), trimmed(line.substr(gap)));
  }
  const auto length = [](const std::string& word) {
    return word == "feet" ? kMetresPerSurveyFoot : word == "meters" ? std::optional(1.0) : std::nullopt;
  };
  const auto only = [](const char* wanted) { return [=](const std::string& word) { return word == wanted; }; };
  const std::optional<std::string> method = lines.take_text("projection");
  if (!method) throw InputError(holder, "names no coordinate system that is understood");
  const std::string datum = lines.take_text("datum").value_or("");
  const int globe = datum == "nad27" ? 4267 : datum == "nad83" ? 4269 : epsg::kWgs84;
  CoordinateSystem system = epsg::system(globe).value_or(CoordinateSystem());
  if (globe == epsg::kWgs84 && datum != "wgs84") system.code = 0;
  if (*method == "geographic") {
    lines.take("units", only("dd"));
  } else {
    const int zone = static_cast<int>(std::clamp(lines.take_number("zone").value_or(0), -60.0, 60.0));
    system.projection =
        *method == "utm" && zone != 0 ? Projection::utm(zone) : Projection{*method == "stateplane" ? kLocal : kOther};
    system.unit = lines.take("units", length);
    system.name = *method;
    const int first = globe == 4267 ? 26'700 : globe == 4269 ? 26'900 : zone < 0 ? 32'700 : 32'600;
    const std::optional<CoordinateSystem> listed =
        system.code != 0 ? epsg::system(first + std::abs(zone)) : std::nullopt;
    system.code = 0;
    if (listed && listed->kinship_with(system) == CoordinateSystem::Kinship::kSame) system.code = listed->code;
  }
  system.metres_per_height = lines.take("zunits", length);
  lines.take("zunits", only("no"));
  for (const char* shift : {"xshift", "yshift"})
    lines.take(shift, [](const std::string& word) { return parse_number(word) == 0; });
  lines.pass_over({"spheroid", "parameters", "fipszone"});
  return system;
}

}  // namespace

CoordinateSystem parse_system(std::string_view stored, const std::string& holder, Warnings& doubts) {
  const std::string text(trimmed(decode_text_file(stored)));
  Statements rest;
  CoordinateSystem system;
  if (text.find('[') == std::string::npos) {
    system = from_keyed_lines(text, holder, rest);
  } else {
    WktNode root;
    std::string_view unread = text;
    read_items(unread, root, 0, holder);
    system = from_nodes(root, holder, rest);
    system.well_known_text = text;
  }
  rest.report(holder, doubts);
  return system;
}

}  // namespace overland
