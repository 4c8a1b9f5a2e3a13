#include "formats/image/picture.h"

#include <fmt/core.h>

#include "formats/image/png.h"
#include "formats/input_error.h"
#include "formats/limits.h"

namespace overland {

Image decode_picture(ByteSpan bytes, std::string_view file, int least_side) {
  if (as_text(bytes).starts_with("BLP")) return decode_blp(bytes, file);
  if (as_text(bytes).starts_with("DDS ")) return decode_dds(bytes, file, least_side);
  return is_png(bytes) ? decode_png(bytes, file) : decode_tga(bytes, file);
}

void check_picture_size(int64_t width, int64_t height, std::string_view file) {
  if (std::min(width, height) >= 1 && std::max(width, height) <= limits::kPictureSide) return;
  throw InputError(file,
                   fmt::format("is {} x {} pixels; 1 to {} a side are possible", width, height, limits::kPictureSide));
}

}  // namespace overland
