#include "engine/sources/heightmap/drape.h"

#include "engine/support/colour.h"
#include "engine/support/image_filters.h"
#include "formats/elevation/tiff.h"
#include "formats/image/jpeg.h"
#include "formats/image/picture.h"

namespace overland::heightmap {
namespace {

Image read_picture(const std::filesystem::path& path) {
  const auto file = std::make_shared<const InputFile>(path);
  if (is_tiff(file->read_up_to(0, 4))) return TiffFile([file] { return std::shared_ptr(file); }, false).read_colours();
  const Bytes bytes = file->read(0, file->size());
  return is_jpeg(bytes) ? decode_jpeg(bytes, file->name()) : decode_picture(bytes, file->name());
}

}  // namespace

Drape::Drape(const std::filesystem::path& path) {
  levels_.push_back(premultiplied(read_picture(path)));
  while (std::min(levels_.back().width(), levels_.back().height()) >= 4)
    levels_.push_back(resized(levels_.back(), levels_.back().width() / 2, levels_.back().height() / 2));
}

void Drape::lay_over(const SampleGrid& grid, glm::ivec2 cells, Grid<Rgba>& colour) const {
  size_t level = 0;
  while (level + 1 < levels_.size() && int64_t{levels_[level + 1].width()} * grid.stride >= cells.x) ++level;
  const Image& picture = levels_[level];
  const glm::dvec2 whole = size();
  const glm::dvec2 scale = glm::dvec2(picture.width(), picture.height()) / whole;
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      // The corner pixels lie on the corner samples, so a picture of the map's own size has a pixel to a sample.
      const glm::dvec2 share = glm::min(glm::dvec2(grid.at(i, j)) / glm::dvec2(cells), 1.0);
      const glm::vec4 over =
          interpolate(picture, (glm::dvec2(share.x, 1 - share.y) * (whole - 1.0) + 0.5) * scale - 0.5);
      const glm::vec4 under = to_vec4(colour(i, j));
      colour(i, j) = to_rgba(over + under * (1 - over.a / 255));
    }
  }
}

}  // namespace overland::heightmap
