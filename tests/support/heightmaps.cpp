#include "tests/support/heightmaps.h"

#include "engine/terrain/queries.h"
#include "formats/image/png.h"
#include "formats/text/text.h"
#include "tests/support/testing.h"

namespace overland::testing {

OpenOptions options_with(const std::map<std::string, std::string>& texts) {
  OpenOptions options;
  for (const Option& option : world_formats()[0].options) {
    if (texts.contains(option.name)) option.parse(texts.at(option.name), options);
  }
  return options;
}

Value cell_of(const Source& source, int column, int row) {
  const Layout& layout = source.world().layout;
  return Value(probe(source, layout.to_world({column, layout.cells.y - row})))["cell"];
}

double misfit(const Source& source, glm::ivec2 size, const fixtures::HeightAt& expected) {
  REQUIRE(source.world().layout.cells + 1 == size);
  Grid<float> heights(size.x, size.y);
  source.sample_data({{0, 0}, 1, size}, heights);
  double largest = 0;
  for (int i = 0; i < size.x * size.y; ++i) {
    const double difference = std::abs(heights(i % size.x, size.y - 1 - i / size.x) - expected(i % size.x, i / size.x));
    largest = std::isnan(difference) ? HUGE_VAL : std::max(largest, difference);
  }
  return largest;
}

Bytes png_of(glm::ivec2 size, const fixtures::HeightAt& code, int bits) {
  GreyPng png{{size.x, size.y}, bits, {}};
  for (int i = 0; i < size.x * size.y; ++i) png.codes.values()[i] = static_cast<uint16_t>(code(i % size.x, i / size.x));
  return encode_grey_png(png);
}

Bytes colours_of(const fixtures::HeightAt& bits) {
  Image picture(64, 64);
  for (int i = 0; i < 64 * 64; ++i) picture.values()[i] = rgb(static_cast<uint32_t>(bits(i % 64, i / 64)));
  return encode_png(picture);
}

std::string warnings_of(const Source& source) { return joined(source.world().warnings); }

}  // namespace overland::testing
