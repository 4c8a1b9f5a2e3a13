#include "engine/sources/warcraft/reach.h"

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "engine/kit/narrow_gaps.h"
#include "engine/kit/shortest_walks.h"
#include "engine/terrain/queries.h"
#include "formats/text/text.h"
#include "formats/warcraft/pathing.h"

namespace overland::warcraft {
namespace {

using Without = MapPathing::Without;

constexpr Rgba kReachedByAll{80, 200, 255, 130};
constexpr Rgba kReachedBySome{255, 200, 40, 150};
constexpr Rgba kReachedByCutting{190, 90, 255, 190};
constexpr Rgba kReachedByNone{230, 50, 40, 170};
constexpr Rgba kNotWalkable{0, 0, 0, 110};
constexpr double kSiteViewRadius = 900;

/// What each start reaches with some things out of the way.
class StartsReach {
 public:
  StartsReach(const MapSites& sites, const MapPathing& pathing, Without without)
      : grid_(pathing.walk_grid(without)), space_(grid_, grid_.cell) {
    for (const Player& start : sites.starts)
      reaches_.push_back(space_.reach_from(spots_.emplace_back(spot_of(start, grid_))));
  }
  StartsReach(const StartsReach&) = delete;
  StartsReach& operator=(const StartsReach&) = delete;
  ~StartsReach() = default;

  [[nodiscard]] const WalkGrid& grid() const { return grid_; }
  /// How many starts reach it.
  [[nodiscard]] size_t visitors(const WalkSpot& spot) const {
    return std::count_if(reaches_.begin(), reaches_.end(),
                         [&](const auto& reach) { return space_.reaches(reach, spot); });
  }
  /// By start: how many reach it, itself included.
  [[nodiscard]] std::vector<size_t> group_sizes() const {
    std::vector<size_t> sizes(spots_.size());
    std::transform(spots_.begin(), spots_.end(), sizes.begin(), [&](const WalkSpot& spot) { return visitors(spot); });
    return sizes;
  }
  [[nodiscard]] Grid<uint8_t> visitors_by_cell() const {
    Grid<uint8_t> counts(grid_.floors[0].width(), grid_.floors[0].height());
    for (const WalkSpace::Reach& reach : reaches_) {
      const Grid<uint8_t> cells = space_.cells_of(reach);
      std::transform(cells.values().begin(), cells.values().end(), counts.values().begin(), counts.values().begin(),
                     std::plus<>());
    }
    return counts;
  }

 private:
  WalkGrid grid_;
  WalkSpace space_;
  std::vector<WalkSpot> spots_;
  std::vector<WalkSpace::Reach> reaches_;
};

class ReachChecker {
 public:
  ReachChecker(const MapSites& sites, const MapObjects& objects, const MapPathing& pathing, const Source& source,
               Findings& findings)
      : sites_(sites),
        objects_(objects),
        pathing_(pathing),
        source_(source),
        findings_(findings),
        cut_(sites, pathing, Without::kWhatCanBeCut),
        bare_(sites, pathing, Without::kObjects),
        dry_(sites, pathing, Without::kWater) {}

  /// Islands are meant if each has as many starts as any other.
  void check_starts() {
    const std::vector<size_t> groups = cut_.group_sizes();
    const std::vector<size_t> on_bare_ground = bare_.group_sizes();
    const std::vector<size_t> without_water = dry_.group_sizes();
    const auto [smallest, largest] = std::minmax_element(groups.begin(), groups.end());
    for (size_t i = 0; i < groups.size(); ++i) {
      const bool is_walled_in = on_bare_ground[i] > groups[i];
      const bool is_island =
          !is_walled_in && (without_water[i] > groups[i] || groups.size() > 2) && *smallest == *largest;
      if (groups[i] == groups.size() || is_island || (groups[i] == *largest && *smallest < *largest)) continue;
      report("unreachable_start", position_of(sites_.starts[i]),
             fmt::format("{}'s start cannot be reached from {}: {}", name_of(sites_.starts[i]),
                         groups[i] > 1 ? "all the others" : "any other", cause(is_walled_in)),
             {{"player", sites_.starts[i].number + 1}});
    }
  }

  /// One on high ground is meant for those who fly if it has a like, or lies in the middle.
  void check_buildings() {
    glm::dvec2 middle(0);
    for (const Player& start : sites_.starts) middle += position_of(start) / static_cast<double>(sites_.starts.size());
    std::vector<const PlacedObject*> cut_off = sites_.buildings;
    std::erase_if(cut_off, [&](const PlacedObject* each) { return cut_.visitors(pathing_.spot_of(*each)) > 0; });
    for (const PlacedObject* building : cut_off) {
      const WalkSpot spot = pathing_.spot_of(*building);
      const ObjectType& type = objects_.type_of(*building);
      const auto is_its_like = [&](const PlacedObject* other) {
        return other != building && objects_.type_of(*other).base == type.base;
      };
      const bool is_walled_in = bare_.visitors(spot) > 0;
      const bool is_meant = dry_.visitors(spot) > 0 || std::any_of(cut_off.begin(), cut_off.end(), is_its_like) ||
                            (sites_.starts.size() > 1 && glm::distance(spot.area.centre(), middle) < kSiteViewRadius);
      if (type.is_amenity() || (!is_walled_in && is_meant)) continue;
      report(type.is_gold_mine() ? "unreachable_mine" : "unreachable_shop", building->position,
             fmt::format("{} cannot be reached from any start: {}", type.name, cause(is_walled_in)),
             {{"id", to_utf8(type.id)}});
    }
  }

  void check_gaps() {
    constexpr double kLargeUnit = 3 * kPathingCellUnits;
    constexpr double kLeastDetour = 3000;
    constexpr size_t kMostSearchedCells = 4'000'000;  // more than the editor's largest map has
    if (pathing_.flags().values().size() > kMostSearchedCells) return;
    const StartsReach as_it_is(sites_, pathing_, Without::kNothing);
    for (const NarrowGap& gap : find_narrow_gaps(as_it_is.grid(), kLargeUnit, kLeastDetour)) {
      if (as_it_is.visitors(WalkSpot::at(gap.at)) == 0) continue;
      report("narrow_gap", gap.at,
             fmt::format("a gap of {:.0f} units lets only small units through; larger ones {}", gap.width,
                         gap.detour < HUGE_VAL ? fmt::format("walk {:.0f} round", gap.detour) : "have no way"),
             {{"width", gap.width}, {"detour", gap.detour < HUGE_VAL ? Value(std::round(gap.detour)) : Value()}});
    }
  }

 private:
  static const char* cause(bool is_walled_in) {
    return is_walled_in ? "doodads, blockers or buildings close every way" : "no ramp or ford leads there";
  }

  void report(const char* kind, glm::dvec2 at, const std::string& message, Record details) {
    findings_.add({kind, {at, height_at(source_, at).value_or(0)}, message, kSiteViewRadius, 1, std::move(details)});
  }

  const MapSites& sites_;
  const MapObjects& objects_;
  const MapPathing& pathing_;
  const Source& source_;
  Findings& findings_;
  StartsReach cut_;
  StartsReach bare_;
  StartsReach dry_;
};

}  // namespace

WalkSpot spot_of(const Player& start, const WalkGrid& grid) {
  constexpr double kHalfTownHall = 256;
  const glm::dvec2 at = position_of(start);
  const glm::ivec2 cell = (at - grid.origin) / grid.cell;
  return grid.floors.at(0).clamped(cell.x, cell.y) != 0 ? WalkSpot::at(at)
                                                        : WalkSpot{{at - kHalfTownHall, at + kHalfTownHall}};
}

Overlay reach_overlay() {
  return {"reach",
          "What the starts can walk to",
          {{kReachedByAll, "all of them"},
           {kReachedBySome, "only some"},
           {kReachedByCutting, "after cutting trees or gates"},
           {kReachedByNone, "open, but cut off"},
           {kNotWalkable, "blocked"}}};
}

Grid<Rgba> paint_reach(const MapSites& sites, const MapPathing& pathing) {
  const Grid<uint8_t> now = StartsReach(sites, pathing, Without::kNothing).visitors_by_cell();
  const Grid<uint8_t> later = StartsReach(sites, pathing, Without::kWhatCanBeCut).visitors_by_cell();
  Grid<Rgba> colours(now.width(), now.height());
  for (size_t i = 0; i < colours.values().size(); ++i) {
    colours.values()[i] = (pathing.flags().values()[i] & kNoWalking) != 0 ? kNotWalkable
                          : now.values()[i] == sites.starts.size()        ? kReachedByAll
                          : now.values()[i] > 0                           ? kReachedBySome
                          : later.values()[i] > 0                         ? kReachedByCutting
                                                                          : kReachedByNone;
  }
  return colours;
}

void check_reach(const MapSites& sites, const MapObjects& objects, const MapPathing& pathing, const Source& source,
                 Findings& findings) {
  findings.look_for({"unreachable_start", "unreachable_mine", "unreachable_shop", "narrow_gap"});
  ReachChecker checker(sites, objects, pathing, source, findings);
  checker.check_starts();
  checker.check_buildings();
  if (sites.starts.size() > 1) checker.check_gaps();
}

}  // namespace overland::warcraft
