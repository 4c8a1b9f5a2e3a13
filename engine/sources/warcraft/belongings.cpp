#include "engine/sources/warcraft/belongings.h"

#include <fmt/core.h>

#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

/// A random item is "Y", its class, "I" and its level.
std::string item_words(const std::string& id) {
  constexpr std::array kClasses{"permanent",   "charged",  "power-up",     "artifact",
                                "purchasable", "campaign", "miscellaneous"};
  if (id == std::string(4, '\0')) return "nothing";
  if (id[0] != 'Y' || id[2] != 'I') return to_utf8(id);
  const std::string name = id[1] >= 'i' && id[1] <= 'o' ? kClasses.at(id[1] - 'i') : "item";
  return id[3] >= '0' && id[3] <= '9' ? fmt::format("level {} {}", id[3], name) : "any " + name;
}

void add_sets(const DropSets& sets, std::vector<std::string>& words) {
  for (const std::vector<Drop>& set : sets) {
    std::vector<std::string> choices;
    choices.reserve(set.size());
    for (const Drop& drop : set)
      choices.push_back(item_words(drop.item) + (drop.chance != 100 ? fmt::format(" {}%", drop.chance) : ""));
    words.push_back(joined(choices, " or "));
  }
}

}  // namespace

std::vector<std::string> drop_words(const Placement& placed, const MapInfo& info) {
  std::vector<std::string> words;
  if (!placed.belongings) return words;
  add_sets(placed.belongings->drops, words);
  const int number = placed.belongings->drop_table;
  if (const auto table = info.drop_tables.find(number); table != info.drop_tables.end()) {
    add_sets(table->second, words);
  } else if (number >= 0) {
    words.push_back(fmt::format("item table {}", number));
  }
  return words;
}

void describe_belongings(const Placement& placed, const MapInfo& info, Record& details) {
  if (!placed.belongings) return;
  std::vector<std::string> items;
  std::vector<std::string> abilities;
  for (const std::string& item : placed.belongings->items) items.push_back(to_utf8(item));
  for (const auto& [id, level] : placed.belongings->abilities)
    abilities.push_back(fmt::format("{} level {}", to_utf8(id), level));
  for (const auto& [name, words] :
       {std::pair("drops", drop_words(placed, info)), {"items", items}, {"abilities", abilities}}) {
    if (!words.empty()) details.push_back({name, joined(words, " + ")});
  }
}

}  // namespace overland::warcraft
