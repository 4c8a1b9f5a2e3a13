#include "demos/overland/viewer/document/last_view.h"

#include <algorithm>

#include "engine/platform/desktop.h"
#include "engine/support/image_filters.h"
#include "formats/image/jpeg.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/output_file.h"

namespace overland::app {
namespace {

std::filesystem::path last_view_file() { return platform::settings_file().parent_path() / "last-view.jpg"; }

}  // namespace

void save_last_view(const Image& picture) {
  const int width = std::min(picture.width(), picture.height() * 16 / 9);
  const int height = width * 9 / 16;
  if (height == 0 || platform::settings_file().empty()) return;
  const Image middle = cropped(picture, (picture.width() - width) / 2, (picture.height() - height) / 2, width, height);
  Warnings passed_over;
  warn_on_error(passed_over, [&] { write_file(last_view_file(), encode_jpeg(resized(middle, 320, 180))); });
}

Image read_last_view() {
  Image picture;
  Warnings passed_over;
  warn_on_error(passed_over, [&] { picture = decode_jpeg(read_file(last_view_file()), last_view_file().string()); });
  return picture;
}

}  // namespace overland::app
