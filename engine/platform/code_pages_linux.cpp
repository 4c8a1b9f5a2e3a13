#include <cstdint>

#include <iconv.h>

#include "engine/platform/code_pages.h"

namespace overland::platform {

std::optional<std::string> from_code_page(std::string_view text, int code_page) {
  constexpr std::string_view kReplacement = "\xEF\xBF\xBD";
  iconv_t converter = iconv_open("UTF-8", ("CP" + std::to_string(code_page)).c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1) return std::nullopt;
  std::string result(3 * text.size(), '\0');
  char* in = const_cast<char*>(text.data());
  char* out = result.data();
  size_t left = text.size();
  size_t room = result.size();
  while (iconv(converter, &in, &left, &out, &room) == SIZE_MAX && left > 0 && room >= kReplacement.size()) {
    out += kReplacement.copy(out, kReplacement.size());
    room -= kReplacement.size();
    ++in;
    --left;
  }
  iconv_close(converter);
  result.resize(result.size() - room);
  return result;
}

}  // namespace overland::platform
