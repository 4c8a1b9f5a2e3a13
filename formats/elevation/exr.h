#pragma once

#include "formats/byte_reader.h"
#include "formats/grid.h"

namespace overland {

struct ExrHeights {
  Grid<float> values;       ///< top row first
  std::string channel;      ///< that they were read from
  bool has_colour = false;  ///< another of R, G and B holds something else
  std::string scale;        ///< the text of a `HeightmapScale`, or empty
};

bool is_exr(ByteSpan start);
ExrHeights decode_exr(ByteSpan bytes, std::string_view file);
/// As full floats, in the channel R.
Bytes encode_exr(const Grid<float>& values, std::string_view scale, std::string_view file);

}  // namespace overland
