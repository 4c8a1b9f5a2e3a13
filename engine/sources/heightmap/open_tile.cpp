#include "engine/sources/heightmap/open_tile.h"

#include <cmath>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "formats/elevation/colour_coding.h"
#include "formats/elevation/esri_grid.h"
#include "formats/elevation/exr.h"
#include "formats/elevation/sidecars.h"
#include "formats/image/png.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::heightmap {
namespace fs = std::filesystem;
namespace {

using Kind = SampleType::Kind;

constexpr size_t kMostOpenFiles = 32;
constexpr size_t kMostHeldTiffBytes = 130 * limits::kMiB;  ///< 8193 x 8193 samples of 16 bits
constexpr size_t kLeastHeldTiffBytes = limits::kMiB / 4;
constexpr glm::dvec2 kAsTheyAre(1, 0);

bool is_raw(const fs::path& path) {
  return has_extension(path, ".r16") || has_extension(path, ".raw") || has_extension(path, ".r32") ||
         has_extension(path, ".hgt");
}

std::string in_words(SampleType type) {
  return fmt::format("{}{}{}-bit {}", type.is_big_endian ? "big-endian " : "",
                     type.kind == Kind::kFloat    ? ""
                     : type.kind == Kind::kSigned ? "signed "
                                                  : "unsigned ",
                     8 * type.bytes, type.kind == Kind::kFloat ? "floats" : "numbers");
}

class TileOpener {
 public:
  TileOpener(const fs::path& path, const LayeredFolder& folder, const Stated& stated, size_t tile_count)
      : name_(path.string()), folder_(folder), stated_(stated), tile_count_(tile_count) {
    tile_.path = path;
  }

  Tile open() {
    const Bytes start = InputFile(tile_.path).read_up_to(0, 64);
    if (is_png(start)) {
      open_png();
    } else if (is_tiff(start)) {
      open_tiff();
    } else if (is_exr(start)) {
      open_exr();
    } else {
      is_raw(tile_.path) ? open_raw() : open_esri_grid();
    }
    if (tile_.samples.empty()) tile_.samples = tile_.type.name();
    if (!stated_.samples.empty() && stated_.samples != tile_.samples)
      throw InputError(name_, fmt::format("is a {} with {} samples, so --samples {} does not fit it", tile_.format,
                                          tile_.samples, stated_.samples));
    if (stated_.is_south_first) tile_.is_mirrored.y = true;
    return std::move(tile_);
  }

 private:
  [[nodiscard]] FileOpener opener() const {
    if (tile_count_ > kMostOpenFiles) return [path = tile_.path] { return std::make_shared<const InputFile>(path); };
    return [file = std::make_shared<const InputFile>(tile_.path, InputFile::Use::kStreamed)] { return file; };
  }

  void hold(Grid<float> values) {
    tile_.type = {Kind::kFloat, 4};
    tile_.raster = std::make_unique<HeldRaster<float>>(std::move(values));
  }

  [[nodiscard]] std::optional<fs::path> beside(const std::string& extension) const {
    return folder_.find(tile_.path.stem().string() + extension);
  }

  /// What a world file says, such as a .tfw or .tifw beside a .tif. One that is damaged costs a warning.
  Georeference read_world_file(int columns, int rows) {
    const std::string own = tile_.path.extension().string();
    Georeference where;
    for (const std::string& extension :
         {own.substr(0, 2) + own.substr(std::max<size_t>(own.size(), 1) - 1) + "w", own + "w", std::string(".wld")}) {
      if (const std::optional<fs::path> path = where.placement ? std::nullopt : beside(extension)) {
        warn_on_error(tile_.warnings, [&] {
          where = parse_world_file(as_text(InputFile(*path).read_up_to(0, limits::kMiB)),
                                   "its world file " + path->filename().string() + " is not used", columns, rows);
        });
      }
    }
    return where;
  }

  /// A unit that the file does not state comes from a .prj, or else from the size of the numbers.
  void place(Georeference where) {
    if (const std::optional<fs::path> projection =
            where.placement && !where.states_unit ? beside(".prj") : std::nullopt)
      apply_projection(as_text(InputFile(*projection).read_up_to(0, limits::kMiB)), where);
    if (where.placement && !where.states_unit && where.placement->looks_like_degrees()) {
      where.placement->unit = Placement::Unit::kDegrees;
      if (!stated_.spacing)
        tile_.warnings.push_back(
            fmt::format("does not state its unit; cells of {:g} are taken for degrees, and --spacing changes that",
                        where.placement->step_north));
    }
    if (where.is_turned) tile_.warnings.emplace_back("lies at an angle to north, and is shown unturned");
    tile_.placement = where.placement;
    tile_.is_mirrored = {where.runs_west, where.runs_north};
    tile_.metres_per_height = where.metres_per_height;
  }

  void open_raw() {
    const bool is_srtm = has_extension(tile_.path, ".hgt");
    const SampleType srtm{Kind::kSigned, 2, true};
    const SampleType usual = is_srtm                             ? srtm
                             : has_extension(tile_.path, ".r32") ? SampleType{Kind::kFloat, 4}
                                                                 : SampleType();
    const FileOpener open_file = opener();
    const std::shared_ptr<const InputFile> file = open_file();
    if (const fs::path scale = scale_file_of(tile_.path);
        platform::status_of(scale).kind == platform::FileStatus::kFile)
      tile_.scale = HeightmapScale::from_text(as_text(read_file(scale)), scale.string());
    RawHints hints{SampleType::named(stated_.samples), {}, stated_.columns ? stated_.columns : tile_.scale.columns};
    if (!hints.type && (is_srtm || tile_.scale.columns)) hints.type = usual;
    if (!has_extension(tile_.path, ".raw")) hints.bytes = usual.bytes;
    RawLayout layout = detect_raw_layout(*file, hints);
    // An SRTM tile under another name, even if it has no void and no height below zero.
    const bool has_srtm_size = layout.columns == layout.rows && (layout.rows == 1201 || layout.rows == 3601);
    if (!hints.type && has_srtm_size && layout.type == SampleType{Kind::kUnsigned, 2, true} && !stated_.height_range)
      layout.type = srtm;

    tile_.format = is_srtm ? "SRTM tile" : "raw file";
    tile_.type = layout.type;
    tile_.was_detected = !hints.type && layout.type != usual;
    if (tile_.was_detected)
      tile_.warnings.push_back(fmt::format("by its data it holds {} ({}); --samples changes that",
                                           in_words(layout.type), layout.type.name()));
    if (layout.channels > 1)
      tile_.warnings.push_back(fmt::format(
          "by its data it has {} channels, of which the first is read; --samples changes that", layout.channels));
    if (!hints.columns && layout.columns != layout.rows)
      tile_.warnings.push_back(
          fmt::format("by its data it has {} x {} samples; --columns changes that", layout.columns, layout.rows));
    tile_.raster = raw_raster(open_file, layout);
    if (!is_srtm || layout.rows < 2 || layout.columns < 2) return;
    tile_.to_height = kAsTheyAre;
    tile_.no_data = -32'768;
    tile_.placement = place_srtm(tile_.path.filename().string(), layout.columns, layout.rows);
  }

  void open_esri_grid() {
    EsriGrid grid = parse_esri_grid(as_text(read_file(tile_.path)), name_);
    Georeference where;
    where.placement = grid.placement;
    place(where);
    tile_.format = "Esri grid";
    tile_.to_height = kAsTheyAre;
    tile_.no_data = grid.no_data;
    hold(std::move(grid.values));
  }

  void open_exr() {
    ExrHeights exr = decode_exr(read_file(tile_.path), name_);
    tile_.format = "OpenEXR";
    tile_.scale = HeightmapScale::from_text(exr.scale, name_);
    if (exr.has_colour) tile_.warnings.push_back("has colours, and only its channel " + exr.channel + " is read");
    hold(std::move(exr.values));
  }

  void open_tiff() {
    auto file = std::make_unique<TiffFile>(opener(), tile_count_ <= kMostOpenFiles);
    const GeoTags tags = file->tags();
    Georeference outer =
        tags.where.placement ? Georeference() : read_world_file(file->levels()[0].columns, file->levels()[0].rows);
    outer.metres_per_height = tags.where.metres_per_height;
    place(outer.placement ? outer : tags.where);
    if (tags.unknown_projection != 0 && !stated_.spacing)
      tile_.warnings.push_back(
          fmt::format("gives no unit for its projection {}; metres are assumed, and --spacing changes that",
                      tags.unknown_projection));
    tile_.format = tile_.placement ? "GeoTIFF" : "TIFF";
    tile_.type = file->type();
    if (file->is_colour()) return take_colours(file->read_colours());
    if (file->bands() > 2)
      tile_.warnings.push_back(fmt::format("has {} bands, and only the first is read", file->bands()));
    tile_.no_data = tags.no_data;
    tile_.has_mask = tags.no_data.has_value();
    if (tile_.placement) tile_.to_height = kAsTheyAre;
    if (tags.scale_and_offset) tile_.to_height = {tags.scale_and_offset->first, tags.scale_and_offset->second};
    tile_.raster = tiff_raster(std::move(file), std::max(kMostHeldTiffBytes / tile_count_, kLeastHeldTiffBytes));
  }

  [[nodiscard]] ColourCoding coding_of(const Image& picture) const {
    if (stated_.samples.empty()) return detect_colour_coding(picture);
    return stated_.samples == "terrarium"     ? ColourCoding::kTerrarium
           : stated_.samples == "terrain-rgb" ? ColourCoding::kTerrainRgb
                                              : ColourCoding::kLuminance;
  }

  void note_luminance(bool is_all_grey) {
    if (is_all_grey && stated_.samples != "luminance") return;
    tile_.samples = "luminance";
    if (stated_.samples.empty())
      tile_.warnings.emplace_back(
          "is a colour picture, and its luminance is taken for height; if the colours are a code, --samples terrarium "
          "or terrain-rgb reads it");
  }

  /// Transparent pixels are voids, unless all are.
  template <typename ValueOf>
  void hold_visible(const Image& picture, const ValueOf& value_of) {
    const std::span<const Rgba> pixels = picture.values();
    const bool uses_alpha = std::any_of(pixels.begin(), pixels.end(), [](Rgba pixel) { return pixel.a > 0; });
    Grid<float> values(picture.width(), picture.height());
    for (size_t i = 0; i < pixels.size(); ++i) {
      const bool is_void = uses_alpha && pixels[i].a == 0;
      values.values()[i] = is_void ? std::nanf("") : value_of(i);
      tile_.has_mask |= is_void;
    }
    tile_.raster = std::make_unique<HeldRaster<float>>(std::move(values));
  }

  void take_colours(const Image& picture) {
    const ColourCoding coding = coding_of(picture);
    const std::span<const Rgba> pixels = picture.values();
    if (coding == ColourCoding::kLuminance) {
      tile_.type = {Kind::kUnsigned, 1};
      note_luminance(is_grey(picture));
      return hold_visible(picture, [&](size_t i) {
        return static_cast<float>(std::round(0.2126 * pixels[i].r + 0.7152 * pixels[i].g + 0.0722 * pixels[i].b));
      });
    }
    const bool is_terrarium = coding == ColourCoding::kTerrarium;
    tile_.type = {Kind::kUnsigned, 3};
    tile_.samples = is_terrarium ? "terrarium" : "terrain-rgb";
    tile_.to_height = is_terrarium ? glm::dvec2(1.0 / 256, -32'768) : glm::dvec2(0.1, -10'000);
    tile_.no_data = 0;
    tile_.was_detected = stated_.samples.empty();
    if (tile_.was_detected)
      tile_.warnings.push_back(fmt::format("its colours are heights in the {} coding; --samples changes that",
                                           is_terrarium ? "Terrarium" : "Terrain-RGB"));
    if (!tile_.placement && picture.width() == picture.height())
      tile_.placement = place_web_tile(platform::full_path(tile_.path).replace_extension().string(), picture.width());
    hold_visible(picture,
                 [&](size_t i) { return static_cast<float>(pixels[i].r << 16 | pixels[i].g << 8 | pixels[i].b); });
  }

  void open_png() {
    constexpr size_t kColourTypeAt = 25;
    const Bytes bytes = read_file(tile_.path);
    GreyPng grey = decode_grey_png(bytes, name_);
    tile_.format = "PNG";
    tile_.type = {Kind::kUnsigned, grey.bits / 8};
    tile_.scale = HeightmapScale::from_fields(grey.text, name_);
    place(read_world_file(grey.codes.width(), grey.codes.height()));
    const std::string_view head = as_text(bytes).substr(0, as_text(bytes).find("IDAT"));
    const bool is_plain = bytes[kColourTypeAt] == 0 && head.find("tRNS") == std::string_view::npos;
    const bool is_small = std::max(grey.codes.width(), grey.codes.height()) <= limits::kPictureSide;
    const Image picture = !is_plain && is_small ? decode_png(bytes, name_) : Image();
    if (!picture.empty() && grey.bits == 8 && coding_of(picture) != ColourCoding::kLuminance)
      return take_colours(picture);
    note_luminance(is_small ? is_grey(picture) : (bytes[kColourTypeAt] & 2) == 0);
    if (std::any_of(picture.values().begin(), picture.values().end(), [](Rgba pixel) { return pixel.a == 0; }))
      return hold_visible(picture, [&](size_t i) { return static_cast<float>(grey.codes.values()[i]); });
    tile_.raster = std::make_unique<HeldRaster<uint16_t>>(std::move(grey.codes));
  }

  std::string name_;
  const LayeredFolder& folder_;
  const Stated& stated_;
  size_t tile_count_;
  Tile tile_;
};

}  // namespace

bool is_tile(const fs::path& path, ByteSpan start) {
  return is_png(start) || is_tiff(start) || is_exr(start) || is_esri_grid(start) ||
         ((is_raw(path) || has_extension(path, ".asc")) && !is_folder(path));
}

Tile open_tile(const fs::path& path, const LayeredFolder& folder, const Stated& stated, size_t tile_count) {
  return TileOpener(path, folder, stated, tile_count).open();
}

}  // namespace overland::heightmap
