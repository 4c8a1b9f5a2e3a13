#include "formats/warcraft/casc_index.h"

#include <algorithm>

#include <fmt/core.h>

#include "formats/warcraft/big_endian.h"

namespace overland::warcraft {
namespace {

constexpr size_t kIndexEntriesAt = 40;
constexpr size_t kIndexEntryBytes = 18;

CascKey read_casc_key(ByteReader& reader) {
  CascKey key{};
  std::copy_n(reader.bytes(key.size()).begin(), key.size(), key.begin());
  return key;
}

/// Nothing for a stub.
std::optional<CascIndex::Place> read_casc_place(ByteReader& reader) {
  constexpr uint32_t kPreambleBytes = 30;  // before the blob; some installs have rubbish there
  constexpr int kOffsetBits = 30;
  const uint64_t place = big_endian(reader, 5);
  const uint32_t size = reader.u32();
  if (size <= kPreambleBytes) return std::nullopt;
  return CascIndex::Place{static_cast<int>(place >> kOffsetBits), place % (1U << kOffsetBits) + kPreambleBytes,
                          size - kPreambleBytes};
}

}  // namespace

int CascIndex::bucket_of(const CascKey& key) {
  int folded = 0;
  for (const uint8_t byte : key) folded ^= byte;
  return (folded ^ folded >> 4) % kBuckets;
}

CascIndex::CascIndex(Bytes bytes, std::string_view file) : bytes_(std::move(bytes)) {
  constexpr size_t kJournalAlignment = 4096;
  constexpr size_t kPageBytes = 512;
  constexpr size_t kRecordBytes = 24;
  const ByteReader reader(bytes_, file);
  if (const int version = reader.at(8).u16(); version != 7)
    reader.fail(fmt::format("is a CASC index of version {}; 7 is known", version));
  if (reader.at(12).chars(4) != "\x04\x05\x09\x1E") reader.fail("is a CASC index whose entries have an unknown layout");
  count_ = reader.at(kIndexEntriesAt).expect(reader.at(32).u32() / kIndexEntryBytes, kIndexEntryBytes, "index entries");
  const size_t end = kIndexEntriesAt + count_ * kIndexEntryBytes;
  for (size_t at = (end + kJournalAlignment - 1) / kJournalAlignment * kJournalAlignment;
       at + kPageBytes <= bytes_.size(); at += kPageBytes) {
    for (ByteReader page = reader.at(at).slice(kPageBytes); page.remaining() >= kRecordBytes;) {
      ByteReader record = page.slice(kRecordBytes);
      if (record.u32() >> 31 == 0) break;  // a record's hash has its top bit set
      const CascKey key = read_casc_key(record);
      const std::optional<Place> place = read_casc_place(record);
      if (place && record.u8() == 0) journal_[key] = *place;
    }
  }
}

std::optional<CascIndex::Place> CascIndex::find(const CascKey& key) const {
  if (const auto found = journal_.find(key); found != journal_.end()) return found->second;
  const auto entry = [&](size_t number) {
    return ByteReader(bytes_, "").at(kIndexEntriesAt + number * kIndexEntryBytes);
  };
  size_t first = 0;
  for (size_t end = count_; first < end;) {
    const size_t middle = (first + end) / 2;
    ByteReader reader = entry(middle);
    read_casc_key(reader) < key ? first = middle + 1 : end = middle;
  }
  // A key can have a stub beside its real entry.
  for (; first < count_; ++first) {
    ByteReader reader = entry(first);
    if (read_casc_key(reader) != key) break;
    if (const std::optional<Place> place = read_casc_place(reader)) return place;
  }
  return std::nullopt;
}

}  // namespace overland::warcraft
