#pragma once

#include <map>
#include <span>
#include <string_view>
#include <vector>

/// JASS and Lua, as far as is needed to find calls. Nothing is run.
namespace overland::warcraft {

/// A word, a number, a text with its quotes, or one other character. It points into the script.
using Token = std::string_view;
using Tokens = std::span<const Token>;

/// Without comments.
std::vector<Token> script_tokens(std::string_view script, bool is_lua);

/// The bodies of the functions that have a name, in parts that leave out the functions within them. JASS's "globals"
/// count as one.
std::map<Token, std::vector<Tokens>> script_functions(Tokens tokens, bool is_lua);

}  // namespace overland::warcraft
