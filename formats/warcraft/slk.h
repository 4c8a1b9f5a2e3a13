#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace overland::warcraft {

using SlkRow = std::map<std::string, std::string>;

/// The rows of a SYLK table, each by the lower-case column names of the first row. Skips what it does not understand.
std::vector<SlkRow> decode_slk(std::string_view stored);

}  // namespace overland::warcraft
