#pragma once

#include <string>

#include "formats/byte_reader.h"
#include "formats/image/image.h"

namespace overland {

/// YUV4MPEG2, the uncompressed video that encoders read: a header, and then frames. It is 4:2:0 in BT.601's studio
/// range, which is what they assume of it.

std::string y4m_header(int width, int height, double frames_per_second);
Bytes y4m_frame(const Image& picture);

}  // namespace overland
