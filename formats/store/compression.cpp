#include "formats/store/compression.h"

#include <memory>

#include <StormLib.h>
#include <fmt/core.h>
#include <libdeflate.h>
#include <lz4frame.h>
#include <zlib.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/sizes.h"
#include "formats/text/text.h"

namespace overland {
namespace {

constexpr size_t kZlibHeaderBytes = 2;

Bytes room_for(uint64_t size, ByteSpan packed, uint64_t best_ratio, std::string_view file) {
  if (size > limits::kArchiveMemberBytes || size / best_ratio > packed.size()) {
    throw InputError(file, fmt::format("states that {} bytes unpack to {}, which is impossible or over the limit",
                                       grouped(packed.size()), grouped(size)));
  }
  return Bytes(as_size(size));
}

/// Not thread_local: with MinGW the destructors of those run on freed memory.
auto new_inflater() {
  std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(libdeflate_alloc_decompressor(),
                                                                                        libdeflate_free_decompressor);
  if (!inflater) throw std::bad_alloc();
  return inflater;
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

Bytes Inflated::verified(std::string_view file) && {
  if (!checksum_matches) throw InputError(file, "holds compressed data that fails its checksum");
  return std::move(bytes);
}

Inflated inflate_zlib(ByteSpan stream, uint64_t size, std::string_view file) {
  Inflated result{room_for(size, stream, limits::kDeflateRatio, file)};
  if (size == 0) return result;
  if (libdeflate_zlib_decompress(new_inflater().get(), stream.data(), stream.size(), result.bytes.data(), as_size(size),
                                 nullptr) == LIBDEFLATE_SUCCESS)
    return result;
  if (stream.size() < kZlibHeaderBytes || !inflate_leniently(stream.subspan(kZlibHeaderBytes), result.bytes)) {
    throw InputError(file, "holds compressed data that is damaged");
  }
  result.checksum_matches = false;
  return result;
}

std::optional<Bytes> inflate_verified(ByteSpan stream, size_t most_bytes) {
  if (stream.size() < kZlibHeaderBytes) return std::nullopt;
  stream = stream.subspan(kZlibHeaderBytes);
  Bytes bytes(
      as_size(std::min<uint64_t>({most_bytes, stream.size() * limits::kDeflateRatio, limits::kLoadedFileBytes})));
  size_t used = 0;
  size_t given = 0;
  if (libdeflate_deflate_decompress_ex(new_inflater().get(), stream.data(), stream.size(), bytes.data(), bytes.size(),
                                       &used, &given) != LIBDEFLATE_SUCCESS)
    return std::nullopt;
  bytes.resize(given);
  uint32_t stated = 0;
  for (size_t i = used; i < std::min(used + 4, stream.size()); ++i) stated = stated << 8 | stream[i];
  if (used < stream.size() && stated != libdeflate_adler32(1, bytes.data(), given)) return std::nullopt;
  return bytes;
}

Bytes stored_zlib(ByteSpan bytes) {
  constexpr size_t kLongestBlock = 65'535;
  Bytes stream{0x78, 0x01};
  stream.reserve(bytes.size() + bytes.size() / 8192 + 16);
  for (size_t at = 0; at < bytes.size(); at += kLongestBlock) {
    const ByteSpan block = bytes.subspan(at, std::min(kLongestBlock, bytes.size() - at));
    const size_t is_last = at + block.size() == bytes.size() ? 1 : 0;
    for (const size_t byte : {is_last, block.size(), block.size() >> 8, ~block.size(), ~block.size() >> 8})
      stream.push_back(static_cast<uint8_t>(byte));
    stream.insert(stream.end(), block.begin(), block.end());
  }
  const uint32_t checksum = libdeflate_adler32(1, bytes.data(), bytes.size());
  for (const int shift : {24, 16, 8, 0}) stream.push_back(static_cast<uint8_t>(checksum >> shift));
  return stream;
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
  // The checksum of the whole comes after the last byte.
  std::span<uint8_t> rest = bytes;
  for (size_t awaited = 1; !rest.empty() || (awaited > 0 && !frame.empty());) {
    size_t written = rest.size();
    size_t consumed = frame.size();
    awaited = LZ4F_decompress(created, rest.data(), &written, frame.data(), &consumed, nullptr);
    if (LZ4F_isError(awaited) != 0 || written + consumed == 0)
      throw InputError(file, "holds compressed data that is damaged");
    rest = rest.subspan(written);
    frame = frame.subspan(consumed);
  }
  return bytes;
}

}  // namespace overland
