#pragma once

// Only files whose names end in _windows.cpp include this: windows.h has macros called `near` and `far`.
#include <string>
#include <string_view>

#include <windows.h>

namespace overland::platform {

/// Bytes that mean nothing in the code page become U+FFFD.
inline std::wstring widened(std::string_view text, UINT code_page = CP_UTF8) {
  std::wstring wide(text.size(), L'\0');
  const int size = static_cast<int>(text.size());
  wide.resize(MultiByteToWideChar(code_page, 0, text.data(), size, wide.data(), size));
  return wide;
}

inline std::string narrowed(std::wstring_view wide) {
  std::string text(3 * wide.size(), '\0');
  text.resize(WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), text.data(),
                                  static_cast<int>(text.size()), nullptr, nullptr));
  return text;
}

/// For the many calls that fill a buffer, and return the size that they need if it is too small. Empty on failure.
template <typename Call>
std::wstring text_from(const Call& call) {
  std::wstring text(MAX_PATH, L'\0');
  for (bool fits = false; !fits;) {
    const DWORD length = call(text.data(), static_cast<DWORD>(text.size()));
    fits = length < text.size();
    text.resize(fits ? length : length + 1);
  }
  return text;
}

/// In units of 100 ns.
inline int64_t ticks_of(FILETIME time) {
  return static_cast<int64_t>(uint64_t{time.dwHighDateTime} << 32 | time.dwLowDateTime);
}

}  // namespace overland::platform
