#include "formats/warcraft/script_tokens.h"

#include <algorithm>
#include <cstdint>
#include <string>

namespace overland::warcraft {
namespace {

bool is_word_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || (letter >= '0' && letter <= '9') ||
         letter == '_' || letter == '.' || letter == '$';
}

size_t length_through(std::string_view text, size_t found, size_t more) {
  return found != std::string_view::npos ? found + more : text.size();
}

size_t quoted_length(std::string_view text) {
  size_t end = 1;
  while (end < text.size() && text[end] != text[0]) end += text[end] == '\\' ? 2 : 1;
  return std::min(end + 1, text.size());
}

/// Of Lua's [[...]] or [==[...]==]; 0 if `text` does not start with one.
size_t long_bracket_length(std::string_view text) {
  constexpr size_t kMostSigns = 16;
  const size_t open = text.starts_with('[') ? text.substr(0, kMostSigns).find_first_not_of('=', 1) : 0;
  if (open == 0 || open == std::string_view::npos || text[open] != '[') return 0;
  const std::string close = "]" + std::string(open - 1, '=') + "]";
  return length_through(text, text.find(close), close.size());
}

size_t comment_length(std::string_view text, bool is_lua) {
  if (!text.starts_with(is_lua ? "--" : "//")) return 0;
  const size_t block = is_lua ? long_bracket_length(text.substr(2)) : 0;
  return block > 0 ? 2 + block : length_through(text, text.find_first_of("\r\n"), 1);
}

}  // namespace

std::vector<Token> script_tokens(std::string_view script, bool is_lua) {
  std::vector<Token> tokens;
  while (!script.empty()) {
    size_t length = static_cast<uint8_t>(script[0]) <= ' ' ? 1 : comment_length(script, is_lua);
    if (length == 0) {
      length = script[0] == '"' || script[0] == '\'' ? quoted_length(script)
               : is_lua && script[0] == '['
                   ? long_bracket_length(script)
                   : std::find_if_not(script.begin(), script.end(), is_word_letter) - script.begin();
      length = std::max<size_t>(length, 1);
      tokens.push_back(script.substr(0, length));
    }
    script.remove_prefix(length);
  }
  return tokens;
}

std::map<Token, std::vector<Tokens>> script_functions(Tokens tokens, bool is_lua) {
  struct Open {
    Token name;
    size_t start;
    int blocks = 0;
  };
  std::map<Token, std::vector<Tokens>> functions;
  std::vector<Open> open;
  const auto end_part = [&](size_t at) {
    if (!open.empty() && !open.back().name.empty() && at > open.back().start)
      functions[open.back().name].push_back(tokens.subspan(open.back().start, at - open.back().start));
  };
  for (size_t i = 0; i < tokens.size(); ++i) {
    const Token word = tokens[i];
    // In JASS, "function NAME" without "takes" is a value.
    if (word == "function" && i + 2 < tokens.size() && (is_lua || tokens[i + 2] == "takes")) {
      end_part(i);
      const bool is_assigned = tokens[i + 1] == "(" && i >= 2 && tokens[i - 1] == "=";
      open.push_back({is_assigned ? tokens[i - 2] : tokens[i + 1] != "(" ? tokens[i + 1] : Token(), i + 2});
    } else if (!is_lua && word == "globals") {
      open.push_back({word, i + 1});
    } else if (open.empty()) {
      continue;
    } else if (is_lua && (word == "if" || word == "do")) {
      ++open.back().blocks;
    } else if ((is_lua ? word == "end" : word == "endfunction" || word == "endglobals") && --open.back().blocks < 0) {
      end_part(i);
      open.pop_back();
      if (!open.empty()) open.back().start = i + 1;
    }
  }
  return functions;
}

}  // namespace overland::warcraft
