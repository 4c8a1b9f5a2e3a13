#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace overland {

/// The folders that Steam's `libraryfolders.vdf` names, in its layout since 2021 or the one before. It reads what it
/// can of a damaged file.
std::vector<std::string> parse_steam_libraries(std::string_view stored);

}  // namespace overland
