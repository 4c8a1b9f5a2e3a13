#include "formats/store/tar.h"

#include <numeric>
#include <utility>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/store/zip.h"
#include "formats/text/text.h"

namespace overland {
namespace {

constexpr uint64_t kTarBlock = 512;
constexpr size_t kTarMagicAt = 257;

std::string up_to_zero(std::string_view field) { return std::string(field.substr(0, field.find('\0'))); }

uint64_t from_octal(std::string_view field) {
  uint64_t number = 0;
  for (const char digit : trimmed(field)) {
    if (digit < '0' || digit > '7') break;
    number = number * 8 + (digit - '0');
  }
  return number;
}

/// Its bytes add up to its checksum, whose own count as blanks.
bool is_sound(std::string_view head) {
  const auto sum = [](std::string_view part) {
    return std::accumulate(part.begin(), part.end(), uint64_t{0},
                           [](uint64_t all, uint8_t byte) { return all + byte; });
  };
  return sum(head) - sum(head.substr(148, 8)) + sum("        ") == from_octal(head.substr(148, 8));
}

/// From the entry that GNU's tar or pax puts before one whose name is too long for its head.
std::string long_name_in(std::string_view entry, char kind) {
  if (kind == 'L') return up_to_zero(entry);
  const size_t key = entry.find(" path=");
  return key == std::string_view::npos ? "" : std::string(entry.substr(key + 6, entry.find('\n', key) - key - 6));
}

}  // namespace

bool is_tar(const InputFile& file) { return as_text(file.read_up_to(kTarMagicAt, 5)) == "ustar"; }

std::vector<TarMember> list_tar(const InputFile& file) {
  constexpr uint64_t kLongestNote = 1 << 16;
  std::vector<TarMember> members;
  std::string long_name;
  for (uint64_t at = 0; at < file.size();) {
    const Bytes stored = file.read(at, kTarBlock);
    const std::string_view head = as_text(stored);
    if (head.find_first_not_of('\0') == std::string_view::npos) break;
    const uint64_t size = from_octal(head.substr(124, 12));
    if (!is_sound(head) || size > file.size() - (at += kTarBlock))
      throw InputError(file.name(), "is a damaged tar, or is cut short");
    const char kind = head[156];
    std::string name = std::exchange(long_name, {});
    if (kind == 'L' || kind == 'x')
      long_name = long_name_in(as_text(file.read(at, std::min(size, kLongestNote))), kind);
    if (kind == '0' || kind == '\0') {
      const std::string folder = head[kTarMagicAt + 5] == '\0' ? up_to_zero(head.substr(345, 155)) : "";
      if (name.empty()) name = (folder.empty() ? "" : folder + "/") + up_to_zero(head.substr(0, 100));
      const auto seconds = static_cast<int64_t>(std::min<uint64_t>(from_octal(head.substr(136, 12)), UINT32_MAX));
      members.push_back({safe_name(name, file.name()), at, size, seconds * 1'000'000'000});
    }
    if (members.size() > limits::kZipFiles)
      throw InputError(file.name(), "holds more than " + grouped(limits::kZipFiles) + " files; unpack it first");
    at += (size + kTarBlock - 1) / kTarBlock * kTarBlock;
  }
  return members;
}

}  // namespace overland
