#include "formats/daggerfall/packed.h"

#include <fmt/core.h>

#include "formats/limits.h"
#include "formats/store/compression.h"
#include "formats/text/text.h"

namespace overland::daggerfall {
namespace {

constexpr size_t kPackedEntryBytes = 25;
constexpr size_t kPackedNameBytes = 13;
constexpr uint32_t kLargestChunk = 262'144;

Bytes unpack_chunks(ByteReader chunks, uint32_t size) {
  if (size > limits::kArchiveMemberBytes) chunks.fail("holds a file that is too large to unpack");
  Bytes member;
  while (member.size() < size) {
    chunks.skip(8);
    const uint32_t unpacked = chunks.u32();
    const uint32_t stored = chunks.u32();
    chunks.skip(20);
    if (unpacked == 0 || unpacked > std::min<size_t>(kLargestChunk, size - member.size()))
      chunks.fail("a chunk's size does not fit its file's");
    const Bytes chunk = explode_pkware(chunks.bytes(stored), unpacked, chunks.file());
    member.insert(member.end(), chunk.begin(), chunk.end());
  }
  return member;
}

}  // namespace

Bytes unpack_member(ByteSpan packed, std::string_view name, std::string_view file) {
  ByteReader head(packed, file);
  ByteReader entries = head.at(head.u32());
  for (const size_t end = head.u32(); entries.position() + kPackedEntryBytes <= end;) {
    const uint32_t size = entries.u32();
    entries.skip(4);
    const std::string_view stored_name = entries.padded_text(kPackedNameBytes);
    const uint32_t first_chunk = entries.u32();
    if (equal_ignoring_case(stored_name, name)) return unpack_chunks(head.at(first_chunk), size);
  }
  head.fail(fmt::format("does not hold {}", name));
}

}  // namespace overland::daggerfall
