#pragma once

#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include "formats/image/image.h"

namespace overland {

glm::vec4 mean_colour(const Image& image);

/// The next mip level of a picture.
Image halved(const Image& image);

/// The next mip level of a chunk's map, whose texels sit on samples. Its border comes from the border alone, so that
/// neighbouring chunks agree at every mip level.
Grid<Rgba> halved_keeping_border(const Grid<Rgba>& map);

/// Averages when shrinking and interpolates when growing.
Image resized(const Image& image, int width, int height);

/// Bilinear, with texel centres on whole numbers, and clamped at the edges.
glm::vec4 interpolate(const Grid<Rgba>& map, glm::vec2 at);

Image cropped(const Image& image, int left, int top, int width, int height);

Image opaque(Image image);
Image premultiplied(Image image);

}  // namespace overland
