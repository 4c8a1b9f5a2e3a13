#pragma once

#include "formats/image/image.h"

/// A small picture of the world that the viewer was closed in, kept beside the settings for the start page. It is only
/// a convenience, so failures are passed over.
namespace overland::app {

void save_last_view(const Image& picture);
/// Empty if there is none.
Image read_last_view();

}  // namespace overland::app
