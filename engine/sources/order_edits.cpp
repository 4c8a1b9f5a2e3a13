#include "engine/sources/order_edits.h"

#include "formats/text/text.h"

namespace overland {
namespace {

enum Row : uint8_t { kWithout, kLoad, kShow };

std::vector<std::string> items_in(const OpenOptions& options, Row row) {
  const std::string text = order_options()[row].spell(options).value_or("");
  std::vector<std::string> items;
  for (const std::string_view item : split(text, '|')) {
    if (!trimmed(item).empty()) items.emplace_back(trimmed(item));
  }
  return items;
}

}  // namespace

const std::vector<Option>& order_options() {
  static const std::vector<Option> kOptions{
      {.name = "without",
       .help = "Switch off a plugin and those that need it; may be repeated",
       .form = "PLUGIN",
       .accumulates = true},
      {.name = "load",
       .help = "Move plugin A after or before B; may be repeated",
       .form = "\"A after B\"",
       .accumulates = true},
      {.name = "show", .help = "Let one plugin's version of a cell win", .form = "\"PLUGIN at X,Y\""}};
  return kOptions;
}

OrderEdits OrderEdits::in(const OpenOptions& options) {
  return {items_in(options, kWithout), items_in(options, kLoad), order_options()[kShow].spell(options).value_or("")};
}

void OrderEdits::store_in(OpenOptions& options) const {
  for (const auto& [row, text] :
       {std::pair(kWithout, joined(without, "|")), {kLoad, joined(moves, "|")}, {kShow, shown}})
    order_options()[row].set(options, text.empty() ? OptionValue() : text);
}

}  // namespace overland
