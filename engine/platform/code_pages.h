#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace overland::platform {

/// Text in one of Windows' code pages, as UTF-8. Bytes that mean nothing there become U+FFFD. Nothing if this system
/// lacks that code page.
std::optional<std::string> from_code_page(std::string_view text, int code_page);

}  // namespace overland::platform
