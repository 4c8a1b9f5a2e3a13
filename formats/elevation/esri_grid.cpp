#include "formats/elevation/esri_grid.h"

#include <cmath>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland {
namespace {

class Words {
 public:
  Words(std::string_view text, std::string_view file) : text_(text), file_(file) {}

  /// Empty at the end.
  std::string_view peek() {
    const auto is_blank = [&](size_t at) { return static_cast<uint8_t>(text_[at]) <= ' '; };
    while (at_ < text_.size() && is_blank(at_)) ++at_;
    size_t end = at_;
    while (end < text_.size() && !is_blank(end)) ++end;
    return text_.substr(at_, end - at_);
  }
  std::string_view next() {
    const std::string_view word = peek();
    at_ += word.size();
    return word;
  }

  double number() {
    const std::string_view word = next();
    if (const std::optional<double> plain = parse_number(word)) return *plain;
    std::string mended = lower_case(word);
    std::replace(mended.begin(), mended.end(), ',', '.');
    if (const std::optional<double> with_comma = parse_number(mended)) return *with_comma;
    if (is_no_number(word)) return std::nan("");
    throw InputError(file_,
                     fmt::format("line {} has \"{}\" where a number belongs",
                                 1 + std::count(text_.begin(), text_.begin() + static_cast<ptrdiff_t>(at_), '\n'),
                                 word.substr(0, 24)));
  }

  /// How programs print a float that has no value.
  static bool is_no_number(std::string_view word) {
    const std::string lowered = lower_case(word);
    return lowered.find("nan") != std::string::npos || lowered.find("inf") != std::string::npos || lowered == "*" ||
           lowered == "na";
  }
  [[nodiscard]] size_t remaining() const { return text_.size() - at_; }

 private:
  std::string_view text_;
  std::string_view file_;
  size_t at_ = 0;
};

}  // namespace

bool is_esri_grid(ByteSpan start) {
  const std::string text = lower_case(trimmed(decode_text_file(as_text(start))));
  return text.starts_with("ncols") || text.starts_with("nrows");
}

glm::ivec2 take_grid_size(Statements& head, std::string_view file) {
  const auto field = [&](const char* key) {
    const std::optional<double> number = head.take_number(key);
    if (!number) throw InputError(file, fmt::format("has no {} in its head", key));
    return *number;
  };
  const double columns = field("ncols");
  const double rows = field("nrows");
  if (std::min(columns, rows) < 1 || std::max(columns, rows) > limits::kRawHeightmapSide ||
      columns != std::floor(columns) || rows != std::floor(rows))
    throw InputError(file, fmt::format("states {} x {} samples; 1 to {} a side are possible", columns, rows,
                                       grouped(limits::kRawHeightmapSide)));
  return {columns, rows};
}

bool take_grid_place(Statements& head, int rows, std::string_view file, Georeference& where) {
  const auto either = [&](const char* key, const char* other) {
    const std::optional<double> number = head.has(key) ? head.take_number(key) : head.take_number(other);
    if (!number) throw InputError(file, fmt::format("has no {} in its head", key));
    return *number;
  };
  for (const char* key : {"nodata_value", "nodata"}) {
    if (const std::optional<double> mark = head.take_number(key, true)) where.no_data = mark;
  }
  if (!head.has("xllcorner") && !head.has("xllcenter")) return false;
  const bool is_square = head.has("cellsize");
  const double east = either("cellsize", "dx");
  const glm::dvec2 step(east, is_square ? east : either("dy", "cellsize"));
  const glm::dvec2 to_centre(head.has("xllcorner") ? 0.5 : 0, head.has("yllcorner") ? rows - 0.5 : rows - 1);
  where.placement.set_upright(
      glm::dvec2(either("xllcorner", "xllcenter"), either("yllcorner", "yllcenter")) + to_centre * step, step);
  if (std::min(step.x, step.y) <= 0 || !where.placement.has_area())
    throw InputError(file, "has a cell size that is not above 0");
  return where.is_placed = true;
}

EsriGrid parse_esri_grid(std::string_view stored, std::string_view file) {
  const std::string text = decode_text_file(stored);
  Words words(text, file);
  Statements head;
  while (!words.peek().empty() && lower_case(words.peek())[0] >= 'a' && !Words::is_no_number(words.peek())) {
    const std::string key = lower_case(words.next());
    const std::string_view value = words.next();
    head.add(key, Words::is_no_number(value) ? "nan" : value);
  }
  const glm::ivec2 size = take_grid_size(head, file);
  const int columns = size.x;
  const int rows = size.y;
  const auto cut_short = [&] {
    return InputError(
        file, fmt::format("has fewer than the {} x {} numbers that it states; the file is cut short", columns, rows));
  };
  if (2.0 * columns * rows > static_cast<double>(words.remaining()) + 1) throw cut_short();

  EsriGrid grid{{columns, rows}, {}};
  if (!take_grid_place(head, rows, file, grid.where)) throw InputError(file, "has no xllcorner in its head");
  head.report("its head", grid.where.doubts);
  for (float& value : grid.values.values()) {
    if (words.peek().empty()) throw cut_short();
    const double number = words.number();
    value = std::abs(number) < 1e20 ? static_cast<float>(number) : std::nanf("");
  }
  if (!words.peek().empty())
    throw InputError(file, fmt::format("has more than the {} x {} numbers that it states", columns, rows));
  return grid;
}

}  // namespace overland
