#include "engine/sources/tes/conflicts/planner.h"

#include <algorithm>

#include "engine/support/disjoint_sets.h"
#include "formats/progress_scope.h"

namespace overland::tes {
namespace {

constexpr size_t kLargestSearchedGroup = 12;
/// For all searches together. Trying a move costs as much as the order is long, or `kLeastEffort`.
constexpr int64_t kSearchEffort = 80'000'000;
constexpr size_t kLeastEffort = 200;
/// Of the arrangements that one search keeps, times the length of the order.
constexpr size_t kMostKeptPlaces = 1'000'000;

/// An arrangement that a search has come to.
struct SearchNode {
  Arrangement order;
  std::vector<int> moved;  ///< on the way here; sorted
  size_t parent = 0;
  Move move{};
  Trade trade{};  ///< from the start
};

std::vector<int> sorted_by_place(std::vector<int> plugins, const Arrangement& order) {
  std::sort(plugins.begin(), plugins.end(), [&](int a, int b) { return order.is_before(a, b); });
  return plugins;
}

}  // namespace

Planner::Planner(const LoadOrder& order, Judge& judge)
    : order_(order), judge_(judge), listed_(order.plugins.size()), planned_(listed_), effort_left_(kSearchEffort) {
  const std::vector<std::vector<int>> groups = groups_of_rivals();
  const auto search_all = [&](bool may_dip) {
    bool has_helped = false;
    for (const std::vector<int>& group : groups) has_helped |= search(group, may_dip);
    return has_helped;
  };
  // The plainest steps first: people and sorters think of moving a plugin down.
  for (bool has_helped = true; has_helped;)
    has_helped = take_single_moves(true) || search_all(false) || take_single_moves(false) || search_all(true);
}

std::vector<Planner::Pair> Planner::moves_at(size_t site, const Arrangement& from, bool goes_down) const {
  std::vector<Pair> pairs;
  for (const std::vector<int>& contest : judge_.sites()[site].contests) {
    const int winner = sorted_by_place(contest, from).back();
    for (const int loser : contest) {
      if (loser != winner && judge_.dependencies().are_rivals(loser, winner))
        pairs.push_back(goes_down ? Pair(loser, winner) : Pair(winner, loser));
    }
  }
  return pairs;
}

std::optional<Move> Planner::allowed_move(const Arrangement& from, Pair pair) const {
  std::optional<Move> move = judge_.dependencies().move_past(from, pair.first, pair.second);
  if (move && !judge_.dependencies().game_allows(*move)) move.reset();
  return move;
}

std::optional<Planner::Offer> Planner::offer(const Arrangement& from, Pair pair) {
  std::optional<Move> move = allowed_move(from, pair);
  if (!move) return std::nullopt;
  const Trade trade = judge_.trade(from, from.after(*move), move->plugins);
  return trade.is_better() ? std::optional(Offer{std::move(*move), trade}) : std::nullopt;
}

Cure Planner::as_cure(const Move& move) const {
  const std::string& name = order_.plugins[move.plugin].name;
  const std::string& anchor = order_.plugins[move.anchor].name;
  return move.is_after ? Cure{name, anchor, name + " after " + anchor} : Cure{anchor, name, name + " before " + anchor};
}

void Planner::take(const Move& move, bool needs_next) {
  steps_.emplace_back(as_cure(move)).needs_next = needs_next;
  moved_.insert(move.plugins.begin(), move.plugins.end());
  planned_ = planned_.after(move);
}

bool Planner::take_single_moves(bool goes_down) {
  std::set<Pair> pairs;
  for (size_t site = 0; site < judge_.sites().size(); ++site) {
    if (judge_.sites()[site].contests.empty() || judge_.faults(site, planned_).empty()) continue;
    for (const Pair& pair : moves_at(site, planned_, goes_down)) pairs.insert(pair);
  }
  std::multimap<int64_t, Pair, std::greater<>> by_gain;
  for (const Pair& pair : pairs) {
    ProgressScope::report(0);
    if (const std::optional<Offer> made = offer(planned_, pair)) by_gain.emplace(made->trade.gain, pair);
  }
  for (const auto& [gain, pair] : by_gain) {
    if (planned_.is_before(pair.first, pair.second) != goes_down) continue;
    if (const std::optional<Offer> still = offer(planned_, pair)) take(still->move, false);
  }
  return !by_gain.empty();
}

/// Plugins that contest something at the same site, or are linked by others that do. The smallest groups first.
std::vector<std::vector<int>> Planner::groups_of_rivals() const {
  DisjointSets rivals(order_.plugins.size());
  for (const Site& site : judge_.sites()) {
    int first = -1;
    for (const std::vector<int>& contest : site.contests) {
      for (const int plugin : contest) {
        if (std::none_of(contest.begin(), contest.end(),
                         [&](int other) { return judge_.dependencies().are_rivals(plugin, other); }))
          continue;
        if (first < 0) first = plugin;
        rivals.join(first, plugin);
      }
    }
  }
  std::vector<std::vector<int>> groups(order_.plugins.size());
  for (int plugin = 0; plugin < std::ssize(groups); ++plugin) groups[rivals.first_of(plugin)].push_back(plugin);
  std::erase_if(groups, [](const auto& group) { return group.size() < 3 || group.size() > kLargestSearchedGroup; });
  std::stable_sort(groups.begin(), groups.end(), [](const auto& a, const auto& b) { return a.size() < b.size(); });
  return groups;
}

/// A bottleneck search: of all ways to a better arrangement it takes one whose worst step does least harm. Unless it
/// `may_dip`, no step may do any.
bool Planner::search(const std::vector<int>& group, bool may_dip) {
  const auto has_faults = [&](int plugin) {
    const std::vector<size_t>& sites = judge_.sites_of(plugin);
    return std::any_of(sites.begin(), sites.end(), [&](size_t site) { return !judge_.faults(site, planned_).empty(); });
  };
  if (std::none_of(group.begin(), group.end(), has_faults)) return false;
  std::deque<SearchNode> nodes{{planned_, {}}};
  std::set<std::vector<int>> seen{sorted_by_place(group, planned_)};
  std::set<std::pair<int64_t, size_t>> waiting{{0, 0}};  // by the harm on the way, and then by age
  while (!waiting.empty()) {
    ProgressScope::report(0);
    const auto [harm, number] = waiting.extract(waiting.begin()).value();
    const SearchNode& node = nodes[number];
    if (node.trade.is_better()) {
      std::vector<const Move*> way;
      for (size_t at = number; at != 0; at = nodes[at].parent) way.push_back(&nodes[at].move);
      for (size_t left = way.size(); left-- > 0;) take(*way[left], left > 0);
      return true;
    }
    const std::vector<int> ranked = sorted_by_place(group, node.order);
    for (size_t i = 0; i < ranked.size() * ranked.size(); ++i) {
      const Pair pair(ranked[i / ranked.size()], ranked[i % ranked.size()]);
      if (effort_left_ <= 0 || nodes.size() * order_.plugins.size() > kMostKeptPlaces) break;
      std::optional<Move> move =
          node.order.is_before(pair.first, pair.second) ? allowed_move(node.order, pair) : std::nullopt;
      if (!move) continue;
      effort_left_ -= static_cast<int64_t>(std::max(order_.plugins.size(), kLeastEffort));
      SearchNode next{node.order.after(*move), {}, number, std::move(*move)};
      if (!seen.insert(sorted_by_place(group, next.order)).second) continue;
      std::set_union(node.moved.begin(), node.moved.end(), next.move.plugins.begin(), next.move.plugins.end(),
                     std::back_inserter(next.moved));
      next.trade = judge_.trade(planned_, next.order, next.moved);
      if (!may_dip && !next.trade.is_better() && (next.trade.gain != 0 || next.trade.new_faults > 0)) continue;
      waiting.emplace(std::max(harm, -next.trade.gain), nodes.size());
      nodes.push_back(std::move(next));
    }
  }
  return false;
}

Plan Planner::plan() const {
  Plan plan{.steps = steps_};
  const std::vector<int> moved(moved_.begin(), moved_.end());
  plan.opened = judge_.trade(listed_, planned_, moved).new_faults;
  // A sorter reaches its order by other moves, so it is told every winner that a moved plugin has a bearing on.
  std::set<Pair> rules;
  for (const int plugin : moved) {
    for (const size_t site : judge_.sites_of(plugin)) {
      for (const auto& [winner, loser] : moves_at(site, planned_, false)) {
        if (winner == plugin || loser == plugin) rules.emplace(planned_.place_of(winner), planned_.place_of(loser));
      }
    }
  }
  for (const auto& [later, earlier] : rules)
    plan.rules.push_back(
        {order_.plugins[planned_.sequence()[later]].name, order_.plugins[planned_.sequence()[earlier]].name});
  return plan;
}

bool Planner::mends(size_t site, const Fault& fault) const {
  const Faults& left = judge_.faults(site, planned_);
  return !steps_.empty() && !std::binary_search(left.begin(), left.end(), fault);
}

std::optional<Cure> Planner::cure_for(size_t site, const Fault& fault) {
  if (cured_site_ != site) {
    cured_site_ = site;
    cures_.clear();
    for (const bool goes_down : {true, false}) {
      for (const Pair& pair : moves_at(site, listed_, goes_down)) {
        const auto [entry, is_new] = first_offers_.try_emplace(pair);
        std::optional<Offer>& made = entry->second;
        if (is_new) made = offer(listed_, pair);
        if (made) cures_.emplace_back(&*made, &judge_.faults(site, listed_.after(made->move)));
      }
    }
    std::stable_sort(cures_.begin(), cures_.end(),
                     [](const auto& a, const auto& b) { return a.first->trade.gain > b.first->trade.gain; });
  }
  for (const auto& [made, left] : cures_) {
    const float opens = made->trade.opened.at(fault.kind);
    if (std::binary_search(left->begin(), left->end(), fault) || (fault.kind == Fault::kHeight && opens > fault.size))
      continue;
    Cure cure = as_cure(made->move);
    if (fault.kind <= Fault::kWater) cure.opens = opens;
    return cure;
  }
  return std::nullopt;
}

}  // namespace overland::tes
