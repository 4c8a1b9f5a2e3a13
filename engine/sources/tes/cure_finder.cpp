#include "engine/sources/tes/cure_finder.h"

#include <cmath>
#include <set>

namespace overland::tes {
namespace {

constexpr size_t kTrialCacheBytes = size_t{32} << 20;

const LandVersion& winner_of(const MergedCell& cell, const Move* move) {
  if (move == nullptr) return cell.versions.back();
  return *std::max_element(cell.versions.begin(), cell.versions.end(), [&](const LandVersion& a, const LandVersion& b) {
    return move->rank(a.plugin) < move->rank(b.plugin);
  });
}

}  // namespace

CureFinder::CureFinder(const LoadOrder& order, const MergedLand& land)
    : order_(order), dependencies_(order.plugins), contested_(order.plugins.size()), cells_(kTrialCacheBytes) {
  for (const MergedWorld* world : land.worlds()) {
    for (const auto& [position, cell] : world->cells) {
      if (world->land_owner != world || cell.versions.size() < 2) continue;
      for (const LandVersion& version : cell.versions) contested_[version.plugin].emplace_back(world, &cell);
    }
  }
}

std::optional<CureFinder::Sizes> CureFinder::seam_sizes(const MergedWorld& world, const MergedCell& cell,
                                                        const MergedCell& other, const Move* move) {
  if (cell.versions.empty() || other.versions.empty()) return std::nullopt;
  const LandVersion& ours = winner_of(cell, move);
  const LandVersion& theirs = winner_of(other, move);
  if (ours.land == nullptr || theirs.land == nullptr) return std::nullopt;
  if (const auto known = borders_.find({ours.land, theirs.land}); known != borders_.end()) return known->second;
  const auto decoded = [&](glm::ivec2 position, const LandVersion& version) {
    return cells_.get(reinterpret_cast<uintptr_t>(version.land),
                      [&] { return decode_cell(order_, world, position, version); });
  };
  const BorderFaults faults =
      compare_border(*decoded(cell.position, ours), *decoded(other.position, theirs), other.position - cell.position);
  // Nearly every texture seam has the full size, so its length says more.
  return borders_[{ours.land, theirs.land}] = {faults[kHeightSeam].worst.size, faults[kColourSeam].worst.size,
                                               static_cast<float>(faults[kTextureSeam].worst.count)};
}

const CureFinder::Outcome& CureFinder::outcome_of(const Move& move) {
  const std::pair key(move.is_after ? move.plugins.front() : move.plugins.back(), move.anchor);
  if (const auto known = outcomes_.find(key); known != outcomes_.end()) return known->second;
  Outcome outcome;
  std::set<const MergedCell*> changed;
  for (const int plugin : move.plugins) {
    for (const auto& [world, cell] : contested_[plugin]) {
      if (&winner_of(*cell, &move) == &cell->versions.back() || !changed.insert(cell).second) continue;
      for (const glm::ivec2 step : {glm::ivec2(1, 0), {0, 1}, {-1, 0}, {0, -1}}) {
        const MergedCell* other = world->find(cell->position + step);
        if (other == nullptr || changed.contains(other)) continue;  // that one has compared this border
        const auto [first, second] = step.x + step.y > 0 ? std::pair(cell, other) : std::pair(other, cell);
        const Sizes before = seam_sizes(*world, *first, *second, nullptr).value_or(Sizes());
        const Sizes after = seam_sizes(*world, *first, *second, &move).value_or(Sizes());
        for (size_t kind = 0; kind < kSeamKinds; ++kind) {
          if (after[kind] > before[kind]) outcome.opened[kind] = std::max(outcome.opened[kind], after[kind]);
          outcome.growth[kind] += after[kind] - before[kind];
        }
      }
      // A hole in the world is worse than any seam.
      if (cell->land() != nullptr && winner_of(*cell, &move).land == nullptr) outcome.opened[kHeightSeam] = HUGE_VALF;
    }
  }
  outcome.changed_cells = changed.size();
  return outcomes_[key] = outcome;
}

std::optional<Cure> CureFinder::find(const MergedWorld& world, glm::ivec2 position, glm::ivec2 step, SeamKind kind) {
  const MergedCell& cell = *world.find(position);
  const MergedCell& other = *world.find(position + step);
  std::optional<Cure> best;
  std::tuple<float, size_t, size_t> least_cost;
  const auto consider = [&](int loser, int winner, bool moves_loser) {
    if (order_.plugins[loser].is_fixed || order_.plugins[loser].is_official) return;
    const std::optional<Move> move =
        moves_loser ? dependencies_.move_past(loser, winner) : dependencies_.move_past(winner, loser);
    if (!move || !dependencies_.game_allows(*move)) return;
    const std::optional<Sizes> after = seam_sizes(world, cell, other, &*move);
    if (!after || (*after)[kind] > 0) return;
    const float size = seam_sizes(world, cell, other, nullptr).value_or(Sizes())[kind];
    const Outcome& outcome = outcome_of(*move);
    // One that only shifts the seam to the next border is no cure, and no tint is worth a gap.
    const bool helps = outcome.opened[kind] < size || (outcome.opened[kind] == size && outcome.growth[kind] < 0);
    const std::tuple cost(outcome.opened[kind], outcome.changed_cells, move->plugins.size());
    if (!helps || (kind != kHeightSeam && outcome.opened[kHeightSeam] > 0) || (best && cost >= least_cost)) return;
    const std::string& load = order_.plugins[loser].name;
    const std::string& anchor = order_.plugins[winner].name;
    best = {load, anchor, moves_loser ? load + " after " + anchor : anchor + " before " + load, outcome.opened[kind]};
    least_cost = cost;
  };
  for (const bool moves_loser : {true, false}) {
    for (const MergedCell* side : {&cell, &other}) {
      for (const LandVersion& version : side->versions) {
        if (version.land != nullptr && version.plugin < side->versions.back().plugin)
          consider(version.plugin, side->versions.back().plugin, moves_loser);
      }
    }
  }
  return best;
}

}  // namespace overland::tes
