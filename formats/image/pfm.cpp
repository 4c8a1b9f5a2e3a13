#include "formats/image/pfm.h"

#include <fmt/core.h>

namespace overland {

Bytes encode_pfm(const Grid<float>& values) {
  // The negative scale marks little-endian floats.
  const std::string header = fmt::format("Pf\n{} {}\n-1.0\n", values.width(), values.height());
  Bytes bytes(header.begin(), header.end());
  for (int y = values.height() - 1; y >= 0; --y) {
    const auto* row = reinterpret_cast<const uint8_t*>(values.row(y).data());
    bytes.insert(bytes.end(), row, row + values.row(y).size_bytes());
  }
  return bytes;
}

}  // namespace overland
