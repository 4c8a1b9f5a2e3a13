#include "formats/warcraft/tvfs.h"

#include <algorithm>

#include <fmt/core.h>

#include "formats/limits.h"
#include "formats/warcraft/big_endian.h"

namespace overland::warcraft {
namespace {

/// Where the header has each table's offset and length.
enum TvfsTable : uint8_t { kPathTable = 12, kSpanTable = 20, kKeyTable = 28 };

/// Consumes `text` from the front of `rest`, if that is what it starts with.
bool take_prefix(std::string_view text, std::string_view& rest) {
  const auto is_same = [](char stored, char wanted) {
    return (stored == '\\' ? '/' : stored >= 'A' && stored <= 'Z' ? stored - 'A' + 'a' : stored) == wanted;
  };
  if (text.size() > rest.size() || !std::equal(text.begin(), text.end(), rest.begin(), is_same)) return false;
  rest.remove_prefix(text.size());
  return true;
}

/// A node's text is its pieces joined by slashes, and one empty piece alone is a slash.
bool take_pieces(ByteReader& nodes, std::string_view& rest) {
  constexpr uint8_t kEndOfPieces = 0xFF;
  bool matches = true;
  int pieces = 0;
  bool is_empty = true;
  for (uint8_t length = nodes.u8(); length != kEndOfPieces; length = nodes.u8()) {
    const std::string_view piece = nodes.chars(length);
    matches = matches && (pieces == 0 || take_prefix("/", rest)) && take_prefix(piece, rest);
    is_empty &= piece.empty();
    ++pieces;
  }
  return matches && (pieces != 1 || !is_empty || take_prefix("/", rest));
}

}  // namespace

Manifest::Manifest(Bytes bytes, std::string file) : bytes_(std::move(bytes)), file_(std::move(file)) {
  ByteReader header(bytes_, file_);
  if (header.chars(4) != "TVFS") header.fail("is not a TVFS manifest");
  if (const int version = header.u8(); version != 1)
    header.fail(fmt::format("is a TVFS manifest of version {}; 1 is known", version));
  if (header.at(6).u8() < CascKey().size()) header.fail("is a TVFS manifest with keys of under nine bytes");
}

ByteReader Manifest::table(size_t header_offset) const {
  ByteReader header = ByteReader(bytes_, file_).at(header_offset);
  ByteReader start = header.at(big_endian(header, 4));
  return start.slice(big_endian(header, 4));
}

std::vector<Manifest::Span> Manifest::spans_at(uint64_t offset) const {
  constexpr size_t kMostSpans = 224;  // other counts mark entries to pass over
  const ByteReader keys = table(kKeyTable);
  const size_t offset_bytes = keys.size() > 0xFFFFFF ? 4 : keys.size() > 0xFFFF ? 3 : keys.size() > 0xFF ? 2 : 1;
  ByteReader reader = table(kSpanTable).at(offset);
  const size_t count = reader.u8();
  std::vector<Span> spans(count <= kMostSpans ? count : 0);
  for (Span& span : spans) {
    reader.skip(4);
    span.size = big_endian(reader, 4);
    std::copy_n(keys.at(big_endian(reader, offset_bytes)).bytes(span.key.size()).begin(), span.key.size(),
                span.key.begin());
  }
  return spans;
}

void Manifest::search(ByteReader nodes, std::string_view name, size_t matched, int depth,
                      std::vector<Entry>& found) const {
  constexpr uint64_t kHasChildren = 1U << 31;
  constexpr size_t kMostFound = 16;
  if (depth > limits::kManifestDepth) nodes.fail("has a tree of names that is too deep");
  while (!nodes.done() && found.size() < kMostFound) {
    std::string_view rest = name.substr(matched);
    const bool matches = take_pieces(nodes, rest);
    const uint64_t value = big_endian(nodes, 4);
    if (value >= kHasChildren) {
      const ByteReader children = nodes.slice(value - kHasChildren - 4);
      if (matches) search(children, name, name.size() - rest.size(), depth + 1, found);
    } else if (matches && (rest.empty() || rest[0] == '/')) {
      if (std::vector<Span> spans = spans_at(value); !spans.empty())
        found.push_back({name.size() - rest.size(), std::move(spans)});
    }
  }
}

std::vector<Manifest::Entry> Manifest::find(std::string_view name) const {
  std::vector<Entry> found;
  search(table(kPathTable), name, 0, 0, found);
  return found;
}

}  // namespace overland::warcraft
