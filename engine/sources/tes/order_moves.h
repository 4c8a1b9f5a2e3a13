#pragma once

#include "engine/sources/order_edits.h"
#include "engine/sources/tes/load_order.h"
#include "engine/terrain/source.h"

namespace overland::tes {

/// Some plugins go to just after or just before another, and keep their order among themselves. All are numbers in a
/// load order.
struct Move {
  std::vector<int> plugins;  ///< sorted
  int anchor = 0;
  bool is_after = true;

  /// Sorts plugins into their new order.
  [[nodiscard]] std::pair<int, int> rank(int plugin) const;
};

/// Who needs whom.
class Dependencies {
 public:
  /// `plugins` must outlive it.
  explicit Dependencies(const std::vector<Plugin>& plugins);

  /// Takes `plugin` past `anchor`, and with it those that would otherwise end up ahead of a master. Nothing if the
  /// anchor is one of them.
  [[nodiscard]] std::optional<Move> move_past(int plugin, int anchor) const;
  /// False if the game would undo the move: it keeps its own plugins first, and masters ahead of the rest.
  [[nodiscard]] bool game_allows(const Move& move) const;
  /// The plugin, and all that need it.
  [[nodiscard]] std::vector<int> with_dependents(int plugin) const;

 private:
  const std::vector<Plugin>& plugins_;
  std::vector<std::vector<int>> masters_;
  std::vector<std::vector<int>> dependents_;
};

/// `order` after the moves of `edits`, and without the plugins that they switch off. `entries` gets every plugin, on or
/// off. Throws `OptionError`.
LoadOrder rearranged(LoadOrder order, const OrderEdits& edits, std::vector<OrderEntry>& entries);

}  // namespace overland::tes
