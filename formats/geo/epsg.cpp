#include "formats/geo/epsg.h"

#include <algorithm>
#include <array>

#include "formats/text/text.h"

namespace overland {

/// The build generates it.
std::string_view embedded_epsg(std::string_view name);

namespace epsg {
namespace {

struct Line {
  std::string_view kind;
  std::vector<double> figures;
};

/// Those that list the code. Units and ellipsoids have codes of their own, which systems may have too.
std::vector<Line> lines_with(int code) {
  const std::string_view table = embedded_epsg("epsg.txt");
  const std::string word = " " + std::to_string(code);
  std::vector<Line> lines;
  for (size_t at = table.find(word); at != std::string_view::npos; at = table.find(word, at + 1)) {
    const size_t start = table.rfind('\n', at) + 1;
    const size_t colon = table.find(':', start);
    if (table[start] == '#' || colon > at || table[at + word.size()] > ' ') continue;
    const std::vector<std::string_view> words = split(table.substr(start, colon - start), ' ');
    Line& line = lines.emplace_back(Line{words[0], {}});
    for (size_t i = 1; i < words.size(); ++i) line.figures.push_back(parse_number(words[i]).value_or(0));
  }
  return lines;
}

std::vector<double> figures_of(std::string_view kind, int code) {
  for (const Line& line : lines_with(code)) {
    if (line.kind == kind) return line.figures;
  }
  return {};
}

/// The table has ten digits, and this one is known better.
double exact(double unit) { return std::abs(unit - kMetresPerSurveyFoot) < 1e-9 ? kMetresPerSurveyFoot : unit; }

std::optional<double> size_of(std::string_view kind, int code) {
  const std::vector<double> figures = figures_of(kind, code);
  return figures.empty() || figures[0] == 0 ? std::nullopt : std::optional(exact(figures[0]));
}

}  // namespace

std::optional<double> metres_in_unit(int code) { return size_of("unit", code); }
std::optional<double> degrees_in_unit(int code) { return size_of("angle", code); }
std::optional<double> metres_in_heights(int code) { return size_of("heights", code); }

std::optional<Ellipsoid> ellipsoid(int code) {
  const std::vector<double> figures = figures_of("ellipsoid", code);
  return figures.empty() ? std::nullopt : std::optional(Ellipsoid::with_inverse(figures[0], figures.at(1)));
}

std::optional<CoordinateSystem> system(int code) {
  using enum Projection::Method;
  constexpr auto kMethods =
      std::to_array<std::pair<std::string_view, Projection::Method>>({{"degrees", kGeographic},
                                                                      {"tm", kTransverseMercator},
                                                                      {"lcc", kLambertConic},
                                                                      {"albers", kAlbers},
                                                                      {"laea", kLambertAzimuthal},
                                                                      {"polar", kPolarStereographic},
                                                                      {"mercator", kMercator},
                                                                      {"web", kWebMercator},
                                                                      {"plate", kEquirectangular},
                                                                      {"cea", kCylindricalEqualArea},
                                                                      {"local", kLocal},
                                                                      {"other", kOther}});
  for (const Line& line : lines_with(code)) {
    const auto named =
        std::find_if(kMethods.begin(), kMethods.end(), [&](const auto& each) { return each.first == line.kind; });
    if (named == kMethods.end()) continue;
    const auto figure = [&](size_t place, double otherwise = 0) {
      return place < line.figures.size() ? line.figures[place] : otherwise;
    };
    Projection projection{named->second, {figure(3), figure(2)}, figure(4, 1), {figure(5), figure(6)}};
    if (line.figures.size() > 7) projection.parallels = {figure(7), figure(8)};
    return CoordinateSystem{projection, ellipsoid(static_cast<int>(figure(1))).value_or(Ellipsoid()), exact(figure(0)),
                            code};
  }
  return std::nullopt;
}

}  // namespace epsg
}  // namespace overland
