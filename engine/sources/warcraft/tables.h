#pragma once

#include <string_view>

namespace overland {

/// A file of `assets/`, by its name. The build generates it.
std::string_view embedded_table(std::string_view name);

}  // namespace overland
