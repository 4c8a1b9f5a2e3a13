#pragma once

#include <string>
#include <string_view>

#include "engine/terrain/value.h"

namespace overland {

/// Indented JSON in pure ASCII, so that no name can disturb a terminal. Bytes that are not UTF-8 become U+FFFD.
std::string to_json(const Value& value);

/// Throws `InputError`, naming `file`.
Value parse_json(std::string_view text, std::string_view file);

}  // namespace overland
