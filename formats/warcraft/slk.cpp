#include "formats/warcraft/slk.h"

#include "formats/text/text.h"

namespace overland::warcraft {

std::vector<SlkRow> decode_slk(std::string_view stored) {
  const std::string text = decode_text_file(stored);
  std::map<std::string_view, std::string> column_names;
  std::map<std::string_view, SlkRow> rows;
  std::string_view column;  // both persist from line to line
  std::string_view row;
  for (const std::string_view line : split(text, '\n')) {
    if (!line.starts_with("C;") && !line.starts_with("F;")) continue;
    std::optional<std::string_view> value;
    for (const std::string_view field : split(trimmed(line), ';')) {
      if (field.starts_with('X')) column = field;
      if (field.starts_with('Y')) row = field;
      if (field.starts_with('K'))
        value = field.starts_with("K\"") ? field.substr(2, field.size() - 3) : field.substr(1);
    }
    if (value && row == "Y1") column_names[column] = lower_case(value->substr(0, 64));
    if (value && row != "Y1") rows[row][column_names[column]] = *value;
  }
  std::vector<SlkRow> table;
  table.reserve(rows.size());
  for (auto& [number, cells] : rows) table.push_back(std::move(cells));
  return table;
}

}  // namespace overland::warcraft
