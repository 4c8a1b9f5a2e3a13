#pragma once

#include <functional>
#include <mutex>

#include "formats/elevation/geotiff_tags.h"
#include "formats/elevation/samples.h"
#include "formats/image/image.h"
#include "formats/input_file.h"

namespace overland {

bool is_tiff(ByteSpan start);

/// Gives a file for reading. It may open it anew each time.
using FileOpener = std::function<std::shared_ptr<const InputFile>()>;

/// A TIFF or BigTIFF whose first band is read in blocks, which are its tiles or strips. Thread-safe.
class TiffFile {
 public:
  /// The full picture, or an overview of it.
  struct Level {
    int columns = 0;
    int rows = 0;
    int block_columns = 0;
    int block_rows = 0;
    uint64_t directory = 0;  ///< its offset
  };

  /// If it `keeps_open`, libtiff's state is kept between reads, and with it the file.
  TiffFile(FileOpener opener, bool keeps_open);
  TiffFile(const TiffFile&) = delete;
  TiffFile& operator=(const TiffFile&) = delete;
  ~TiffFile();

  /// The full picture first, then ever smaller ones.
  [[nodiscard]] const std::vector<Level>& levels() const { return levels_; }
  /// Of what `read_block` gives: half floats and odd widths are widened, and the byte order is ours.
  [[nodiscard]] SampleType type() const { return type_; }
  [[nodiscard]] int bands() const { return bands_; }
  /// Red, green and blue, of 8 bits each.
  [[nodiscard]] bool is_colour() const { return is_colour_; }
  [[nodiscard]] const GeoTags& tags() const { return tags_; }

  /// `x` and `y` count blocks. It is whole, also at the picture's edge; or empty, if the file leaves it out.
  [[nodiscard]] Bytes read_block(int level, int x, int y) const;
  /// Any TIFF as a picture, its first row at the top.
  [[nodiscard]] Image read_colours() const;

 private:
  [[nodiscard]] std::unique_ptr<TiffHandle> borrow(int level) const;

  FileOpener opener_;
  bool keeps_open_;
  std::vector<Level> levels_;
  SampleType type_;
  int stored_bits_ = 0;  ///< of a sample
  int bands_ = 1;
  bool is_colour_ = false;
  GeoTags tags_;
  mutable std::mutex mutex_;
  mutable std::vector<std::vector<std::unique_ptr<TiffHandle>>> idle_;  ///< by level
};

/// A GeoTIFF of floats, north row first, in which NaN is "no data". Its coordinates are metres of no projection.
Bytes encode_geotiff(const Grid<float>& values, const Placement& placement, std::string_view file);

}  // namespace overland
