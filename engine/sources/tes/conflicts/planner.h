#pragma once

#include <set>

#include "engine/sources/tes/conflicts/judge.h"

namespace overland::tes {

/// Finds changes of order that make things better: one for a single fault, and a plan for all.
///
/// The plan is a descent. It takes every single move that helps, and where none does, it searches the arrangements of
/// each small group of rivals for a better one. The search is complete for a group of up to seven in a short order.
class Planner {
 public:
  /// Makes the plan. The arguments must outlive it.
  Planner(const LoadOrder& order, Judge& judge);

  /// Its steps and rules, and how many faults it opens.
  [[nodiscard]] Plan plan() const;
  [[nodiscard]] bool mends(size_t site, const Fault& fault) const;
  /// The best single move from the order as it is listed that mends the fault.
  std::optional<Cure> cure_for(size_t site, const Fault& fault);

 private:
  struct Offer {
    Move move;
    Trade trade;
  };
  using Pair = std::pair<int, int>;  ///< a plugin, and the anchor that it goes past

  /// The moves that let a loser of one of the site's contests win: it goes down, or else the winner goes up.
  [[nodiscard]] std::vector<Pair> moves_at(size_t site, const Arrangement& from, bool goes_down) const;
  [[nodiscard]] std::optional<Move> allowed_move(const Arrangement& from, Pair pair) const;
  /// Nothing unless it makes things better.
  std::optional<Offer> offer(const Arrangement& from, Pair pair);
  [[nodiscard]] Cure as_cure(const Move& move) const;
  void take(const Move& move, bool needs_next);
  bool take_single_moves(bool goes_down);
  [[nodiscard]] std::vector<std::vector<int>> groups_of_rivals() const;
  bool search(const std::vector<int>& group, bool may_dip);

  const LoadOrder& order_;
  Judge& judge_;
  Arrangement listed_;
  Arrangement planned_;
  std::vector<Cure> steps_;
  std::set<int> moved_;
  int64_t effort_left_;
  std::map<Pair, std::optional<Offer>> first_offers_;  ///< from `listed_`
  /// For the site last asked about: its offers, the best first, with the faults that each leaves there.
  std::optional<size_t> cured_site_;
  std::vector<std::pair<const Offer*, const Faults*>> cures_;
};

}  // namespace overland::tes
