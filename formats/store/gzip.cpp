#include "formats/store/gzip.h"

#include <memory>

#include <fmt/core.h>
#include <zlib.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/progress_scope.h"
#include "formats/text/text.h"

namespace overland {

void unpack_gzip(const InputFile& file, const std::function<void(ByteSpan)>& take) {
  constexpr uint64_t kPiece = 1 << 18;
  constexpr int kExpectGzipFrame = 16;
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + kExpectGzipFrame) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&stream, inflateEnd);
  Bytes in;
  Bytes out(kPiece);
  uint64_t read = 0;
  for (uint64_t given = 0;;) {
    if (stream.avail_in == 0) {
      ProgressScope::report(static_cast<double>(read), static_cast<double>(file.size()));
      in = file.read_up_to(read, kPiece);
      read += in.size();
      stream.next_in = in.data();
      stream.avail_in = static_cast<uInt>(in.size());
    }
    stream.next_out = out.data();
    stream.avail_out = static_cast<uInt>(out.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
      throw InputError(file.name(), status == Z_BUF_ERROR ? "is cut short" : "is damaged, or fails its checksum");
    const ByteSpan piece = std::span(out).first(out.size() - stream.avail_out);
    if ((given += piece.size()) > limits::kZipBytes)
      throw InputError(file.name(),
                       fmt::format("holds more than {} MiB; unpack it first", grouped(limits::kZipBytes >> 20)));
    take(piece);
    if (status != Z_STREAM_END) continue;
    // Several may follow each other, and zeros may pad the last.
    const Bytes next = file.read_up_to(read - stream.avail_in, 1);
    if (next.empty() || next[0] == 0) return;
    inflateReset(&stream);
  }
}

}  // namespace overland
