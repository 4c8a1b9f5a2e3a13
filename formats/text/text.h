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
/// UTF-8 with its Latin, Greek and Cyrillic letters in lower case, for names that Windows takes to be the same.
std::string case_folded(std::string_view utf8);
bool equal_ignoring_case(std::string_view a, std::string_view b);
std::string_view trimmed(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ");
/// The first few, and how many more there are: "a, b, c and 12 more".
std::string some_of(const std::vector<std::string>& parts, size_t most = 8);
/// "1 border", "1,200 borders".
std::string counted(uint64_t count, std::string_view noun);

/// A finite decimal number that fills all of `text`, blanks aside.
std::optional<double> parse_number(std::string_view text);
/// The same, from `low` to `high`.
std::optional<double> parse_number_in(std::string_view text, double low, double high);

bool is_utf8(std::string_view text);

/// As long as it lives, it says how this thread reads stored text that is not UTF-8. Names turn up at every depth of
/// every decoder, and this spares them all an argument.
class TextEncoding {
 public:
  static constexpr int kUnstated = 0;  ///< taken for Windows-1252

  explicit TextEncoding(int code_page);
  TextEncoding(const TextEncoding&) = delete;
  TextEncoding& operator=(const TextEncoding&) = delete;
  ~TextEncoding();

  /// For work that goes on later, or on another thread.
  static int in_force();
  std::string decode(std::string_view stored);
  /// Whether no code page was stated, and some text did not look like Windows-1252.
  [[nodiscard]] bool has_doubts() const { return has_doubts_; }

 private:
  int code_page_;
  TextEncoding* outer_;
  bool has_doubts_ = false;
};

/// A name stored in a file, as UTF-8: unchanged if it is valid UTF-8, else read by the `TextEncoding`.
std::string to_utf8(std::string_view stored);

/// A text file that a person may have edited, as UTF-8 with "\n" line ends. Reads UTF-8 and UTF-16, with or without a
/// byte order mark, and the `TextEncoding`'s code page.
std::string decode_text_file(std::string_view stored);

/// Its lines, trimmed, without those that are empty or start with one of `comment_marks`.
std::vector<std::string> lines_of(std::string_view stored, std::string_view comment_marks);

/// UTF-8 that is safe on a terminal: control characters other than line breaks, and marks that reverse text, become
/// "\x1b" and the like.
std::string printable(std::string_view text);
/// The same with line breaks spelled out too, so that a name cannot pass for a line of its own.
std::string on_one_line(std::string_view text);
/// The same, so that a spreadsheet takes it for text: never for a formula, nor for the start of a quoted cell.
std::string as_text_cell(std::string_view text);

/// UTF-8 for any bytes, such as a path on Linux: if it is no UTF-8, those above 127 become private characters.
std::string with_bytes_kept(std::string_view bytes);
/// The inverse.
std::string bytes_kept_in(std::string_view utf8);

}  // namespace overland
