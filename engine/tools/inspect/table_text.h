#pragma once

#include "engine/terrain/reviewer.h"

namespace overland {

/// A cell for people; a null is a dash.
std::string cell_text(const Value& value);

/// With all that Markdown would take for markup or HTML escaped, since names come from files.
std::string markdown_text(std::string_view text);

/// Its title and rows in aligned columns, which as Markdown are a heading and a table.
std::vector<std::string> table_lines(const ReportTable& table, bool as_markdown);

}  // namespace overland
