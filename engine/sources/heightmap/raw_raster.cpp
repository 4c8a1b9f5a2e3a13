#include "engine/sources/heightmap/raster.h"

namespace overland::heightmap {
namespace {

class RawRaster final : public Raster {
 public:
  RawRaster(FileOpener opener, const RawLayout& layout)
      : Raster({layout.columns, layout.rows}), opener_(std::move(opener)), layout_(layout) {}

  void read(std::span<const int> columns, std::span<const int> rows, int /*stride*/, Grid<float>& out) const override {
    const auto [first, last] = std::minmax(columns.front(), columns.back());
    Bytes row((last - first + 1) * layout_.pitch());
    const std::shared_ptr<const InputFile> file = opener_();
    const auto held = file->hold();
    for (int j = 0; j < out.height(); ++j) {
      if (j == 0 || rows[j] != rows[j - 1]) file->read_into(place_of({first, rows[j]}), row);
      decode_samples(row.data(), layout_.type, layout_.pitch(), columns, first, &out(0, j));
    }
  }
  [[nodiscard]] std::optional<uint64_t> offset_of(glm::ivec2 column_and_row) const override {
    return place_of(column_and_row);
  }

 private:
  [[nodiscard]] uint64_t place_of(glm::ivec2 at) const {
    return layout_.start + (static_cast<uint64_t>(at.y) * layout_.columns + at.x) * layout_.pitch() +
           at.y * layout_.row_padding;
  }

  FileOpener opener_;
  RawLayout layout_;
};

}  // namespace

std::unique_ptr<Raster> raw_raster(FileOpener opener, const RawLayout& layout) {
  return std::make_unique<RawRaster>(std::move(opener), layout);
}

}  // namespace overland::heightmap
