#pragma once

#include "engine/sources/order_edits.h"
#include "engine/sources/tes/load_order.h"
#include "engine/terrain/source.h"

namespace overland::tes {

/// A plugin goes to just after or just before another. All are numbers in a load order as it is listed.
struct Move {
  int plugin = 0;
  int anchor = 0;
  bool is_after = true;
  std::vector<int> plugins;  ///< it and those that go with it, which keep their order among themselves; sorted
};

/// An order of the same plugins.
class Arrangement {
 public:
  /// As they are listed.
  explicit Arrangement(size_t count);

  [[nodiscard]] int place_of(int plugin) const { return places_[plugin]; }
  [[nodiscard]] bool is_before(int plugin, int other) const { return places_[plugin] < places_[other]; }
  [[nodiscard]] const std::vector<int>& sequence() const { return sequence_; }
  [[nodiscard]] Arrangement after(const Move& move) const;

 private:
  std::vector<int> sequence_;
  std::vector<int> places_;
};

/// Who needs whom. Not thread-safe.
class Dependencies {
 public:
  /// `plugins` must outlive it.
  explicit Dependencies(const std::vector<Plugin>& plugins);

  /// Takes `plugin` past `anchor`, and with it those that would otherwise end up ahead of a master. Nothing if the
  /// anchor is one of them.
  [[nodiscard]] std::optional<Move> move_past(const Arrangement& from, int plugin, int anchor) const;
  /// False if the game would undo the move: it keeps its own plugins first, and masters ahead of the rest.
  [[nodiscard]] bool game_allows(const Move& move) const;
  /// Whether two plugins can be loaded either way round.
  [[nodiscard]] bool are_rivals(int plugin, int other) const;
  /// Whether `master` is the plugin itself, one of its masters, or one of theirs.
  [[nodiscard]] bool builds_on(int plugin, int master) const;
  /// The plugin, and all that need it.
  [[nodiscard]] std::vector<int> with_dependents(int plugin) const;

 private:
  [[nodiscard]] bool stays_ahead(int first, int second) const;

  const std::vector<Plugin>& plugins_;
  std::vector<std::vector<int>> masters_;
  std::vector<std::vector<int>> dependents_;
  mutable std::vector<std::vector<int>> foundations_;  ///< what each builds on, sorted; empty until it is asked for
};

/// `order` after the moves of `edits`, and without the plugins that they switch off. `entries` gets every plugin, on or
/// off. Throws `OptionError`.
LoadOrder rearranged(LoadOrder order, const OrderEdits& edits, std::vector<OrderEntry>& entries);

}  // namespace overland::tes
