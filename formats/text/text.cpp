#include "formats/text/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <sstream>
#include <stdexcept>
#include <utility>

#include <fmt/core.h>

#include "engine/platform/code_pages.h"

namespace overland {
namespace {

constexpr char32_t kReplacement = 0xFFFD;

thread_local TextEncoding* encoding_in_force = nullptr;

char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

void append_utf8(std::string& text, char32_t code) {
  const int following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> kLeads{0x00, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLeads.at(following) | code >> (6 * following));
  for (int i = following - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

/// For the letters of the code pages 1250 to 1254 and 1257.
char32_t lower_letter(char32_t code) {
  const auto is_within = [&](char32_t first, char32_t last) { return code >= first && code <= last; };
  if ((is_within(0xC0, 0xDE) && code != 0xD7) || is_within(0x391, 0x3AB) || is_within(0x410, 0x42F)) return code + 0x20;
  if (is_within(0x400, 0x40F)) return code + 0x50;
  // In these ranges each capital is followed by its small letter.
  if (is_within(0x100, 0x12F) || is_within(0x132, 0x137) || is_within(0x14A, 0x177) || is_within(0x490, 0x4BF))
    return code | 1;
  if (is_within(0x139, 0x148) || is_within(0x179, 0x17E)) return code + (code & 1);
  return code == 0x178 ? 0xFF : code;
}

std::string from_windows_1252(std::string_view text) {
  constexpr std::u16string_view kFrom0x80 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::string result;
  for (const char c : text) {
    const auto byte = static_cast<uint8_t>(c);
    append_utf8(result, byte >= 0x80 && byte < 0xA0 ? kFrom0x80[byte - 0x80] : byte);
  }
  return result;
}

/// Western languages seldom have three accented letters in a row, where most other scripts have little else.
bool looks_foreign(std::string_view text) {
  int run = 0;
  return std::any_of(text.begin(), text.end(), [&](uint8_t byte) { return (run = byte >= 0x80 ? run + 1 : 0) == 3; });
}

std::string from_utf16(std::string_view text, bool big_endian) {
  const auto unit = [&](size_t i) -> char32_t {
    return static_cast<uint8_t>(text[i + (big_endian ? 0 : 1)]) << 8 |
           static_cast<uint8_t>(text[i + (big_endian ? 1 : 0)]);
  };
  std::string result;
  for (size_t i = 0; i + 1 < text.size(); i += 2) {
    char32_t code = unit(i);
    if ((code & 0xFC00) == 0xD800 && i + 3 < text.size() && (unit(i + 2) & 0xFC00) == 0xDC00) {
      i += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(i) & 0x3FF));
    }
    append_utf8(result, is_surrogate(code) ? kReplacement : code);
  }
  return result;
}

/// Nothing unless most of its bytes beyond ASCII are UTF-8. The others are read as Windows-1252.
std::optional<std::string> from_damaged_utf8(std::string_view line) {
  std::string result;
  int balance = 0;
  while (!line.empty()) {
    const auto lead = static_cast<uint8_t>(line[0]);
    const std::string_view letter = line.substr(0, lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4);
    const bool is_sound = is_utf8(letter);
    result += is_sound ? std::string(letter) : from_windows_1252(letter.substr(0, 1));
    if (lead >= 0x80) balance += is_sound ? static_cast<int>(letter.size()) : -1;
    line.remove_prefix(is_sound ? letter.size() : 1);
  }
  return balance > 0 ? std::optional(result) : std::nullopt;
}

/// Line by line, since editors leave files that are part UTF-8: one stray byte must not spoil every other name.
std::string from_8_bit(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.find_first_of("\r\n"), text.size() - 1) + 1);
    const bool may_be_damaged = TextEncoding::in_force() == TextEncoding::kUnstated && !is_utf8(line);
    const std::optional<std::string> mended = may_be_damaged ? from_damaged_utf8(line) : std::nullopt;
    result += mended ? *mended : to_utf8(line);
    text.remove_prefix(line.size());
  }
  return result;
}

std::string decode_encoding(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) return from_8_bit(text.substr(3));
  if (text.starts_with("\xFF\xFE")) return from_utf16(text.substr(2), false);
  if (text.starts_with("\xFE\xFF")) return from_utf16(text.substr(2), true);
  // No 8-bit text has a NUL in its first character, while UTF-16 that starts with ASCII always does.
  if (text.size() >= 2 && (text[0] == '\0') != (text[1] == '\0')) return from_utf16(text, text[0] == '\0');
  return from_8_bit(text);
}

}  // namespace

std::string grouped(uint64_t number) {
  return number < 1000 ? std::to_string(number) : fmt::format("{},{:03}", grouped(number / 1000), number % 1000);
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  std::transform(result.begin(), result.end(), result.begin(), lower);
  return result;
}

std::string case_folded(std::string_view utf8) {
  std::string result;
  result.reserve(utf8.size());
  for (size_t i = 0; i < utf8.size(); ++i) {
    const auto lead = static_cast<uint8_t>(utf8[i]);
    if (lead >= 0xC2 && lead < 0xE0 && i + 1 < utf8.size()) {
      append_utf8(result, lower_letter((lead & 0x1FU) << 6 | (utf8[++i] & 0x3F)));
    } else {
      result += lower(utf8[i]);
    }
  }
  return result;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](char x, char y) { return lower(x) == lower(y); });
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\r\n";
  const size_t first = text.find_first_not_of(kBlanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kBlanks) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string result;
  for (size_t i = 0; i < parts.size(); ++i) result.append(i == 0 ? "" : separator).append(parts[i]);
  return result;
}

std::string some_of(const std::vector<std::string>& parts, size_t most) {
  if (parts.size() <= most) return joined(parts);
  return fmt::format("{} and {} more", joined({parts.begin(), parts.begin() + static_cast<ptrdiff_t>(most)}),
                     grouped(parts.size() - most));
}

std::string counted(uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

std::optional<double> parse_number(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
#ifdef __cpp_lib_to_chars
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, value);
  const bool is_whole = parsed.ec == std::errc{} && parsed.ptr == end;
#else  // libc++ has from_chars only for integers
  std::istringstream stream{std::string(text)};
  stream.imbue(std::locale::classic());
  const bool is_whole = text.find_first_of("xX") == std::string_view::npos && stream >> value && stream.eof();
#endif
  return is_whole && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> parse_number_in(std::string_view text, double low, double high) {
  const std::optional<double> number = parse_number(text);
  return number && *number >= low && *number <= high ? number : std::nullopt;
}

bool is_utf8(std::string_view text) {
  constexpr std::array<char32_t, 4> kSmallest{0, 0x80, 0x800, 0x10000};
  for (size_t i = 0; i < text.size();) {
    const auto lead = static_cast<uint8_t>(text[i++]);
    if (lead < 0x80) continue;
    if (lead < 0xC0 || lead > 0xF4) return false;
    const size_t following = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    char32_t code = lead & (0x3FU >> following);
    for (size_t k = 0; k < following; ++k, ++i) {
      if (i == text.size() || (text[i] & 0xC0) != 0x80) return false;
      code = code << 6 | (text[i] & 0x3F);
    }
    if (code < kSmallest.at(following) || code > 0x10FFFF || is_surrogate(code)) return false;
  }
  return true;
}

TextEncoding::TextEncoding(int code_page) : code_page_(code_page), outer_(std::exchange(encoding_in_force, this)) {}
TextEncoding::~TextEncoding() { encoding_in_force = outer_; }

int TextEncoding::in_force() { return encoding_in_force != nullptr ? encoding_in_force->code_page_ : kUnstated; }

std::string TextEncoding::decode(std::string_view stored) {
  if (code_page_ == kUnstated && looks_foreign(stored)) has_doubts_ = true;
  if (code_page_ == kUnstated || code_page_ == 1252) return from_windows_1252(stored);
  if (std::optional<std::string> text = platform::from_code_page(stored, code_page_)) return *text;
  throw std::invalid_argument(fmt::format("this system cannot read code page {}", code_page_));
}

std::string to_utf8(std::string_view stored) {
  if (is_utf8(stored)) return std::string(stored);
  return encoding_in_force != nullptr ? encoding_in_force->decode(stored) : from_windows_1252(stored);
}

std::string decode_text_file(std::string_view stored) {
  const std::string text = decode_encoding(stored);
  std::string result;
  result.reserve(text.size());
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      result += text[i];
    } else if (i + 1 == text.size() || text[i + 1] != '\n') {
      result += '\n';
    }
  }
  return result;
}

std::vector<std::string> lines_of(std::string_view stored, std::string_view comment_marks) {
  const std::string text = decode_text_file(stored);
  std::vector<std::string> lines;
  for (std::string_view line : split(text, '\n')) {
    // Files that were joined have byte order marks inside, and DOS editors end a file with Ctrl+Z.
    if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
    line = trimmed(line.substr(0, line.find_first_of(std::string_view("\x1A\0", 2))));
    if (line.empty() || comment_marks.find(line[0]) != std::string_view::npos) continue;
    lines.emplace_back(line);
  }
  return lines;
}

std::string printable(std::string_view text) {
  const std::string utf8 = to_utf8(text);
  std::string result;
  for (size_t i = 0; i < utf8.size(); ++i) {
    const auto byte = static_cast<uint8_t>(utf8[i]);
    if (byte == 0xC2 && static_cast<uint8_t>(utf8[i + 1]) < 0xA0) {  // the C1 controls
      result += fmt::format("\\x{:02x}", static_cast<uint8_t>(utf8[++i]));
    } else if (const std::string_view three = std::string_view(utf8).substr(i, 3);
               (three >= "\xE2\x80\xA8" && three <= "\xE2\x80\xAE") ||
               (three >= "\xE2\x81\xA6" && three <= "\xE2\x81\xA9")) {
      result += fmt::format("\\u{:04x}", 0x2000 | (three[1] & 0x3F) << 6 | (three[2] & 0x3F));
      i += 2;
    } else if ((byte < ' ' && byte != '\n') || byte == 0x7F) {
      result += fmt::format("\\x{:02x}", byte);
    } else {
      result += utf8[i];
    }
  }
  return result;
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char c : printable(text)) line += c == '\n' ? std::string_view("\\x0a") : std::string_view(&c, 1);
  return line;
}

std::string as_text_cell(std::string_view text) {
  const std::string line = on_one_line(text);
  return trimmed(line).find_first_of("=+-@\"'") == 0 ? "'" + line : line;
}

// The characters are U+10FE80 to U+10FEFF.
std::string with_bytes_kept(std::string_view bytes) {
  if (is_utf8(bytes) && bytes_kept_in(bytes) == bytes) return std::string(bytes);
  std::string utf8;
  for (const char c : bytes) {
    const auto byte = static_cast<uint8_t>(c);
    if (byte >= 0x80) utf8 += byte >= 0xC0 ? "\xF4\x8F\xBB" : "\xF4\x8F\xBA";
    utf8 += byte >= 0x80 ? static_cast<char>(byte & 0xBF) : c;
  }
  return utf8;
}

std::string bytes_kept_in(std::string_view utf8) {
  std::string bytes;
  for (size_t i = 0; i < utf8.size(); ++i) {
    const std::string_view lead = i + 3 < utf8.size() ? utf8.substr(i, 3) : "";
    if (lead == "\xF4\x8F\xBA" || lead == "\xF4\x8F\xBB") i += 3;
    bytes += lead == "\xF4\x8F\xBB" ? static_cast<char>(utf8[i] | 0x40) : utf8[i];
  }
  return bytes;
}

}  // namespace overland
