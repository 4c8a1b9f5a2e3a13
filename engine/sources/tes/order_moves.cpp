#include "engine/sources/tes/order_moves.h"

#include <numeric>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "formats/folder.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace {

/// `start`, and all that `links` lead to by way of those that are `within` reach. Sorted.
template <typename Within>
std::vector<int> reached(const std::vector<std::vector<int>>& links, int start, const Within& within) {
  std::set<int> found{start};
  for (std::vector<int> frontier{start}; !frontier.empty();) {
    const int plugin = frontier.back();
    frontier.pop_back();
    for (const int next : links[plugin]) {
      if (within(next) && found.insert(next).second) frontier.push_back(next);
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
  const Arrangement listed(order.plugins.size());
  const std::optional<Move> move = dependencies.move_past(listed, plugin, anchor);
  if (!move) {
    throw OptionError("--load", text,
                      fmt::format("possible, since {} needs {}", order.plugins[std::max(plugin, anchor)].name,
                                  order.plugins[std::min(plugin, anchor)].name));
  }
  if (!dependencies.game_allows(*move))
    order.warnings.push_back(
        fmt::format("--load: the game would not load {}: its own plugins come first, and then masters", text));
  const std::vector<int> numbers = listed.after(*move).sequence();
  std::vector<Plugin> moved;
  moved.reserve(numbers.size());
  for (const int number : numbers) moved.push_back(std::move(order.plugins[number]));
  order.plugins = std::move(moved);
}

}  // namespace

Arrangement::Arrangement(size_t count) : sequence_(count) {
  std::iota(sequence_.begin(), sequence_.end(), 0);
  places_ = sequence_;
}

Arrangement Arrangement::after(const Move& move) const {
  Arrangement moved = *this;
  const int first = std::min(places_[move.plugin], places_[move.anchor]);
  const int last = std::max(places_[move.plugin], places_[move.anchor]);
  std::stable_partition(moved.sequence_.begin() + first, moved.sequence_.begin() + last + 1, [&](int plugin) {
    return std::binary_search(move.plugins.begin(), move.plugins.end(), plugin) != move.is_after;
  });
  for (int place = first; place <= last; ++place) moved.places_[moved.sequence_[place]] = place;
  return moved;
}

Dependencies::Dependencies(const std::vector<Plugin>& plugins)
    : plugins_(plugins), masters_(plugins.size()), dependents_(plugins.size()), foundations_(plugins.size()) {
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

std::optional<Move> Dependencies::move_past(const Arrangement& from, int plugin, int anchor) const {
  const bool is_after = from.is_before(plugin, anchor);
  const int first = is_after ? plugin : anchor;
  const int last = is_after ? anchor : plugin;
  // The usual case, in which a master with a thousand dependents need not be followed to them all.
  if (std::count(masters_[last].begin(), masters_[last].end(), first) > 0) return std::nullopt;
  Move move{plugin, anchor, is_after, reached(is_after ? dependents_ : masters_, plugin, [&](int other) {
              return !from.is_before(other, first) && !from.is_before(last, other);
            })};
  return std::binary_search(move.plugins.begin(), move.plugins.end(), anchor) ? std::nullopt
                                                                              : std::optional(std::move(move));
}

bool Dependencies::stays_ahead(int first, int second) const {
  const Plugin& plugin = plugins_[first];
  return plugin.is_fixed || plugin.is_official || (plugin.is_master && !plugins_[second].is_master);
}

bool Dependencies::game_allows(const Move& move) const {
  return std::none_of(move.plugins.begin(), move.plugins.end(), [&](int number) {
    return move.is_after ? stays_ahead(number, move.anchor) : stays_ahead(move.anchor, number);
  });
}

bool Dependencies::are_rivals(int plugin, int other) const {
  const auto [first, second] = std::minmax(plugin, other);
  return !stays_ahead(first, second) && !builds_on(second, first);
}

bool Dependencies::builds_on(int plugin, int master) const {
  std::vector<int>& all = foundations_[plugin];
  if (all.empty()) all = reached(masters_, plugin, [](int) { return true; });
  return std::binary_search(all.begin(), all.end(), master);
}

std::vector<int> Dependencies::with_dependents(int plugin) const {
  return reached(dependents_, plugin, [](int) { return true; });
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
