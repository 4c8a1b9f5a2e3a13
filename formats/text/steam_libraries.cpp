#include "formats/text/steam_libraries.h"

#include <optional>

#include "formats/text/text.h"

namespace overland {
namespace {

/// `at` goes from the opening quote to the closing one.
std::string quoted_at(std::string_view text, size_t& at) {
  std::string word;
  for (++at; at < text.size() && text[at] != '"'; ++at) {
    const std::string_view pair = text.substr(at, 2);
    if (pair == R"(\\)" || pair == R"(\")") ++at;
    word += text[at];
  }
  return word;
}

}  // namespace

std::vector<std::string> parse_steam_libraries(std::string_view stored) {
  const std::string text = decode_text_file(stored);
  std::vector<std::string> folders;
  std::optional<std::string> key;
  int depth = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '{' || text[at] == '}') {
      depth += text[at] == '{' ? 1 : -1;
      key.reset();
    } else if (text[at] == '"' && !key) {
      key = quoted_at(text, at);
    } else if (text[at] == '"') {
      std::string value = quoted_at(text, at);
      // Libraries are numbered. Each used to be just its folder, and is now a block with a "path".
      if (depth == 1 ? parse_number(*key).has_value() : depth == 2 && equal_ignoring_case(*key, "path"))
        folders.push_back(std::move(value));
      key.reset();
    }
  }
  return folders;
}

}  // namespace overland
