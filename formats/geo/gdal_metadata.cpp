#include "formats/geo/gdal_metadata.h"

#include <array>
#include <cmath>

#include "formats/geo/well_known_text.h"
#include "formats/text/statements.h"
#include "formats/text/text.h"
#include "formats/text/xml.h"

namespace overland {
namespace {

/// Anyone may write anything under these names, and GDAL acts on none of it. A few words give away those that matter.
class LooseItems {
 public:
  void add(const std::string& name, const std::string& value) {
    const auto is = [&](std::initializer_list<std::string_view> names) {
      return std::find(names.begin(), names.end(), name) != names.end();
    };
    if (is({"unit", "units", "z_unit", "z_units", "vertical_units", "elevation_units"})) items_.add("units", value);
    if (is({"scale", "scale_factor", "scaling_factor", "z_scale", "zscale"})) items_.add("scale_factor", value);
    if (is({"offset", "add_offset", "z_offset"})) items_.add("add_offset", value);
    if (is({"_fillvalue", "missing_value", "nodata", "nodata_value", "nodata_values"})) items_.add("no data", value);
    if (name == "positive" && lower_case(value) != "up") items_.add(name, value);
  }

  /// Those that only repeat what is in force are no news.
  void report(const std::string& holder, Georeference& where) {
    const auto pass_if = [&](const char* name, double in_force) {
      items_.take(name, [&](const std::string& text) {
        const std::optional<double> stated = parse_number(text);
        return stated ? std::abs(*stated - in_force) <= 1e-6 * std::abs(in_force) : std::isnan(in_force);
      });
    };
    pass_if("scale_factor", where.scale_and_offset.value_or(glm::dvec2(1, 0)).x);
    pass_if("add_offset", where.scale_and_offset.value_or(glm::dvec2(1, 0)).y);
    pass_if("no data", where.no_data.value_or(std::nan("")));
    if (const std::optional<double> metres = items_.take("units", metres_in); metres && !where.height_unit())
      where.metres_per_height = metres;
    items_.report(holder, where.doubts);
  }

  void add_list(const XmlElement& metadata, Georeference& where) {
    if (!metadata.attribute("domain").empty()) return;
    for (const XmlElement& item : metadata.children) {
      add(item.attribute("key"), item.text);
      if (item.attribute("key") == "area_or_point") where.placement.has_points = lower_case(item.text) == "point";
    }
  }

 private:
  Statements items_;
};

void take_band(Statements& band, Georeference& where) {
  const std::optional<double> scale = band.take_number("scale");
  const std::optional<double> offset = band.take_number("offset");
  const glm::dvec2 stated(scale.value_or(1), offset.value_or(0));
  if (scale || offset) where.scale_and_offset = stated != glm::dvec2(1, 0) ? std::optional(stated) : std::nullopt;
  if (const std::optional<double> metres = band.take("unittype", metres_in)) where.metres_per_height = metres;
  band.take("unittype", [](const std::string& text) { return text.empty() || lower_case(text).starts_with("un"); });
  if (const std::optional<double> mark = band.take_number("nodatavalue", true)) where.no_data = mark;
  band.pass_over({"description", "colorinterp", "histograms"});
}

bool take_transform(const std::string& text, Georeference& where) {
  const std::vector<std::string_view> words = split(text, ',');
  std::array<double, 6> map{};
  for (size_t i = 0; i < map.size(); ++i) map.at(i) = i < words.size() ? parse_number(words[i]).value_or(NAN) : NAN;
  return words.size() == map.size() && where.place_by_corner(map);
}

}  // namespace

void apply_gdal_tag(std::string_view xml, const std::string& holder, Georeference& where) {
  Statements band;
  LooseItems loose;
  for (const XmlElement& item : parse_xml(xml, holder).children) {
    if (parse_number(item.attribute("sample")).value_or(0) != 0 || !item.attribute("domain").empty()) continue;
    const std::string role = item.attribute("role");
    role.empty() ? loose.add(item.attribute("name"), item.text) : band.add(role, item.text);
  }
  take_band(band, where);
  band.report(holder, where.doubts);
  loose.report(holder, where);
}

void apply_gdal_side_file(std::string_view xml, const std::string& holder, Georeference& where) {
  const XmlElement root = parse_xml(xml, holder);
  if (root.name != "pamdataset") throw InputError(holder, "is not GDAL's");
  Statements all;
  LooseItems loose;
  const auto add = [&](const XmlElement& element) {
    element.name == "metadata" ? loose.add_list(element, where) : all.add(element.name, element.text);
  };
  for (const XmlElement& element : root.children) {
    if (element.name != "pamrasterband") {
      add(element);
    } else if (parse_number(element.attribute("band")).value_or(1) == 1) {
      std::for_each(element.children.begin(), element.children.end(), add);
    }
  }
  take_band(all, where);
  all.take("geotransform", [&](const std::string& text) { return take_transform(text, where); });
  if (const std::string text = all.take_text("srs").value_or(""); !text.empty())
    where.placement.system = parse_system(text, holder, where.doubts);
  all.report(holder, where.doubts);
  loose.report(holder, where);
}

}  // namespace overland
