#include "formats/elevation/geotiff_tags.h"

#include <array>
#include <cmath>

#include <fmt/core.h>

#include "formats/elevation/tiff_handle.h"
#include "formats/geo/gdal_metadata.h"
#include "formats/geo/geo_keys.h"
#include "formats/text/statements.h"
#include "formats/text/text.h"

namespace overland {
namespace {

enum GeoTag : uint16_t {
  kPixelScaleTag = 33'550,
  kTiePointsTag = 33'922,
  kMatrixTag = 34'264,
  kKeyDirectoryTag = 34'735,
  kKeyNumbersTag,
  kKeyTextTag,
  kGdalMetadataTag = 42'112,
  kNoDataTag,
};

std::string name_of_tag(uint32_t tag) { return fmt::format("tag {}", tag); }

/// Tags from 32768 on are anyone's. libtiff has names for those of cameras, printers and editors, which have no
/// bearing; it calls the others "Tag N".
Statements private_tags(const TiffHandle& tiff) {
  constexpr uint32_t kFirstPrivate = 32'768;
  constexpr std::array<uint32_t, 3> kNamedLater{33'920, 50'844, 50'908};  // IrasB's matrix, RPCs and DGIWG's metadata
  Statements tags;
  for (int i = 0; i < TIFFGetTagListCount(tiff.get()); ++i) {
    const uint32_t tag = TIFFGetTagListEntry(tiff.get(), i);
    const TIFFField* field = TIFFFindField(tiff.get(), tag, TIFF_ANY);
    const bool is_unknown = field == nullptr || std::string_view(TIFFFieldName(field)).starts_with("Tag ");
    if (tag >= kFirstPrivate && (is_unknown || std::count(kNamedLater.begin(), kNamedLater.end(), tag) > 0))
      tags.add(name_of_tag(tag), "");
  }
  tags.pass_over({"tag 50838", "tag 50839", "tag 50909"});  // ImageJ's and DGIWG's notes
  return tags;
}

class GeoTagReader {
 public:
  explicit GeoTagReader(const TiffHandle& tiff) : tiff_(tiff), rest_(private_tags(tiff)) {}

  Georeference read() {
    const GeoKeys keys = unpack_geo_keys(
        {list<uint16_t>(kKeyDirectoryTag, TIFF_SHORT), list<double>(kKeyNumbersTag, TIFF_DOUBLE), text(kKeyTextTag)});
    where_.placement.system = system_from(keys, where_.doubts);
    where_.placement.has_points = are_samples_points(keys);
    read_placement(name_heights(keys));
    if (const std::string mark = text(kNoDataTag); !trimmed(mark).empty()) {
      rest_.add("no-data value", mark);
      where_.no_data = rest_.take_number("no-data value", true);
    }
    if (const std::string xml = text(kGdalMetadataTag); !xml.empty())
      warn_on_error(where_.unread,
                    [&] { apply_gdal_tag("<all>" + unwrapped(xml) + "</all>", "its tag 42112", where_); });
    rest_.report("its TIFF tags", where_.doubts);
    return where_;
  }

 private:
  /// The items, whether or not they stand in <GDALMetadata>.
  static std::string unwrapped(const std::string& xml) {
    const size_t first = xml.find("<Item");
    const size_t end = xml.rfind("</GDALMetadata");
    return first == std::string::npos ? "" : xml.substr(first, end - first);
  }

  /// One of another type stays among the tags that are not understood.
  template <typename T>
  std::vector<T> list(GeoTag tag, TIFFDataType type) {
    const std::span<const T> items = tiff_.list<T>(tag, type);
    if (!items.empty()) rest_.take_text(name_of_tag(tag));
    return {items.begin(), items.end()};
  }
  std::string text(GeoTag tag) {
    list<char>(tag, TIFF_ASCII);
    return tiff_.text(tag);
  }

  void read_placement(bool has_system_of_heights) {
    const std::vector<double> scale = list<double>(kPixelScaleTag, TIFF_DOUBLE);
    const std::vector<double> matrix = list<double>(kMatrixTag, TIFF_DOUBLE);
    std::vector<double> tie = list<double>(kTiePointsTag, TIFF_DOUBLE);
    if (scale.empty() && matrix.empty() && tie.empty()) return;
    tie.resize(std::max<size_t>(tie.size(), 6));
    glm::dvec2 of_heights(0);
    if (matrix.size() >= 12) {
      where_.place_by_corner({matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]});
      of_heights = {matrix[10], matrix[11]};
    } else if (scale.size() >= 2) {
      where_.place_by_corner({tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * scale[1], 0, -scale[1]});
      if (scale.size() >= 3) of_heights = {scale[2], tie[5] - tie[2] * scale[2]};
    }
    Placement& placement = where_.placement;
    if (placement.has_points) placement.first = placement.at(glm::dvec2(-0.5));
    if (!where_.is_placed) rest_.add("ground control points", "");
    // As in GDAL, the third axis counts only under a system of heights. Other writers put anything there.
    if (of_heights == glm::dvec2(0) || of_heights == glm::dvec2(1, 0)) return;
    if (has_system_of_heights && std::isnormal(of_heights.x) && std::isfinite(of_heights.y)) {
      where_.scale_and_offset = of_heights;
    } else {
      rest_.add("scale and offset of z", fmt::format("{:g}, {:g}", of_heights.x, of_heights.y));
    }
  }

  const TiffHandle& tiff_;
  Statements rest_;
  Georeference where_;
};

template <typename T>
void set_tag(const TiffHandle& tiff, GeoTag tag, TIFFDataType type, const T& items) {
  if (items.empty()) return;
  const bool is_text = type == TIFF_ASCII;
  const TIFFFieldInfo field{tag,
                            TIFF_VARIABLE,
                            TIFF_VARIABLE,
                            type,
                            FIELD_CUSTOM,
                            1,
                            static_cast<uint8_t>(!is_text),
                            const_cast<char*>("GeoTIFF")};
  TIFFMergeFieldInfo(tiff.get(), &field, 1);
  is_text ? TIFFSetField(tiff.get(), tag, items.data())
          : TIFFSetField(tiff.get(), tag, static_cast<int>(items.size()), items.data());
}

}  // namespace

Georeference read_geo_tags(const TiffHandle& tiff) { return GeoTagReader(tiff).read(); }

void write_geo_tags(const TiffHandle& tiff, const Placement& placement) {
  const glm::dvec2 tie = placement.at(glm::dvec2(placement.has_points ? 0 : -0.5));
  const glm::dmat2& steps = placement.steps;
  if (placement.is_turned()) {
    set_tag(tiff, kMatrixTag, TIFF_DOUBLE,
            std::array<double, 16>{steps[0].x, steps[1].x, 0, tie.x, steps[0].y, steps[1].y, 0, tie.y, 0, 0, 0, 0, 0, 0,
                                   0, 1});
  } else {
    set_tag(tiff, kPixelScaleTag, TIFF_DOUBLE, std::array<double, 3>{steps[0].x, -steps[1].y, 0});
    set_tag(tiff, kTiePointsTag, TIFF_DOUBLE, std::array<double, 6>{0, 0, 0, tie.x, tie.y, 0});
  }
  const StoredGeoKeys keys = pack_geo_keys(geo_keys_for(placement.system, placement.has_points));
  set_tag(tiff, kKeyDirectoryTag, TIFF_SHORT, keys.directory);
  set_tag(tiff, kKeyNumbersTag, TIFF_DOUBLE, keys.numbers);
  set_tag(tiff, kKeyTextTag, TIFF_ASCII, keys.text);
  set_tag(tiff, kGdalMetadataTag, TIFF_ASCII,
          std::string(R"(<GDALMetadata><Item name="UNITTYPE" sample="0" role="unittype">metre</Item></GDALMetadata>)"));
  set_tag(tiff, kNoDataTag, TIFF_ASCII, std::string("nan"));
}

}  // namespace overland
