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

/// A TIFF or BigTIFF of which one band is read in blocks, which are its tiles or strips. Thread-safe.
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

  enum class Part : uint8_t {
    kValues,  ///< the first band
    kMask,    ///< 0 where there are no data: a picture of its own in the file, or else the alpha band
  };

  /// If it `keeps_open`, libtiff's state is kept between reads, and with it the file.
  TiffFile(FileOpener opener, bool keeps_open, Part part = Part::kValues);
  TiffFile(const TiffFile&) = delete;
  TiffFile& operator=(const TiffFile&) = delete;
  ~TiffFile();

  /// The full picture first, then ever smaller ones.
  [[nodiscard]] const std::vector<Level>& levels() const { return levels_; }
  /// Of what `read_block` gives: half floats and odd widths are widened, and the byte order is ours.
  [[nodiscard]] SampleType type() const { return type_; }
  [[nodiscard]] bool has_mask() const { return has_mask_; }
  /// Red, green and blue, of 8 bits each.
  [[nodiscard]] bool is_colour() const { return is_colour_; }
  /// Its doubts also name the bands and pictures that are not read.
  [[nodiscard]] const Georeference& where() const { return where_; }
  /// Without those that only concern heights.
  [[nodiscard]] const Warnings& doubts_as_picture() const { return doubts_as_picture_; }
  /// What a plain TIFF says: it runs west; its first row is south.
  [[nodiscard]] glm::bvec2 is_mirrored() const { return is_mirrored_; }

  /// `x` and `y` count blocks. It is whole, also at the picture's edge; or empty, if the file leaves it out.
  [[nodiscard]] Bytes read_block(int level, int x, int y) const;
  /// Any TIFF as a picture, its first row at the top.
  [[nodiscard]] Image read_colours() const;

 private:
  void read_type(const TiffHandle& tiff);
  void describe(const TiffHandle& tiff);
  void list_levels(const TiffHandle& tiff, uint64_t file_size);
  [[nodiscard]] std::unique_ptr<TiffHandle> borrow(int level) const;

  FileOpener opener_;
  bool keeps_open_;
  std::vector<Level> levels_;
  SampleType type_;
  int stored_bits_ = 0;  ///< of a sample
  int band_ = 0;
  bool has_mask_ = false;
  bool is_colour_ = false;
  Georeference where_;
  Warnings doubts_as_picture_;
  glm::bvec2 is_mirrored_{false};
  mutable std::mutex mutex_;
  mutable std::vector<std::vector<std::unique_ptr<TiffHandle>>> idle_;  ///< by level
};

/// A GeoTIFF of floats, north row first, in which NaN is "no data".
Bytes encode_geotiff(const Grid<float>& values, const Placement& placement, std::string_view file);

}  // namespace overland
