#pragma once

#include <map>
#include <string>
#include <string_view>

namespace overland::app {

/// "NAME=VALUE", for `SceneSettings::tuning`. Throws `std::invalid_argument`.
void parse_tuning(std::string_view option, std::string_view text, std::map<std::string, double>& tuning);

}  // namespace overland::app
