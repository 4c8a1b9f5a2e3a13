#include "formats/text/shell_words.h"

#include <cstdint>

#include <fmt/core.h>

#include "formats/text/text.h"

namespace overland {

std::string shell_word(std::string_view text) {
  constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:@%";
  if (!text.empty() && text.find_first_not_of(kPlain) == std::string_view::npos) return std::string(text);
  // Control characters and stray bytes would not survive a clipboard, so they are spelled out.
  const bool needs_escapes = printable(text) != text || text.find('\n') != std::string_view::npos;
  std::string word = needs_escapes ? "$'" : "'";
  for (const char c : text) {
    if (needs_escapes && c != ' ' && kPlain.find(c) == std::string_view::npos) {
      word += fmt::format("\\x{:02x}", static_cast<uint8_t>(c));
    } else {
      word += c == '\'' ? "'\\''" : std::string(1, c);
    }
  }
  return word + "'";
}

std::string command_prompt_word(std::string_view text) {
  constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./:\\";
  if (!text.empty() && text.find_first_not_of(kPlain) == std::string_view::npos) return std::string(text);
  std::string word = "\"";
  // A program halves the backslashes that stand before a quote.
  const auto close = [&] { word.append(word.size() - 1 - word.find_last_not_of('\\'), '\\') += '"'; };
  for (const char c : text) {
    if (c == '%' || c == '"') {
      // Between quotes, "%NAME%" would still be a variable. With quotes in its name it is none.
      close();
      word += c == '%' ? "%\"" : "\\^\"\"";
    } else if (static_cast<uint8_t>(c) >= ' ') {  // a line break would end the command, and has no other spelling
      word += c;
    }
  }
  close();
  return word;
}

}  // namespace overland
