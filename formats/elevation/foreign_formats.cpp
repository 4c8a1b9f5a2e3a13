#include "formats/elevation/foreign_formats.h"

#include <array>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "formats/folder.h"
#include "formats/text/shell_words.h"
#include "formats/text/text.h"

namespace overland {
namespace {

struct ForeignFormat {
  std::string_view name;
  std::string_view extensions;  ///< each with a blank after it
  std::string_view magic{};
};

constexpr auto kForeignFormats = std::to_array<ForeignFormat>({
    {"ERDAS Imagine", "", "EHFA_HEADER_TAG"},
    {"netCDF", ".nc .nc4 ", "CDF"},
    {"HDF", ".h5 .hdf .hdf5 .he5 .bag .kea ", "\x89HDF"},
    {"JPEG 2000", ".jp2 .j2k "},
    {"DTED", ".dt0 .dt1 .dt2 ", "UHL1"},
    {"USGS DEM", ".dem "},
    {"a GDAL mosaic", ".vrt ", "<VRTDataset"},
    {"GeoPackage or MBTiles", ".gpkg .mbtiles "},
    {"Surfer's or GMT's grid", ".grd .gsb ", "DSAA"},
    {"ArcInfo's binary grid", ".adf .e00 "},
    {"a list of points", ".xyz "},
    {"Binary Terrain", ".bt ", "binterr"},
    {"Terragen", ".ter ", "TERRAGEN"},
    {"L3DT", ".hf2 .hfz "},
    {"SAGA", ".sdat .sgrd .sg-grd-z "},
    {"Idrisi", ".rst "},
    {"PCIDSK", ".pix ", "PCIDSK"},
    {"a planetary archive", ".cub .lbl .vic ", "PDS_VERSION_ID"},
    {"ER Mapper", ".ers .ecw "},
    {"ERDAS, ENVI or PDS", ".img "},
    {"GRIB", ".grb .grb2 .grib .grib2 ", "GRIB"},
    {"another raster", ".sid .webp .ntf .rsw .gxf .mpr .gtx .byn .gri .mrf .zarr .ddf .lan .sigdem "},
});

}  // namespace

std::optional<std::string_view> foreign_format_of(const std::filesystem::path& path, ByteSpan start) {
  for (const ForeignFormat& format : kForeignFormats) {
    if (!format.magic.empty() && as_text(start).starts_with(format.magic)) return format.name;
  }
  const std::string extension = find_in_folder(path, "hdr.adf") ? ".adf " : lower_case(path.extension().string()) + ' ';
  for (const ForeignFormat& format : kForeignFormats) {
    if (extension.size() > 1 && format.extensions.find(extension) != std::string_view::npos) return format.name;
  }
  if (!start.empty() && is_present(std::filesystem::path(path).replace_extension(".hdr"))) return "ENVI";
  return std::nullopt;
}

std::string advise_conversion(const std::string& path, std::string_view options) {
  const auto word = [](const std::string& text) {
    const std::string no_option = text.starts_with('-') ? "./" + text : text;
    return std::filesystem::path::preferred_separator != '/' ? command_prompt_word(no_option) : shell_word(no_option);
  };
  // Beside the user, since the file may lie in an archive or among tiles.
  const std::string stem = (platform::path_from_text(path) / "").parent_path().stem().string();
  return fmt::format("GDAL converts it: gdal_translate -of GTiff {}{}{} {}", options, options.empty() ? "" : " ",
                     word(path), word(stem + "-converted.tif"));
}

}  // namespace overland
