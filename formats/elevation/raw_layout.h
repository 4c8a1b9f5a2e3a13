#pragma once

#include "formats/elevation/samples.h"
#include "formats/input_file.h"

namespace overland {

/// What a file without a head holds.
struct RawLayout {
  SampleType type;
  int channels = 1;  ///< the first of them is the height
  int columns = 0;
  int rows = 0;
  uint64_t start = 0;        ///< bytes before the first row
  uint64_t row_padding = 0;  ///< bytes after each, such as those of other bands

  [[nodiscard]] size_t pitch() const { return static_cast<size_t>(type.bytes) * channels; }
};

/// What is known of it.
struct RawHints {
  std::optional<SampleType> type{};
  std::optional<int> bytes{};  ///< of a sample, if only that is known
  std::optional<int> columns{};
};

/// Works out the rest from the data: read rightly, ground is smooth along its rows and from each row to the next. Where
/// the data do not tell, it is a square of unsigned little-endian samples, of 16 bits. Throws `InputError` if the
/// file's size does not fit.
RawLayout detect_raw_layout(const InputFile& file, const RawHints& hints);

/// Whether each row is far more like the next with the one length than with the other.
bool fits_better(const InputFile& file, SampleType type, int columns, int other_columns);

}  // namespace overland
