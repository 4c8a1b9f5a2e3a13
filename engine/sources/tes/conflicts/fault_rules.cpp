#include "engine/sources/tes/conflicts/fault_rules.h"

#include <algorithm>
#include <cmath>

#include <glm/vector_relational.hpp>

#include "engine/sources/tes/land_prints.h"

namespace overland::tes {
namespace {

constexpr size_t kTrialCacheBytes = size_t{32} << 20;
/// Units. Less is not noticed; and what stood farther from its own ground than `kOnTheGround` stood on something else.
constexpr float kNoticedStep = 64;
constexpr float kOnTheGround = 128;

template <typename Version>
const Version& last_of(const std::vector<Version>& versions, const Arrangement& order) {
  return *std::max_element(versions.begin(), versions.end(),
                           [&](const Version& a, const Version& b) { return order.is_before(a.plugin, b.plugin); });
}

const LandVersion& winner_of(const MergedCell& cell, const Arrangement& order) {
  return cell.is_chosen ? cell.versions.back() : last_of(cell.versions, order);
}

/// Null if the cell has no land.
const LandVersion* land_of(const MergedCell* cell, const Arrangement& order) {
  if (cell == nullptr || cell->versions.empty()) return nullptr;
  const LandVersion& winner = winner_of(*cell, order);
  return winner.land != nullptr ? &winner : nullptr;
}

}  // namespace

FaultRules::FaultRules(const LoadOrder& order, const Dependencies& dependencies, const MergedReferences& references)
    : order_(order), dependencies_(dependencies), references_(references), cells_(kTrialCacheBytes) {}

std::shared_ptr<const Cell> FaultRules::decoded(const MergedWorld& world, glm::ivec2 position,
                                                const LandVersion& version) {
  return cells_.get(reinterpret_cast<uintptr_t>(version.land),
                    [&] { return decode_cell(order_, world, position, version); });
}

const LandVersion* FaultRules::foundation(const MergedCell& cell, int plugin, bool counts_own,
                                          const Arrangement& order) const {
  const LandVersion* last = nullptr;
  for (const LandVersion& version : cell.versions) {
    if (version.land != nullptr && (counts_own || version.plugin != plugin) &&
        dependencies_.builds_on(plugin, version.plugin) &&
        (last == nullptr || order.is_before(last->plugin, version.plugin)))
      last = &version;
  }
  return last;
}

void FaultRules::check_border(const MergedWorld& world, glm::ivec2 position, glm::ivec2 step, const Arrangement& order,
                              Faults& faults) {
  const MergedCell* cell = world.find(position);
  const MergedCell* other = world.find(position + step);
  const LandVersion* ours = land_of(cell, order);
  const LandVersion* theirs = land_of(other, order);
  if (ours == nullptr || theirs == nullptr) {
    const LandVersion* only = ours != nullptr ? ours : theirs;
    if (only == nullptr || !has_floor(order_)) return;
    const Worst edge = compare_with_floor(*decoded(world, only == ours ? position : position + step, *only),
                                          only == ours ? step : -step, world.record.land_height);
    if (edge.count > 0) faults.push_back({.kind = Fault::kHeight, .size = edge.size});
    return;
  }
  auto known = seams_.find({ours->land, theirs->land});
  if (known == seams_.end()) {
    const BorderFaults found =
        compare_border(*decoded(world, position, *ours), *decoded(world, position + step, *theirs), step);
    // Nearly every texture seam has the full size, so its length says more.
    const std::array sizes{found[kHeightSeam].worst.size, found[kColourSeam].worst.size,
                           static_cast<float>(found[kTextureSeam].worst.count)};
    known = seams_.emplace(std::pair(ours->land, theirs->land), sizes).first;
  }
  for (const Fault::Kind kind : {Fault::kHeight, Fault::kColour, Fault::kTexture}) {
    if (known->second.at(kind) > 0) faults.push_back({.kind = kind, .size = known->second.at(kind)});
  }
  check_water(world, *cell, *other, order, faults);
}

FaultRules::Water FaultRules::water_of(const MergedWorld& world, const CellVersion& version) const {
  const CellRecord& record = *version.record;
  if (!record.has_water) return {};
  return {world.water_height_of(record),
          record.water_type != 0 ? order_.plugins[version.plugin].key_of(record.water_type) : world.water_type};
}

bool FaultRules::has_several_waters(const MergedWorld& world, const MergedCell& cell) const {
  return std::any_of(cell.descriptions.begin(), cell.descriptions.end(), [&](const CellVersion& version) {
    return water_of(world, version) != water_of(world, cell.descriptions[0]);
  });
}

void FaultRules::check_water(const MergedWorld& world, const MergedCell& cell, const MergedCell& other,
                             const Arrangement& order, Faults& faults) {
  if (cell.descriptions.empty() || other.descriptions.empty()) return;
  const CellVersion& ours = last_of(cell.descriptions, order);
  const CellVersion& theirs = last_of(other.descriptions, order);
  const Water here = water_of(world, ours);
  const Water there = water_of(world, theirs);
  if (!here.height || !there.height || here == there) return;
  // Rivers have steps by design, but then no plugin ever made the two cells alike.
  const bool was_level = std::any_of(cell.descriptions.begin(), cell.descriptions.end(), [&](const CellVersion& a) {
    return std::any_of(other.descriptions.begin(), other.descriptions.end(), [&](const CellVersion& b) {
      return a.plugin == b.plugin && water_of(world, a) == water_of(world, b);
    });
  });
  if (!was_level) return;
  const std::shared_ptr<const Cell> land = decoded(world, cell.position, winner_of(cell, order));
  const int across = land->land.heights.width() - 1;
  const glm::ivec2 step = other.position - cell.position;
  const float surface = std::max(*here.height, *there.height);
  std::vector<glm::vec3> wet;
  for (int i = 0; i <= across; ++i) {
    const glm::vec3 point = land->point_of(cell.position, (1 - step) * i + step * across);
    if (point.z < surface) wet.emplace_back(point.x, point.y, surface);
  }
  if (wet.empty()) return;
  faults.push_back({.kind = Fault::kWater,
                    .size = std::abs(*here.height - *there.height),
                    .at = wet[wet.size() / 2],
                    .cell = cell.position,
                    .plugins = {ours.plugin, theirs.plugin}});
}

void FaultRules::check_edits(const MergedWorld& world, const MergedCell& cell, const Arrangement& order,
                             Faults& faults) {
  const LandVersion& winner = winner_of(cell, order);
  std::optional<Fault> deletion;
  for (const LandVersion& version : cell.versions) {
    if (version.land == nullptr || &version == &winner) continue;
    Fault fault{.cell = cell.position, .plugins = {version.plugin, winner.plugin}, .home = version.plugin};
    if (winner.land == nullptr) {
      if (deletion && order.is_before(version.plugin, deletion->home)) continue;
      const std::shared_ptr<const Cell> was = decoded(world, cell.position, version);
      fault.kind = Fault::kDeletedLand;
      fault.at = was->point_of(cell.position, glm::ivec2(was->land.heights.width() / 2));
      deletion = fault;
      continue;
    }
    const LandVersion* masters = foundation(cell, version.plugin, false, order);
    if (masters == nullptr || dependencies_.builds_on(winner.plugin, version.plugin)) continue;
    const std::array all{decoded(world, cell.position, *masters), decoded(world, cell.position, version),
                         decoded(world, cell.position, winner)};
    if (std::any_of(all.begin(), all.end(), [](const auto& each) { return !each->damage.empty(); })) continue;
    const Grid<float>& original = all[0]->land.heights;
    for (int y = 0; y < original.height(); ++y) {
      for (int x = 0; x < original.width(); ++x) {
        const float moved = std::abs(all[1]->land.heights(x, y) - original(x, y));
        if (moved <= fault.size || std::abs(all[2]->land.heights(x, y) - original(x, y)) >= 1) continue;
        fault.size = moved;
        fault.at = all[2]->point_of(cell.position, {x, y});
      }
    }
    fault.kind = Fault::kLostEdit;
    fault.subject = version.plugin;
    if (fault.size >= kNoticedStep) faults.push_back(fault);
  }
  if (deletion) faults.push_back(*deletion);
}

void FaultRules::check_object(const MergedWorld& world, std::span<const ReferenceVersion> versions, uint32_t subject,
                              const Arrangement& order, Faults& faults) {
  std::vector<ReferenceVersion> sorted(versions.begin(), versions.end());
  std::sort(sorted.begin(), sorted.end(), [&](ReferenceVersion a, ReferenceVersion b) {
    return std::pair(order.place_of(a.plugin), a.number) < std::pair(order.place_of(b.plugin), b.number);
  });
  const ReferenceVersion reference = sorted.back();
  const MergedCell* cell = world.find(references_.cell(reference));
  const LandVersion* winner = land_of(cell, order);
  if (winner == nullptr || !references_.is_there(reference)) return;
  // Its placer is the last to have moved it: an override that only renames it saw no ground.
  size_t placed = sorted.size() - 1;
  while (placed > 0 && !references_.record(sorted[placed - 1]).is(ReferenceRecord::kDeleted) &&
         glm::all(glm::lessThanEqual(
             glm::abs(references_.position(sorted[placed]) - references_.position(sorted[placed - 1])), glm::vec3(1))))
    --placed;
  const int placer = sorted[placed].plugin;
  const LandVersion* home = foundation(*cell, placer, true, order);
  if (home == nullptr) {
    home = &*std::min_element(cell->versions.begin(), cell->versions.end(),
                              [&](const LandVersion& a, const LandVersion& b) {
                                return std::pair(a.land == nullptr, order.place_of(a.plugin)) <
                                       std::pair(b.land == nullptr, order.place_of(b.plugin));
                              });
  }
  if (home == winner) return;
  const std::shared_ptr<const Cell> was = decoded(world, cell->position, *home);
  const std::shared_ptr<const Cell> is = decoded(world, cell->position, *winner);
  if (!was->damage.empty() || !is->damage.empty()) return;
  const glm::vec3 at = references_.position(reference);
  const float before = at.z - was->height_at(cell->position, glm::vec2(at));
  const float ground = is->height_at(cell->position, glm::vec2(at));
  const float now = at.z - ground;
  const bool floats = before <= kOnTheGround && now - before >= kNoticedStep && now >= kNoticedStep;
  const bool is_buried = before >= -kOnTheGround && before - now >= kNoticedStep && now <= -kNoticedStep;
  if ((!floats && !is_buried) || references_.is_actor(reference) || references_.is_unseen(reference)) return;
  faults.push_back({floats ? Fault::kFloating : Fault::kBuried,
                    subject,
                    std::abs(now - before),
                    at,
                    cell->position,
                    {placer, winner->plugin},
                    home->plugin,
                    ground,
                    dependencies_.builds_on(winner->plugin, placer),
                    reference});
}

std::optional<int> FaultRules::needless_winner(const MergedWorld& world, const MergedCell& cell) {
  const auto [entry, is_new] = needless_.try_emplace(&cell);
  if (!is_new || cell.versions.size() < 3 || cell.land() == nullptr || cell.is_chosen) return entry->second;
  const LandVersion& winner = cell.versions.back();
  const LandVersion* masters = foundation(cell, winner.plugin, false, Arrangement(order_.plugins.size()));
  // A patch that repeats another mod's land does so on purpose.
  if (masters == nullptr || masters == &winner - 1 ||
      (masters != cell.versions.data() && !order_.plugins[masters->plugin].is_official))
    return std::nullopt;
  const auto prints = [&](const LandVersion& version) {
    CellEntry bare;
    bare.land = version.land;
    return fingerprint_cell(order_.plugins[version.plugin], bare, *decoded(world, cell.position, version));
  };
  const std::vector<Fingerprint> ours = prints(winner);
  const std::vector<Fingerprint> theirs = prints(*masters);
  // Editors work the normals out anew whenever they save.
  const auto is_same = [](const Fingerprint& a, const Fingerprint& b) {
    return a.hash == b.hash || a.aspect == "normals";
  };
  if (std::equal(ours.begin(), ours.end(), theirs.begin(), is_same)) entry->second = winner.plugin;
  return entry->second;
}

}  // namespace overland::tes
