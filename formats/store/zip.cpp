#include "formats/store/zip.h"

#include <algorithm>
#include <chrono>
#include <memory>

#include <fmt/core.h>
#include <zlib.h>

#include "engine/platform/code_pages.h"
#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/sizes.h"
#include "formats/text/text.h"

namespace overland {
namespace {

constexpr uint64_t kUnpackedPieceBytes = 1 << 18;
constexpr uint32_t kSeeWideField = 0xFFFF'FFFF;

/// To Windows these are devices, in any folder and with any extension.
bool names_device(std::string_view part) {
  const std::string stem = lower_case(trimmed(part.substr(0, part.find('.'))));
  const bool is_port = (stem.starts_with("com") || stem.starts_with("lpt")) &&
                       (stem.size() == 4 ? stem[3] >= '0' && stem[3] <= '9' : stem.size() == 5 && stem[3] == '\xC2');
  return is_port || stem == "con" || stem == "prn" || stem == "aux" || stem == "nul" || stem == "conin$" ||
         stem == "conout$";
}

/// DOS counts local time, of no stated zone. It is taken for UTC, which keeps the order of the files.
int64_t from_dos_time(uint32_t bits) {
  using namespace std::chrono;
  const sys_days day = year(1980 + static_cast<int>(bits >> 25)) / month(std::clamp(bits >> 21 & 15, 1U, 12U)) / 1;
  const auto time = day + days(static_cast<int>(bits >> 16 & 31) - 1) + hours(bits >> 11 & 31) +
                    minutes(bits >> 5 & 63) + seconds(2 * (bits & 31));
  return nanoseconds(time.time_since_epoch()).count();
}

/// Some tools store even small numbers in the 64-bit extension. Others add times that are finer than DOS's two seconds.
void read_extras(ByteReader extras, ZipMember& member) {
  enum Extra : uint16_t { kWide = 1, kWindowsTimes = 0x000A, kUnixTimes = 0x5455 };
  constexpr int64_t kTicksBefore1970 = 116'444'736'000'000'000;
  while (extras.remaining() >= 4) {
    const uint16_t kind = extras.u16();
    ByteReader fields = extras.slice(extras.u16());
    for (uint64_t* field : {&member.size, &member.packed_size, &member.header_offset}) {
      if (kind == kWide && *field == kSeeWideField) *field = fields.u64();
    }
    if (kind == kUnixTimes && fields.size() >= 5 && (fields.u8() & 1) != 0)
      member.saved_at = fields.u32() * int64_t{1'000'000'000};
    if (kind == kWindowsTimes && fields.size() >= 16)
      member.saved_at =
          100 *
          (static_cast<int64_t>(std::clamp<uint64_t>(fields.at(8).u64(), kTicksBefore1970, 3 * kTicksBefore1970 / 2)) -
           kTicksBefore1970);
  }
}

ZipMember read_entry(ByteReader& directory) {
  ByteReader entry = directory.slice(46);
  if (entry.chars(4) != "PK\1\2") entry.fail("is a zip with a damaged list of files");
  const uint16_t method = entry.at(10).u16();
  ZipMember member{.name = safe_name(directory.chars(entry.at(28).u16()), entry.file()),
                   .header_offset = entry.at(42).u32(),
                   .packed_size = entry.at(20).u32(),
                   .size = entry.at(24).u32(),
                   .checksum = entry.at(16).u32(),
                   .is_deflated = method == Z_DEFLATED,
                   .saved_at = from_dos_time(entry.at(12).u32())};
  read_extras(directory.slice(entry.at(30).u16()), member);
  directory.skip(entry.at(32).u16());
  if ((entry.at(8).u16() & 1) != 0) entry.fail("is a zip with a password; unpack it first");
  if (method != 0 && !member.is_deflated)
    entry.fail(fmt::format("has {} packed by method {}, not by Deflate; unpack it first", member.name, method));
  return member;
}

}  // namespace

std::string safe_name(std::string_view stored, std::string_view file) {
  // Windows' Explorer writes names in the code page of DOS.
  const bool is_dos = !is_utf8(stored) && TextEncoding::in_force() == TextEncoding::kUnstated;
  std::string name = is_dos ? platform::from_code_page(stored, 437).value_or(to_utf8(stored)) : to_utf8(stored);
  std::replace(name.begin(), name.end(), '\\', '/');
  const std::vector<std::string_view> parts = split(name, '/');
  // Windows drops dots and spaces from the end of a name.
  const auto climbs = [](std::string_view part) {
    return part.size() > 1 && part.find_first_not_of(". ") == std::string_view::npos;
  };
  if (name.empty() || name[0] == '/' || name.find_first_of(std::string_view(":\0", 2)) != std::string::npos ||
      std::any_of(parts.begin(), parts.end(), climbs))
    throw InputError(file, fmt::format("has a file called \"{}\", which would lie outside it", name));
  std::vector<std::string> plain;
  plain.reserve(parts.size());
  for (const std::string_view part : parts) plain.push_back((names_device(part) ? "_" : "") + std::string(part));
  return joined(plain, "/");
}

std::vector<ZipMember> list_zip(const InputFile& zip) {
  constexpr uint64_t kEndAndCommentBytes = 22 + 65'535;
  const Bytes tail = zip.read_up_to(zip.size() - std::min(zip.size(), kEndAndCommentBytes), kEndAndCommentBytes);
  const size_t start = as_text(tail).rfind("PK\5\6");
  if (start == std::string_view::npos) throw InputError(zip.name(), "is a zip that has been cut short");
  ByteReader end = ByteReader(tail, zip.name()).at(start + 10);
  uint64_t count = end.u16();
  uint64_t directory_bytes = end.u32();
  uint64_t directory_offset = end.u32();
  constexpr size_t kLocatorBytes = 20;
  if (start >= kLocatorBytes && as_text(tail).substr(start - kLocatorBytes, 4) == "PK\6\7") {  // of a Zip64 end record
    const Bytes record = zip.read(ByteReader(tail, zip.name()).at(start - kLocatorBytes + 8).u64(), 56);
    if (!as_text(record).starts_with("PK\6\6")) end.fail("is a zip with a damaged list of files");
    ByteReader wide = ByteReader(record, zip.name()).at(32);
    for (uint64_t* field : {&count, &directory_bytes, &directory_offset}) *field = wide.u64();
  }
  const auto refuse = [&] {
    end.fail(fmt::format("holds more than {} files or {} MiB; unpack it first", grouped(limits::kZipFiles),
                         grouped(limits::kZipBytes >> 20)));
  };
  if (count > limits::kZipFiles || directory_bytes > limits::kArchiveMemberBytes) refuse();

  const Bytes stored = zip.read(directory_offset, directory_bytes);
  ByteReader directory(stored, zip.name());
  std::vector<ZipMember> members;
  uint64_t total = 0;
  for (size_t i = 0; i < count; ++i) {
    ZipMember member = read_entry(directory);
    if (member.size > limits::kZipBytes - total) refuse();
    total += member.size;
    if (!member.name.ends_with('/')) members.push_back(std::move(member));
  }
  return members;
}

void unpack_zip_member(const InputFile& zip, const ZipMember& member, const std::function<void(ByteSpan)>& take) {
  constexpr uint64_t kHeaderBytes = 30;
  const Bytes stored = zip.read(member.header_offset, kHeaderBytes);
  const ByteReader header(stored, zip.name());
  const uint64_t start = member.header_offset + kHeaderBytes + header.at(26).u16() + header.at(28).u16();
  const auto fail = [&] { header.fail("has a damaged " + member.name); };

  uint64_t given = 0;
  uLong checksum = 0;
  const auto give = [&](ByteSpan bytes) {
    if ((given += bytes.size()) > member.size) fail();
    checksum = crc32(checksum, bytes.data(), static_cast<uInt>(bytes.size()));
    take(bytes);
  };
  z_stream stream{};
  if (inflateInit2(&stream, -MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&stream, inflateEnd);
  Bytes out(as_size(std::min(kUnpackedPieceBytes, member.size + 1)));
  for (uint64_t done = 0; done < member.packed_size; done += kUnpackedPieceBytes) {
    Bytes piece = zip.read(start + done, std::min(kUnpackedPieceBytes, member.packed_size - done));
    if (!member.is_deflated) give(piece);
    stream.next_in = piece.data();
    stream.avail_in = static_cast<uInt>(piece.size());
    for (bool is_full = member.is_deflated; is_full; is_full = stream.avail_out == 0) {
      stream.next_out = out.data();
      stream.avail_out = static_cast<uInt>(out.size());
      if (const int status = inflate(&stream, Z_NO_FLUSH); status < 0 && status != Z_BUF_ERROR) fail();
      give(std::span(out).first(out.size() - stream.avail_out));
    }
  }
  if (given != member.size || checksum != member.checksum) fail();
}

}  // namespace overland
