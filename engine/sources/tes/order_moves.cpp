#include "engine/sources/tes/order_moves.h"

#include <numeric>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "formats/folder.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace {

/// `start`, and all from `least` to `most` that `links` lead to.
std::vector<int> reached(const std::vector<std::vector<int>>& links, int start, int least, int most) {
  std::set<int> found{start};
  for (std::vector<int> frontier{start}; !frontier.empty();) {
    const int plugin = frontier.back();
    frontier.pop_back();
    for (const int next : links[plugin]) {
      if (next >= least && next <= most && found.insert(next).second) frontier.push_back(next);
    }
  }
  return {found.begin(), found.end()};
}

std::optional<int> number_of(const std::vector<Plugin>& plugins, std::string_view name) {
  const std::string key = path_key(trimmed(name));
  for (int number = 0; number < std::ssize(plugins); ++number) {
    if (path_key(plugins[number].name) == key) return number;
  }
  return std::nullopt;
}

struct Wish {
  int plugin;
  int anchor;
  bool is_after;
};

/// Names may have either word in them, so each place is tried.
Wish parse_wish(const std::vector<Plugin>& plugins, std::string_view text) {
  for (const std::string_view word : {" after ", " before "}) {
    for (size_t at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
      const std::optional<int> plugin = number_of(plugins, text.substr(0, at));
      const std::optional<int> anchor = number_of(plugins, text.substr(at + word.size()));
      if (plugin && anchor && plugin != anchor) return {*plugin, *anchor, word == " after "};
    }
  }
  throw OptionError("--load", text, R"("A after B" or "A before B" with two plugins of this load order)");
}

void make_move(std::string_view text, LoadOrder& order) {
  const auto [plugin, anchor, is_after] = parse_wish(order.plugins, text);
  if ((plugin > anchor) == is_after) return;
  const Dependencies dependencies(order.plugins);
  const std::optional<Move> move = dependencies.move_past(plugin, anchor);
  if (!move) {
    throw OptionError("--load", text,
                      fmt::format("possible, since {} needs {}", order.plugins[std::max(plugin, anchor)].name,
                                  order.plugins[std::min(plugin, anchor)].name));
  }
  if (!dependencies.game_allows(*move))
    order.warnings.push_back(
        fmt::format("--load: the game would not load {}: its own plugins come first, and then masters", text));
  std::vector<int> numbers(order.plugins.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::sort(numbers.begin(), numbers.end(), [&](int a, int b) { return move->rank(a) < move->rank(b); });
  std::vector<Plugin> moved;
  moved.reserve(numbers.size());
  for (const int number : numbers) moved.push_back(std::move(order.plugins[number]));
  order.plugins = std::move(moved);
}

}  // namespace

std::pair<int, int> Move::rank(int plugin) const {
  if (!std::binary_search(plugins.begin(), plugins.end(), plugin)) return {2 * plugin, 0};
  return {2 * anchor + (is_after ? 1 : -1), plugin};
}

Dependencies::Dependencies(const std::vector<Plugin>& plugins)
    : plugins_(plugins), masters_(plugins.size()), dependents_(plugins.size()) {
  std::unordered_map<uint32_t, int> by_owner;
  for (int number = 0; number < std::ssize(plugins); ++number) by_owner.emplace(plugins[number].owners.back(), number);
  for (int number = 0; number < std::ssize(plugins); ++number) {
    for (const uint32_t owner : std::span(plugins[number].owners).first(plugins[number].owners.size() - 1)) {
      const auto master = by_owner.find(owner);
      if (master == by_owner.end()) continue;
      masters_[number].push_back(master->second);
      dependents_[master->second].push_back(number);
    }
  }
}

std::optional<Move> Dependencies::move_past(int plugin, int anchor) const {
  const bool is_after = plugin < anchor;
  // The usual case, in which a master with a thousand dependents need not be followed to them all.
  const std::vector<int>& needed = masters_[std::max(plugin, anchor)];
  if (std::count(needed.begin(), needed.end(), std::min(plugin, anchor)) > 0) return std::nullopt;
  Move move{reached(is_after ? dependents_ : masters_, plugin, std::min(plugin, anchor), std::max(plugin, anchor)),
            anchor, is_after};
  return std::binary_search(move.plugins.begin(), move.plugins.end(), anchor) ? std::nullopt
                                                                              : std::optional(std::move(move));
}

bool Dependencies::game_allows(const Move& move) const {
  return std::none_of(move.plugins.begin(), move.plugins.end(), [&](int number) {
    const Plugin& was_first = plugins_[move.is_after ? number : move.anchor];
    const Plugin& was_second = plugins_[move.is_after ? move.anchor : number];
    return was_first.is_fixed || was_first.is_official || (was_first.is_master && !was_second.is_master);
  });
}

std::vector<int> Dependencies::with_dependents(int plugin) const {
  return reached(dependents_, plugin, 0, static_cast<int>(plugins_.size()));
}

LoadOrder rearranged(LoadOrder order, const OrderEdits& edits, std::vector<OrderEntry>& entries) {
  for (const std::string& text : edits.moves) make_move(text, order);
  entries.clear();
  for (const Plugin& plugin : order.plugins) entries.push_back({plugin.name, plugin.origin, true, plugin.is_fixed});
  if (edits.without.empty()) return order;
  const Dependencies dependencies(order.plugins);
  for (const std::string& name : edits.without) {
    const std::optional<int> plugin = number_of(order.plugins, name);
    if (!plugin) throw OptionError("--without", name, "a plugin of this load order");
    std::vector<std::string> others;
    for (const int number : dependencies.with_dependents(*plugin)) {
      if (std::exchange(entries[number].is_on, false) && number != *plugin) others.push_back(entries[number].name);
    }
    if (!others.empty())
      order.warnings.push_back(fmt::format("--without: these need {}, so they are off too: {}", name, some_of(others)));
  }
  std::vector<Plugin> kept;
  for (size_t number = 0; number < entries.size(); ++number) {
    if (entries[number].is_on) kept.push_back(std::move(order.plugins[number]));
  }
  if (kept.empty()) throw OptionError("--without", joined(edits.without), "possible, since no plugin would be left");
  order.plugins = std::move(kept);
  return order;
}

}  // namespace overland::tes
