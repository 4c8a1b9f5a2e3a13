#include "engine/sources/tes/conflicts/conflict_report.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "formats/progress_scope.h"

namespace overland::tes {
namespace {

constexpr std::array<const char*, Fault::kKinds> kFaultNames{"height_seam",     "color_seam",   "texture_seam",
                                                             "water_seam",      "lost_edit",    "deleted_land",
                                                             "floating_object", "buried_object"};

std::string cell_words(glm::ivec2 cell) { return fmt::format("cell {},{}", cell.x, cell.y); }

}  // namespace

ConflictReport::ConflictReport(const LoadOrder& order, const MergedLand& land, const MergedReferences& references,
                               Findings& findings)
    : order_(order),
      land_(land),
      references_(references),
      findings_(findings),
      judge_(order, land, references),
      planner_(order, judge_),
      plan_(planner_.plan()) {
  for (const char* name : std::span(kFaultNames).subspan(Fault::kWater)) findings.look_for({name});
}

void ConflictReport::add(const MergedWorld& world, CellFinding found) {
  const std::optional<Seam> seam = found.finding.seam;
  if (!seam) return findings_.add(std::move(found.finding));
  const Fault fault{.kind = static_cast<Fault::Kind>(found.kind), .size = static_cast<float>(found.finding.severity)};
  add_with_cure(std::move(found.finding), *world.land_owner,
                judge_.find_border(*world.land_owner, seam->patches[0], seam->patches[1] - seam->patches[0]), fault);
}

void ConflictReport::add_with_cure(Finding finding, const MergedWorld& owner, std::optional<size_t> site,
                                   const Fault& fault) {
  if (!findings_.wants(finding)) return;
  const std::optional<Cure> cure = site ? planner_.cure_for(*site, fault) : std::nullopt;
  if (finding.seam) finding.seam->cure = cure;
  if (finding.conflict) finding.conflict->cure = cure;
  finding.is_planned = site && planner_.mends(*site, fault);
  if (!finding.is_base_game) ++(finding.is_planned ? plan_.mended : plan_.left);
  for (const glm::ivec2 position : finding.seam ? finding.seam->patches : std::array{fault.cell, fault.cell}) {
    const MergedCell* cell = fault.kind != Fault::kWater ? owner.find(position) : nullptr;
    if (const std::optional<int> plugin = cell != nullptr ? judge_.rules().needless_winner(owner, *cell) : std::nullopt)
      finding.needless = fmt::format("the LAND of {} in {} only repeats its master's, and can be removed",
                                     cell_words(position), order_.plugins[*plugin].name);
  }
  findings_.add(std::move(finding));
}

Finding ConflictReport::describe(const Site& site, const Fault& fault) const {
  constexpr double kCellView = 2400;
  constexpr double kObjectView = 500;
  const Plugin& first = order_.plugins[fault.plugins[0]];
  const Plugin& second = order_.plugins[fault.plugins[1]];
  const std::string where = cell_words(fault.cell);
  Finding finding{.kind = kFaultNames.at(fault.kind),
                  .at = fault.at,
                  .message = {},
                  .radius = fault.is_of_object() ? kObjectView + 1.5 * fault.size : kCellView,
                  .severity = fault.size,
                  .is_base_game = first.is_official && second.is_official,
                  .is_seen = fault.is_seen};
  Value::List cells{Value(Value::List{fault.cell.x, fault.cell.y})};
  if (fault.kind != Fault::kDeletedLand) finding.details.push_back({"size", fault.size});
  if (fault.kind == Fault::kWater) {
    const glm::ivec2 other = site.cell + site.step;
    cells.emplace_back(Value::List{other.x, other.y});
    finding.seam = {{site.cell, other}, {first.name, second.name}};
    finding.message = fmt::format("the water of {} ({}) and {} ({}) differs {}", where, first.name, cell_words(other),
                                  second.name, fault.size > 0 ? fmt::format("by {:g} units", fault.size) : "in type");
  } else {
    finding.conflict = {fault.cell,
                        {first.name, second.name},
                        fault.is_of_object() ? std::optional<double>(fault.ground) : std::nullopt,
                        fmt::format("{} at {},{}", order_.plugins[fault.home].name, fault.cell.x, fault.cell.y)};
  }
  if (fault.kind == Fault::kLostEdit)
    finding.message = fmt::format("{} moved the land of {} by up to {:g} units, and {} puts it back", first.name, where,
                                  fault.size, second.name);
  if (fault.kind == Fault::kDeletedLand)
    finding.message = fmt::format("{} deletes the land of {} ({})", second.name, where, first.name);
  if (fault.is_of_object()) {
    const std::string key = describe_key(order_.owner_names, references_.key(fault.reference));
    const bool floats = fault.kind == Fault::kFloating;
    finding.details.insert(finding.details.end(), {{"reference", key}, {"seen", fault.is_seen}});
    finding.message = fmt::format("{} ({}), placed by {}, {} {:.0f} units {} the land of {} ({})",
                                  references_.base_name(fault.reference), key, first.name, floats ? "floats" : "lies",
                                  std::abs(fault.at.z - fault.ground), floats ? "above" : "under", where, second.name);
  }
  finding.details.insert(finding.details.end(), {{"cells", cells}, {"plugins", Value::List{first.name, second.name}}});
  return finding;
}

void ConflictReport::finish(std::span<const MergedWorld* const> worlds) {
  const Arrangement listed(order_.plugins.size());
  for (size_t number = 0; number < judge_.sites().size(); ++number) {
    const Site& site = judge_.sites()[number];
    const auto shown = std::find_if(worlds.begin(), worlds.end(),
                                    [&](const MergedWorld* world) { return world->land_owner == site.world; });
    if (shown == worlds.end()) continue;
    ProgressScope::report(1);
    for (const Fault& fault : judge_.faults(number, listed)) {
      if (fault.kind < Fault::kWater) continue;  // `check_cell` finds those, on every border
      const MergedWorld* world = *shown;
      if (fault.is_of_object()) {  // a worldspace that borrows land has objects of its own
        const auto own = std::find_if(land_.worlds().begin(), land_.worlds().end(), [&](const MergedWorld* each) {
          return each->key == references_.world(fault.reference);
        });
        if (own == land_.worlds().end() || (*own != world && !findings_.scope().every_part)) continue;
        world = *own;
      }
      Finding finding = describe(site, fault);
      finding.part = world->name;
      add_with_cure(std::move(finding), *site.world, number, fault);
    }
  }
  findings_.set_plan(plan_);
}

}  // namespace overland::tes
