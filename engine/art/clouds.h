#pragma once

#include "formats/image/image.h"

namespace overland {

/// Billowing noise that repeats, about 128 in the mean. Red has the large shapes and green the fine ones.
Image paint_cloud_noise();

}  // namespace overland
