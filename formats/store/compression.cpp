#include "formats/store/compression.h"

#include <memory>

#include <StormLib.h>
#include <fmt/core.h>
#include <libdeflate.h>
#include <lz4frame.h>
#include <zlib.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland {
namespace {

constexpr size_t kZlibHeaderBytes = 2;

Bytes room_for(uint64_t size, ByteSpan packed, uint64_t best_ratio, std::string_view file) {
  if (size > limits::kArchiveMemberBytes || size / best_ratio > packed.size()) {
    throw InputError(file, fmt::format("states that {} bytes unpack to {}, which is impossible or over the limit",
                                       grouped(packed.size()), grouped(size)));
  }
  return Bytes(size);
}

/// Slower than libdeflate, but it stops when the output is full instead of failing.
bool inflate_leniently(ByteSpan deflated, Bytes& out) {
  z_stream stream{};
  if (inflateInit2(&stream, -MAX_WBITS) != Z_OK) return false;
  stream.next_in = const_cast<Bytef*>(deflated.data());
  stream.avail_in = static_cast<uInt>(deflated.size());
  stream.next_out = out.data();
  stream.avail_out = static_cast<uInt>(out.size());
  inflate(&stream, Z_SYNC_FLUSH);
  inflateEnd(&stream);
  return stream.avail_out == 0;
}

}  // namespace

Inflated inflate_zlib(ByteSpan stream, uint64_t size, std::string_view file) {
  Inflated result{room_for(size, stream, limits::kDeflateRatio, file)};
  if (size == 0) return result;
  // Not thread_local: with MinGW the destructors of those run on freed memory.
  const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  if (!inflater) throw std::bad_alloc();
  if (libdeflate_zlib_decompress(inflater.get(), stream.data(), stream.size(), result.bytes.data(), size, nullptr) ==
      LIBDEFLATE_SUCCESS)
    return result;
  if (stream.size() < kZlibHeaderBytes || !inflate_leniently(stream.subspan(kZlibHeaderBytes), result.bytes)) {
    throw InputError(file, "holds compressed data that is damaged");
  }
  result.checksum_matches = false;
  return result;
}

Bytes explode_pkware(ByteSpan stream, uint32_t size, std::string_view file) {
  Bytes input(stream.begin(), stream.end());
  input.resize(input.size() + 4);  // StormLib refuses streams of under five bytes
  Bytes bytes(size);
  auto count = static_cast<int>(size);
  if (SCompExplode(bytes.data(), &count, input.data(), static_cast<int>(input.size())) == 0 ||
      count != static_cast<int>(size))
    throw InputError(file, "its packed data is damaged");
  return bytes;
}

Bytes inflate_lz4_frame(ByteSpan frame, uint64_t size, std::string_view file) {
  constexpr uint64_t kBestRatio = 256;
  Bytes bytes = room_for(size, frame, kBestRatio, file);
  LZ4F_dctx* created = nullptr;
  LZ4F_createDecompressionContext(&created, LZ4F_VERSION);
  const std::unique_ptr<LZ4F_dctx, size_t (*)(LZ4F_dctx*)> context(created, LZ4F_freeDecompressionContext);
  for (std::span<uint8_t> rest = bytes; !rest.empty();) {
    size_t written = rest.size();
    size_t consumed = frame.size();
    if (LZ4F_isError(LZ4F_decompress(created, rest.data(), &written, frame.data(), &consumed, nullptr)) != 0 ||
        written + consumed == 0) {
      throw InputError(file, "holds compressed data that is damaged");
    }
    rest = rest.subspan(written);
    frame = frame.subspan(consumed);
  }
  return bytes;
}

}  // namespace overland
