#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace overland {

/// How many letters must be added, dropped, changed or swapped to turn one text into the other.
size_t slips_between(std::string_view a, std::string_view b);

/// The most slips that still leave a word of this length recognisable.
inline size_t forgivable_slips(size_t length) { return length < 3 ? 0 : length < 7 ? 1 : 2; }

/// The name that `typed` most likely stands for, in any letter case; among equals the first.
std::optional<std::string> likeliest_name(std::string_view typed, std::span<const std::string> names);

/// To follow a complaint about `typed`: ` (did you mean "info"?)`, or nothing.
std::string did_you_mean(std::string_view typed, std::span<const std::string> names);

}  // namespace overland
