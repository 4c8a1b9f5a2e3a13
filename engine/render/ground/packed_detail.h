#pragma once

#include "formats/image/image.h"

namespace overland {

/// A detail texture's brightness in a form that ground.glsl filters with one fetch, at a third of what a software
/// renderer asks for a filtered read. Mip levels lie side by side, the largest first. A texel holds four values: its
/// own, and those to its right, below, and below right. 128 is the picture's mean.
Image packed_detail(const Image& picture);

}  // namespace overland
