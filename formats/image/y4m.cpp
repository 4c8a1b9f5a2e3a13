#include "formats/image/y4m.h"

#include <cmath>
#include <numeric>

#include <fmt/core.h>

namespace overland {

std::string y4m_header(int width, int height, double frames_per_second) {
  const long thousandths = std::lround(frames_per_second * 1000);
  const long common = std::gcd(thousandths, 1000L);
  return fmt::format("YUV4MPEG2 W{} H{} F{}:{} Ip A1:1 C420jpeg XCOLORRANGE=LIMITED\n", width, height,
                     thousandths / common, 1000 / common);
}

Bytes y4m_frame(const Image& picture) {
  const ByteSpan mark = as_bytes("FRAME\n");
  Bytes frame(mark.begin(), mark.end());
  const auto weighed = [](Rgba pixel, int red, int green, int blue) {
    return red * pixel.r + green * pixel.g + blue * pixel.b;
  };
  for (const Rgba pixel : picture.values())
    frame.push_back(static_cast<uint8_t>(16 + ((weighed(pixel, 66, 129, 25) + 128) >> 8)));
  const auto add_colour_plane = [&](int red, int green, int blue) {
    for (int y = 0; y < picture.height(); y += 2) {
      for (int x = 0; x < picture.width(); x += 2) {
        int sum = 0;
        for (int i = 0; i < 4; ++i) sum += weighed(picture.clamped(x + i % 2, y + i / 2), red, green, blue);
        frame.push_back(static_cast<uint8_t>(128 + ((sum + 512) >> 10)));
      }
    }
  };
  add_colour_plane(-38, -74, 112);
  add_colour_plane(112, -94, -18);
  return frame;
}

}  // namespace overland
