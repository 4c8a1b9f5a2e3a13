#include "formats/daggerfall/texture.h"

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::daggerfall {
namespace {

constexpr size_t kEntriesAt = 26;
constexpr size_t kEntryBytes = 20;
constexpr size_t kMaxRecords = 128;  // a reference to a record has 7 bits

void copy_run(ByteReader& reader, size_t count, std::span<uint8_t>& rest) {
  if (count > rest.size()) reader.fail("a picture's row is longer than the picture is wide");
  const ByteSpan run = reader.bytes(count);
  std::copy(run.begin(), run.end(), rest.begin());
  rest = rest.subspan(count);
}

void fill_run(const ByteReader& reader, size_t count, uint8_t index, std::span<uint8_t>& rest) {
  if (count > rest.size()) reader.fail("a picture's row is longer than the picture is wide");
  std::fill_n(rest.begin(), count, index);
  rest = rest.subspan(count);
}

void read_plain(const ByteReader& data, Grid<uint8_t>& picture) {
  constexpr size_t kRowPitch = 256;
  for (int y = 0; y < picture.height(); ++y) {
    ByteReader row = data.at(data.position() + kRowPitch * y);
    std::span<uint8_t> rest = picture.row(y);
    copy_run(row, rest.size(), rest);
  }
}

void read_first_frame(ByteReader data, Grid<uint8_t>& picture) {
  const size_t start = data.position();
  ByteReader frame = data.at(start + data.u32());
  const int width = frame.u16();
  const int height = frame.u16();
  if (width > picture.width() || height > picture.height()) frame.fail("a frame is larger than its picture");
  for (int y = 0; y < height; ++y) {
    for (std::span<uint8_t> rest = picture.row(y).first(width); !rest.empty();) {
      fill_run(frame, frame.u8(), 0, rest);
      copy_run(frame, frame.u8(), rest);
    }
  }
}

void read_coded_rows(ByteReader data, size_t record_at, Grid<uint8_t>& picture) {
  constexpr uint16_t kRunLengthRow = 0x8000;
  for (int y = 0; y < picture.height(); ++y) {
    ByteReader row = data.at(record_at + data.u16());
    std::span<uint8_t> rest = picture.row(y);
    if (data.u16() != kRunLengthRow) {
      copy_run(row, rest.size(), rest);
      continue;
    }
    for (rest = rest.first(std::min<size_t>(row.u16(), rest.size())); !rest.empty();) {
      const int count = row.i16();
      count < 0 ? fill_run(row, -count, row.u8(), rest) : copy_run(row, count, rest);
    }
  }
}

TextureRecord read_record(const ByteReader& file, size_t at) {
  constexpr uint16_t kRowCoded = 0x0108;
  constexpr uint16_t kRowCodedToo = 0x1108;
  const int width = file.at(at + 4).i16();
  const int height = file.at(at + 6).i16();
  const uint16_t coding = file.at(at + 8).u16();
  const int frames = file.at(at + 20).u16();
  if (frames == 0 || width == 0 || height == 0) return {};
  if (std::min(width, height) < 1 || std::max(width, height) > limits::kDaggerfallPictureSide) {
    file.fail(fmt::format("holds a picture of {} x {} pixels; 1 to {} a side are possible", width, height,
                          limits::kDaggerfallPictureSide));
  }
  TextureRecord record{.indices = {width, height},
                       .world_width = width + width * file.at(at + 24).i16() / 256,
                       .world_height = height + height * file.at(at + 26).i16() / 256};
  const ByteReader data = file.at(at + file.at(at + 14).u32());
  if (coding == kRowCoded || coding == kRowCodedToo) {
    read_coded_rows(data, at, record.indices);
  } else if (frames > 1) {
    read_first_frame(data, record.indices);
  } else {
    read_plain(data, record.indices);
  }
  return record;
}

}  // namespace

Palette decode_palette(ByteSpan bytes, std::string_view file) {
  constexpr size_t kColourBytes = 768;
  constexpr size_t kHeadBytes = 8;
  ByteReader reader(bytes, file);
  if (bytes.size() != kColourBytes && bytes.size() != kHeadBytes + kColourBytes) {
    reader.fail(fmt::format("has {} bytes, but a palette has 768 or 776", bytes.size()));
  }
  reader.skip(bytes.size() - kColourBytes);
  Palette palette;
  for (Rgba& colour : palette) colour = {reader.u8(), reader.u8(), reader.u8()};
  return palette;
}

Image colourise(const Grid<uint8_t>& indices, const Palette& palette) {
  Image image(indices.width(), indices.height());
  std::transform(indices.values().begin(), indices.values().end(), image.values().begin(),
                 [&](uint8_t index) { return palette[index]; });
  return image;
}

std::vector<TextureRecord> decode_texture_archive(ByteSpan bytes, std::string_view file) {
  ByteReader reader(bytes, file);
  const size_t count = reader.u16();
  if (count > kMaxRecords) reader.fail("is not a Daggerfall texture archive: it states too many pictures");
  reader.at(kEntriesAt).expect(count, kEntryBytes, "picture entries");
  std::vector<TextureRecord> records;
  uint64_t pixels = 0;
  for (size_t i = 0; i < count; ++i) {
    try {
      records.push_back(read_record(reader, reader.at(kEntriesAt + i * kEntryBytes + 2).u32()));
    } catch (const InputError& error) {
      records.push_back({.indices = {}, .fault = error.what()});
    }
    pixels += records.back().indices.values().size();
    if (pixels > limits::kDaggerfallArchivePixels)
      reader.fail("holds more than " + grouped(limits::kDaggerfallArchivePixels) + " pixels");
  }
  return records;
}

}  // namespace overland::daggerfall
