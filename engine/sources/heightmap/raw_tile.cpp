#include "engine/sources/heightmap/raw_tile.h"

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "formats/elevation/esri_header.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::heightmap {
namespace {

constexpr SampleType kSrtmSamples{SampleType::Kind::kSigned, 2, true};

bool needs_header(const std::filesystem::path& path) {
  return has_any_extension(path, {".bil", ".bip", ".bsq", ".flt", ".dem"});
}

std::string in_words(SampleType type) {
  using enum SampleType::Kind;
  return fmt::format("{}{}{}-bit {}", type.is_big_endian ? "big-endian " : "",
                     type.kind == kFloat    ? ""
                     : type.kind == kSigned ? "signed "
                                            : "unsigned ",
                     8 * type.bytes, type.kind == kFloat ? "floats" : "numbers");
}

class RawTileReader {
 public:
  RawTileReader(Tile& tile, const TileReading& reading)
      : tile_(tile), reading_(reading), opener_(reading.opener_of(tile.path)), file_(opener_()) {}

  void read() {
    if (const std::filesystem::path scale = scale_file_of(tile_.path);
        platform::status_of(scale).kind == platform::FileStatus::kFile) {
      tile_.scale = HeightmapScale::from_text(as_text(read_file(scale)), scale.string());
      tile_.side_files.push_back(scale);
    }
    const std::optional<std::filesystem::path> header = reading_.beside(tile_, ".hdr");
    if (needs_header(tile_.path) && !header)
      throw InputError(file_->name(), "needs the .hdr that came with it, which is not beside it");
    if (header && !needs_header(tile_.path) && !tile_.scale.columns)
      tile_.warn(header->filename().string() + " beside it is read only for a .bil, .bip, .bsq or .flt");
    const RawLayout layout = header && needs_header(tile_.path) ? described_layout(*header) : detected_layout();
    tile_.type = layout.type;
    tile_.raster = raw_raster(opener_, layout);
    if (is_srtm() && std::min(layout.columns, layout.rows) > 1) place_degree(layout);
    reading_.place(tile_, tile_.size());
  }

 private:
  [[nodiscard]] bool is_srtm() const { return has_extension(tile_.path, ".hgt"); }

  RawLayout described_layout(const std::filesystem::path& path) {
    EsriHeader header = parse_esri_header(as_text(InputFile(path).read_up_to(0, limits::kSideFileBytes)),
                                          tile_.side_files.emplace_back(path).string(), *file_);
    const std::optional<SampleType> stated = SampleType::named(reading_.stated.samples);
    if (stated && stated->bytes == header.layout.type.bytes) header.layout.type = *stated;
    tile_.format = "Esri binary grid";
    tile_.holds_heights = true;
    tile_.where = std::move(header.where);
    return header.layout;
  }

  RawLayout detected_layout() {
    const Stated& stated = reading_.stated;
    const SampleType usual = is_srtm()                           ? kSrtmSamples
                             : has_extension(tile_.path, ".r32") ? SampleType{SampleType::Kind::kFloat, 4}
                                                                 : SampleType();
    RawHints hints{SampleType::named(stated.samples), {}, stated.columns};
    if (!hints.type && (is_srtm() || tile_.scale.columns)) hints.type = usual;
    if (!hints.columns && tile_.scale.columns)
      hints.columns = columns_by_scale(*tile_.scale.columns, hints.type.value_or(usual));
    if (!has_extension(tile_.path, ".raw")) hints.bytes = usual.bytes;
    RawLayout layout = detect_raw_layout(*file_, hints);
    // An SRTM tile under another name, even if it has no void and no height below zero.
    const bool has_srtm_size = layout.columns == layout.rows && (layout.rows == 1201 || layout.rows == 3601);
    if (!hints.type && has_srtm_size && layout.type == SampleType{SampleType::Kind::kUnsigned, 2, true} &&
        !stated.height_range)
      layout.type = kSrtmSamples;

    tile_.format = is_srtm() ? "SRTM tile" : "raw file";
    tile_.was_detected = !hints.type && layout.type != usual;
    if (tile_.was_detected)
      tile_.warn(fmt::format("by its data it holds {} ({}); --samples changes that", in_words(layout.type),
                             layout.type.name()));
    if (layout.channels > 1)
      tile_.warn(fmt::format("by its data it has {} channels, of which the first is read; --samples changes that",
                             layout.channels));
    if (!hints.columns && layout.columns != layout.rows && !(is_srtm() && layout.rows < layout.columns))
      tile_.warn(
          fmt::format("by its data it has {} x {} samples; --columns changes that", layout.columns, layout.rows));
    return layout;
  }

  /// Another program may have saved the file again, at another size, and left the scale file as it was.
  int columns_by_scale(int stated, SampleType type) {
    const uint64_t row_bytes = static_cast<uint64_t>(stated) * type.bytes;
    const std::optional<int> rows = tile_.scale.rows;
    if (rows && file_->size() == row_bytes * *rows && *rows == stated) return stated;
    const std::string scale_file = scale_file_of(tile_.path).filename().string();
    int seen = stated;
    Warnings of_no_interest;
    warn_on_error(of_no_interest, [&] { seen = detect_raw_layout(*file_, {type}).columns; });
    if (seen != stated && (file_->size() % row_bytes != 0 || fits_better(*file_, type, seen, stated))) {
      tile_.warn(fmt::format("by its data it has {} columns, not the {} of {}, whose scale may be out of date too",
                             seen, stated, scale_file));
      return seen;
    }
    if (rows && file_->size() != row_bytes * *rows)
      tile_.where.unread.push_back(
          fmt::format("has {} of the {} rows that {} states; it is cut short, or was saved again",
                      file_->size() / row_bytes, *rows, scale_file));
    return stated;
  }

  void place_degree(const RawLayout& layout) {
    // North of 50 degrees a tile may have half the columns.
    const int rows = layout.rows > layout.columns ? std::max(layout.rows, 2 * layout.columns - 1) : layout.columns;
    if (layout.rows < rows)
      tile_.where.unread.push_back(fmt::format("is cut short: it has {} of its {} rows", layout.rows, rows));
    tile_.holds_heights = true;
    tile_.where.no_data = -32'768;
    const std::optional<Placement> place = place_srtm(tile_.path.filename().string(), {layout.columns, rows});
    tile_.where.is_placed = place.has_value();
    tile_.where.placement = place.value_or(Placement());
  }

  Tile& tile_;
  const TileReading& reading_;
  FileOpener opener_;
  std::shared_ptr<const InputFile> file_;
};

}  // namespace

bool is_raw_tile(const std::filesystem::path& path) {
  // Without a .hdr, a .dem is the USGS's text.
  if (has_extension(path, ".dem")) return find_in_folder(folder_of(path), path.stem().string() + ".hdr").has_value();
  return needs_header(path) || has_any_extension(path, {".r16", ".raw", ".r32", ".hgt"});
}

void read_raw(Tile& tile, const TileReading& reading) { RawTileReader(tile, reading).read(); }

}  // namespace overland::heightmap
