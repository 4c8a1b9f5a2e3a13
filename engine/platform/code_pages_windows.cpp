#include "engine/platform/code_pages.h"
#include "engine/platform/win32.h"

namespace overland::platform {

std::optional<std::string> from_code_page(std::string_view text, int code_page) {
  if (IsValidCodePage(code_page) == 0) return std::nullopt;
  return narrowed(widened(text, code_page));
}

}  // namespace overland::platform
