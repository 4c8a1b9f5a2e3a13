#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace overland {

/// The members of a JSON object that are texts.
using JsonTexts = std::map<std::string, std::string>;

/// Visits every object at any depth, as it ends. No tree is built, so a large file needs little memory. Throws
/// `InputError`.
void each_json_object(std::string_view stored, std::string_view file,
                      const std::function<void(const JsonTexts&)>& visit);

}  // namespace overland
