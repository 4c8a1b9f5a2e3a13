#include "formats/byte_reader.h"

#include <cmath>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/sizes.h"
#include "formats/text/text.h"

namespace overland {

float ByteReader::finite_f32(std::string_view what) {
  const float value = f32();
  if (!std::isfinite(value)) fail(fmt::format("{} is not a finite number", what));
  return value;
}

std::string_view ByteReader::padded_text(uint64_t count) {
  const std::string_view field = chars(count);
  return field.substr(0, field.find('\0'));
}

std::string_view ByteReader::terminated_text() {
  const size_t length = as_text(bytes_.subspan(position_)).find('\0');
  if (length == std::string_view::npos) fail("ends in the middle of a text; the file is cut short");
  return chars(length + 1).substr(0, length);
}

ByteReader ByteReader::at(uint64_t offset) const {
  if (offset > size()) {
    fail(fmt::format("points to byte {} of {}; the file is cut short or damaged", grouped(offset), grouped(size())));
  }
  ByteReader moved = *this;
  moved.position_ = as_size(offset);
  return moved;
}

size_t ByteReader::expect(uint64_t count, uint64_t item_bytes, std::string_view items) const {
  const uint64_t fitting = remaining() / item_bytes;
  if (count > fitting) {
    fail(fmt::format("ends after {} of {} {}; the file is cut short", grouped(fitting), grouped(count), items));
  }
  return as_size(count);
}

void ByteReader::fail(std::string_view cause) const { throw InputError(file_, cause); }

void ByteReader::fail_short(uint64_t wanted) const {
  fail(fmt::format("has {} bytes where {} are needed; the file is cut short or damaged", grouped(remaining()),
                   grouped(wanted)));
}

}  // namespace overland
