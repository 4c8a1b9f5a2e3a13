#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Text helpers. None depends on the locale.
namespace overland {

/// 1204 as "1,204".
std::string grouped(uint64_t number);

std::string lower_case(std::string_view text);  ///< ASCII letters only
bool equal_ignoring_case(std::string_view a, std::string_view b);
std::string_view trimmed(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ");

/// A finite decimal number that fills all of `text`, blanks aside.
std::optional<double> parse_number(std::string_view text);
/// The same, from `low` to `high`.
std::optional<double> parse_number_in(std::string_view text, double low, double high);

/// A name stored in a file, as UTF-8: unchanged if it is valid UTF-8, else read as Windows-1252.
std::string to_utf8(std::string_view stored);

/// A text file that a person may have edited, as UTF-8 with "\n" line ends. Reads UTF-8 and UTF-16, with or without a
/// byte order mark, and Windows-1252.
std::string decode_text_file(std::string_view stored);

/// UTF-8 that is safe on a terminal: control characters other than line breaks become "\x1b" and the like.
std::string printable(std::string_view text);

}  // namespace overland
