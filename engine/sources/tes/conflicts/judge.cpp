#include "engine/sources/tes/conflicts/judge.h"

#include <algorithm>
#include <cmath>

#include "engine/support/digest.h"

namespace overland::tes {
namespace {

/// In units of height, and whole, so that sums are exact.
int64_t weight_of(const Fault& fault) {
  constexpr int64_t kAnyFault = 16;
  constexpr int64_t kHole = 16'384;
  const auto size = static_cast<int64_t>(std::fmin(fault.size, 1e9F));
  switch (fault.kind) {
    case Fault::kColour:
    case Fault::kTexture: return kAnyFault;
    case Fault::kDeletedLand: return kHole;
    case Fault::kLostEdit: return kAnyFault + size / 4;  // it leaves sound ground
    default: return kAnyFault + (fault.is_seen ? size / 4 : size);
  }
}

/// `ours` are the faults of a site on one side of a trade, and `theirs` on the other.
void weigh_side(const Faults& ours, const Faults& theirs, bool is_after, Trade& trade) {
  for (const Fault& fault : ours) {
    trade.gain += is_after ? -weight_of(fault) : weight_of(fault);
    const auto same = std::lower_bound(theirs.begin(), theirs.end(), fault);
    const bool is_alone = same == theirs.end() || fault < *same;
    float& largest = (is_after ? trade.opened : trade.closed).at(fault.kind);
    if (is_alone || fault.size > same->size) largest = std::max(largest, fault.size);
    if (!is_alone) continue;
    if (is_after) ++trade.new_faults;
    if (fault.kind == Fault::kDeletedLand) (is_after ? trade.deletes_land : trade.restores_land) = true;
    if (!fault.is_of_object()) continue;
    trade.more_objects += is_after ? 1 : -1;
    trade.spoils_objects |= is_after;
  }
}

}  // namespace

bool Trade::is_better() const {
  const auto widest_gap = [](const std::array<float, Fault::kKinds>& sizes) {
    return std::max({sizes[Fault::kHeight], sizes[Fault::kWater], sizes[Fault::kFloating], sizes[Fault::kBuried]});
  };
  return gain > 0 && !deletes_land && (!spoils_objects || more_objects < 0) &&
         (restores_land || widest_gap(opened) <= widest_gap(closed));
}

template <typename Version>
bool Judge::add_contest(std::span<const Version> versions, Site& site) const {
  std::vector<int> plugins;
  bool has_rivals = false;
  for (const Version& version : versions) {
    has_rivals = has_rivals || std::any_of(plugins.begin(), plugins.end(),
                                           [&](int other) { return dependencies_.are_rivals(other, version.plugin); });
    plugins.push_back(version.plugin);
  }
  if (has_rivals) site.contests.push_back(std::move(plugins));
  return has_rivals;
}

Judge::Judge(const LoadOrder& order, const MergedLand& land, const MergedReferences& references)
    : dependencies_(order.plugins), rules_(order, dependencies_, references), sites_of_(order.plugins.size()) {
  for (const MergedWorld* world : land.worlds()) {
    if (world->land_owner != world) continue;
    for (const auto& [position, cell] : world->cells) add_sites(*world, cell);
  }
  if (!cells_.empty()) add_objects(land, references);
  for (size_t site = 0; site < sites_.size(); ++site) {
    for (const std::vector<int>& contest : sites_[site].contests) {
      for (const int plugin : contest) {
        if (sites_of_[plugin].empty() || sites_of_[plugin].back() != site) sites_of_[plugin].push_back(site);
      }
    }
  }
}

void Judge::add_sites(const MergedWorld& world, const MergedCell& cell) {
  Site contested{Site::kCell, &world, cell.position};
  if (cell.versions.size() > 1) {
    add_contest(std::span(cell.versions), contested);
    cells_[&cell] = sites_.size();
    sites_.push_back(contested);
  }
  if (rules_.has_several_waters(world, cell)) {
    add_contest(std::span(cell.descriptions), contested);
  } else if (contested.contests.empty()) {
    return;
  }
  for (const glm::ivec2 step : {glm::ivec2(1, 0), {0, 1}}) {
    for (const glm::ivec2 first : {cell.position, cell.position - step}) {
      const auto [entry, is_new] = borders_.try_emplace({world.key, first.x, first.y, step.y}, sites_.size());
      if (is_new) sites_.push_back({Site::kBorder, &world, first, step});
      std::vector<std::vector<int>>& contests = sites_[entry->second].contests;
      contests.insert(contests.end(), contested.contests.begin(), contested.contests.end());
    }
  }
}

/// Only in a cell with two versions of its land can the ground have moved under anything.
void Judge::add_objects(const MergedLand& land, const MergedReferences& references) {
  std::unordered_map<FormKey, const MergedWorld*> owners;
  for (const MergedWorld* world : land.worlds()) owners[world->key] = world->land_owner;
  references.for_each([&](std::span<const ReferenceVersion> versions) {
    const auto owner = owners.find(references.world(versions.back()));
    if (owner == owners.end()) return;
    std::vector<size_t> cells;
    for (const ReferenceVersion version : versions) {
      const auto cell = cells_.find(owner->second->find(references.cell(version)));
      if (cell != cells_.end() && std::count(cells.begin(), cells.end(), cell->second) == 0)
        cells.push_back(cell->second);
    }
    if (cells.empty()) return;
    if (versions.size() == 1) return sites_[cells[0]].references.push_back(versions[0]);
    Site site{.kind = Site::kObject, .world = owner->second, .references = {versions.begin(), versions.end()}};
    add_contest(versions, site);
    for (const size_t cell : cells)
      site.contests.insert(site.contests.end(), sites_[cell].contests.begin(), sites_[cell].contests.end());
    sites_.push_back(std::move(site));
  });
}

std::optional<size_t> Judge::find_border(const MergedWorld& world, glm::ivec2 cell, glm::ivec2 step) const {
  const auto found = borders_.find({world.key, cell.x, cell.y, step.y});
  return found != borders_.end() ? std::optional(found->second) : std::nullopt;
}

const Faults& Judge::faults(size_t site, const Arrangement& order) {
  const Site& where = sites_[site];
  Digest digest;
  digest.add(site, 0);
  for (std::vector<int> contest : where.contests) {
    std::sort(contest.begin(), contest.end(), [&](int a, int b) { return order.is_before(a, b); });
    for (const int plugin : contest) digest.add(plugin);
  }
  if (const auto found = known_.find(digest.value()); found != known_.end()) return found->second;
  Faults faults;
  if (where.kind == Site::kBorder) {
    rules_.check_border(*where.world, where.cell, where.step, order, faults);
  } else if (where.kind == Site::kObject) {
    rules_.check_object(*where.world, where.references, 0, order, faults);
  } else {
    rules_.check_edits(*where.world, *where.world->find(where.cell), order, faults);
    for (uint32_t i = 0; i < where.references.size(); ++i)
      rules_.check_object(*where.world, {&where.references[i], 1}, i, order, faults);
  }
  std::sort(faults.begin(), faults.end());
  faults.shrink_to_fit();
  return known_[digest.value()] = std::move(faults);
}

Trade Judge::trade(const Arrangement& from, const Arrangement& to, std::span<const int> moved) {
  std::vector<size_t> touched;
  for (const int plugin : moved) touched.insert(touched.end(), sites_of_[plugin].begin(), sites_of_[plugin].end());
  std::sort(touched.begin(), touched.end());
  touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
  Trade trade;
  for (const size_t site : touched) {
    const Faults& before = faults(site, from);
    const Faults& after = faults(site, to);
    if (&before == &after) continue;
    weigh_side(before, after, false, trade);
    weigh_side(after, before, true, trade);
  }
  return trade;
}

}  // namespace overland::tes
