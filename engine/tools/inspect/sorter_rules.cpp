#include "engine/tools/inspect/sorter_rules.h"

#include <fmt/core.h>

#include "formats/text/text.h"

namespace overland {
namespace {

std::string yaml_quoted(std::string_view name) {
  std::string text = "'";
  for (const char c : on_one_line(name)) text.append(c == '\'' ? 2 : 1, c);
  return text + "'";
}

}  // namespace

std::string loot_rules(const Plan& plan) {
  if (plan.rules.empty()) return "plugins: []\n";
  std::string text = "plugins:\n";
  // LOOT refuses a plugin that has two entries. The rules of each are together.
  for (size_t i = 0; i < plan.rules.size(); ++i) {
    if (i == 0 || plan.rules[i][0] != plan.rules[i - 1][0])
      text += fmt::format("  - name: {}\n    after:\n", yaml_quoted(plan.rules[i][0]));
    text += fmt::format("      - {}\n", yaml_quoted(plan.rules[i][1]));
  }
  return text;
}

std::string mlox_rules(const Plan& plan) {
  if (plan.rules.empty()) return "; no rule is needed\n";
  std::string text;
  for (const auto& [later, earlier] : plan.rules)
    text += fmt::format("{}[Order]\n{}\n{}\n", text.empty() ? "" : "\n", on_one_line(earlier), on_one_line(later));
  return text;
}

}  // namespace overland
