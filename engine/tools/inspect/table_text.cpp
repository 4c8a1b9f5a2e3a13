#include "engine/tools/inspect/table_text.h"

#include <algorithm>

#include "formats/text/text.h"

namespace overland {
namespace {

size_t letters_in(std::string_view utf8) {
  return std::count_if(utf8.begin(), utf8.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

}  // namespace

std::string cell_text(const Value& value) { return value.get_if<std::monostate>() != nullptr ? "-" : value.to_text(); }

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("\\`*_[]<>|&~#").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

std::vector<std::string> table_lines(const ReportTable& table, bool as_markdown) {
  constexpr size_t kWidestColumn = 60;
  std::vector<std::string> lines{as_markdown ? "## " + table.title : table.title};
  if (as_markdown) lines.emplace_back();
  if (table.rows.empty()) {
    lines.emplace_back(as_markdown ? "None." : "  none");
    return lines;
  }
  std::vector<std::vector<std::string>> rows(as_markdown ? 2 : 1);
  for (const Field& field : table.rows[0].cells) {
    rows[0].push_back(field.name);
    if (as_markdown) rows[1].emplace_back("---");
  }
  for (const ReportRow& row : table.rows) {
    std::vector<std::string>& texts = rows.emplace_back();
    for (const Field& field : row.cells)
      texts.push_back(as_markdown ? markdown_text(cell_text(field.value)) : cell_text(field.value));
  }
  std::vector<size_t> widths(rows[0].size());
  for (const std::vector<std::string>& row : rows) {
    for (size_t i = 0; i < widths.size(); ++i) widths[i] = std::clamp(letters_in(row.at(i)), widths[i], kWidestColumn);
  }
  for (const std::vector<std::string>& row : rows) {
    std::string line;
    for (size_t i = 0; i < widths.size(); ++i)
      line +=
          (as_markdown ? " | " : "  ") + row[i] + std::string(widths[i] - std::min(widths[i], letters_in(row[i])), ' ');
    lines.push_back(as_markdown ? line.substr(1) + " |" : "  " + std::string(trimmed(line)));
  }
  return lines;
}

}  // namespace overland
