#include "formats/warcraft/strings.h"

#include <charconv>

#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

/// The number that follows `word`, in any letter case, at the start of `text`.
std::optional<int> number_after(std::string_view word, std::string_view text) {
  if (!equal_ignoring_case(text.substr(0, word.size()), word)) return std::nullopt;
  text = trimmed(text.substr(word.size()));
  int number = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc{}) return std::nullopt;
  return number;
}

std::string without_codes(std::string_view text) {
  constexpr size_t kColourCodeBytes = 10;
  std::string plain;
  while (!text.empty()) {
    const std::string code = lower_case(text.substr(0, 2));
    const size_t length = code == "|c" ? kColourCodeBytes : code == "|r" || code == "|n" || code == "||" ? 2 : 1;
    if (code == "|n" || text[0] == '\n') {
      plain += ' ';
    } else if (length == 1 || code == "||") {
      plain += text[0];
    }
    text.remove_prefix(std::min(length, text.size()));
  }
  return to_utf8(trimmed(plain));
}

}  // namespace

Strings::Strings(std::string_view stored) {
  const std::string file = decode_text_file(stored);
  int number = -1;
  std::optional<std::string> body;
  for (const std::string_view line : split(file, '\n')) {
    if (body && trimmed(line) == "}") {
      texts_.emplace(number, *body);
      body.reset();
      number = -1;
    } else if (body) {
      body->append(line).append("\n");
    } else if (trimmed(line) == "{") {
      body.emplace();
    } else {
      number = number_after("STRING", trimmed(line)).value_or(number);
    }
  }
}

std::string Strings::resolve(std::string_view text) const {
  const std::optional<int> number = number_after("TRIGSTR_", text);
  if (!number) return without_codes(to_utf8(text));
  const auto found = texts_.find(*number);
  return found != texts_.end() ? without_codes(found->second) : std::string();
}

}  // namespace overland::warcraft
