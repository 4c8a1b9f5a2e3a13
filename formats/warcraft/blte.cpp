#include "formats/warcraft/blte.h"

#include <fmt/core.h>

#include "formats/limits.h"
#include "formats/store/compression.h"
#include "formats/text/text.h"
#include "formats/warcraft/big_endian.h"

namespace overland::warcraft {
namespace {

void append_frame(ByteReader frame, uint64_t plain_size, Bytes& plain) {
  const auto mode = static_cast<char>(frame.u8());
  const ByteSpan stored = frame.bytes(frame.remaining());
  if (mode == 'E') frame.fail("is encrypted");
  if (mode != 'N' && mode != 'Z')
    frame.fail(fmt::format("has a BLTE frame of mode 0x{:02X}; N and Z are known", static_cast<uint8_t>(mode)));
  const Bytes unpacked = mode == 'Z' ? inflate_zlib(stored, plain_size, frame.file()).verified(frame.file()) : Bytes();
  const ByteSpan bytes = mode == 'Z' ? unpacked : stored;
  if (bytes.size() != plain_size) frame.fail("has a BLTE frame whose length is not the stated one");
  plain.insert(plain.end(), bytes.begin(), bytes.end());
}

}  // namespace

Bytes decode_blte(ByteSpan blob, uint64_t plain_size, std::string_view file) {
  constexpr size_t kRowBytes = 24;
  ByteReader table(blob, file);
  if (table.chars(4) != "BLTE") table.fail("does not start with BLTE where the index points");
  if (plain_size > limits::kArchiveMemberBytes)
    table.fail(fmt::format("has more than {} bytes", grouped(limits::kArchiveMemberBytes)));
  const uint64_t header_bytes = big_endian(table, 4);
  Bytes plain;
  if (header_bytes == 0) {
    append_frame(table, plain_size, plain);
    return plain;
  }
  table.skip(1);
  ByteReader frames = table.at(header_bytes);
  for (size_t left = table.expect(big_endian(table, 3), kRowBytes, "BLTE frames"); left > 0; --left) {
    ByteReader row = table.slice(kRowBytes);
    const ByteReader frame = frames.slice(big_endian(row, 4));
    const uint64_t size = big_endian(row, 4);
    if (size > plain_size - plain.size()) table.fail("has more bytes than its manifest says");
    append_frame(frame, size, plain);
  }
  if (plain.size() != plain_size) table.fail("has fewer bytes than its manifest says");
  return plain;
}

}  // namespace overland::warcraft
