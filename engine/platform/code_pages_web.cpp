#include <cstdlib>
#include <memory>

#include "engine/platform/code_pages.h"
#include "engine/platform/page_calls.h"

namespace overland::platform {
namespace {

/// As the Encoding Standard has it.
std::string label_of(int code_page) {
  switch (code_page) {
    case 866: return "ibm866";
    case 932: return "shift_jis";
    case 936: return "gbk";
    case 950: return "big5";
    default: return "windows-" + std::to_string(code_page);
  }
}

}  // namespace

std::optional<std::string> from_code_page(std::string_view text, int code_page) {
  int count = 0;
  const std::unique_ptr<char, void (*)(void*)> decoded(
      page_decode(label_of(code_page).c_str(), text.data(), static_cast<int>(text.size()), &count), std::free);
  return decoded ? std::optional(std::string(decoded.get(), count)) : std::nullopt;
}

}  // namespace overland::platform
