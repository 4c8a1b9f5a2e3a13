#include "engine/sources/warcraft/map_review.h"

#include <numeric>
#include <set>

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "engine/kit/shortest_walks.h"
#include "engine/sources/warcraft/belongings.h"
#include "engine/sources/warcraft/reach.h"
#include "engine/sources/warcraft/symmetry.h"
#include "formats/progress_scope.h"
#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

constexpr size_t kListedExpansions = 2;
constexpr size_t kMostSites = 500;  ///< of each kind; a map with more is no melee map
constexpr double kGuardReach = 900;
/// Walks that differ by less than both count as equal.
constexpr double kFairShare = 0.02;
constexpr double kFairUnits = 32;

/// Sorted, with repeats counted: "2 x Ogre Warrior, Troll".
std::string tally(const std::vector<std::string>& names) {
  std::map<std::string, int> counts;
  for (const std::string& name : names) ++counts[name];
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [name, count] : counts) parts.push_back(count > 1 ? fmt::format("{} x {}", count, name) : name);
  return parts.empty() ? "nothing" : joined(parts);
}

std::string place_text(glm::dvec2 at) { return fmt::format("{},{}", std::lround(at.x), std::lround(at.y)); }
Value length_of(const std::optional<Walk>& walk) { return walk ? Value(std::lround(walk->length)) : Value(); }

}  // namespace

/// Sites are numbered through: the starts, the buildings, and then the camps, to which no walk is sought.
class MapReview::Sheet {
 public:
  explicit Sheet(const MapReview& review) : review_(review), objects_(review.objects_), starts_(review.sites_.starts) {
    const std::shared_ptr<const WalkGrid> grid = review.pathing_.around({});
    std::vector<WalkSpot> spots;
    for (const Player& start : starts_) {
      add_site({"start", position_of(start)}, name_of(start), {});
      spots.push_back(spot_of(start, *grid));
    }
    for (const PlacedObject* building :
         std::span(review.sites_.buildings).first(std::min(review.sites_.buildings.size(), kMostSites))) {
      const ObjectType& type = objects_.type_of(*building);
      add_site(
          {type.is_gold_mine() ? "mine" : "shop", building->position}, type.name,
          type.is_gold_mine() ? Record{{"gold", objects_.placement_of(*building).gold}} : Record{{"kind", type.name}});
      spots.push_back(review.pathing_.spot_of(*building));
    }
    for (const Camp& camp : std::span(review.sites_.camps).first(std::min(review.sites_.camps.size(), kMostSites)))
      add_camp(camp);
    const WalkSpace space(*grid, grid->cell);
    for (size_t i = 0; i < starts_.size(); ++i) {
      const ProgressScope step(i, starts_.size());
      ProgressScope::report(0);
      walks_.push_back(shortest_walks(space, spots[i], spots));
    }
  }

  [[nodiscard]] ReportTable walks() const {
    ReportTable table{"Walks"};
    for (size_t start = 0; start < starts_.size(); ++start) {
      for (const auto& [role, site] : goals_of(start)) {
        const std::optional<Walk>& walk = walks_[start][site];
        table.rows.push_back({{{"from", names_[start]},
                               {"to", role},
                               {"name", names_[site]},
                               {"walk", length_of(walk)},
                               {"gold", Value(facts_[site])["gold"]},
                               {"x", std::lround(sites_[site].at.x)},
                               {"y", std::lround(sites_[site].at.y)}},
                              sites_[site].at,
                              walk ? walk->points : std::vector<glm::dvec2>()});
      }
    }
    return table;
  }

  [[nodiscard]] ReportTable camps() const {
    ReportTable table{"Camps"};
    for (size_t site = 0; site < sites_.size(); ++site) {
      if (sites_[site].kind != "camp") continue;
      const glm::dvec2 at = sites_[site].at;
      Record cells = facts_[site];
      cells.insert(cells.end(), {{"guards", guarded_from(at)}, {"x", std::lround(at.x)}, {"y", std::lround(at.y)}});
      table.rows.push_back({cells, at});
    }
    std::stable_sort(table.rows.begin(), table.rows.end(), [](const ReportRow& a, const ReportRow& b) {
      return *a.cells[0].value.get_if<int64_t>() < *b.cells[0].value.get_if<int64_t>();
    });
    return table;
  }

  /// Each start is compared with the earlier one that it mirrors best.
  [[nodiscard]] std::array<ReportTable, 2> sides() const {
    std::array<ReportTable, 2> tables{{{"Mirrored sides"}, {"Differences between mirrored sides"}}};
    glm::dvec2 centre(0);
    for (const Player& start : starts_) centre += position_of(start) / static_cast<double>(starts_.size());
    std::set<std::pair<int, int>> compared;
    for (size_t other = 1; other < starts_.size(); ++other) {
      std::optional<Symmetry> symmetry;
      size_t one = 0;
      for (size_t earlier = 0; earlier < other; ++earlier) {
        const std::optional<Symmetry> found = find_symmetry(sites_[earlier].at, sites_[other].at, centre, sites_);
        if (!found || (symmetry && found->fit <= symmetry->fit)) continue;
        symmetry = found;
        one = earlier;
      }
      const bool is_turn =
          symmetry && symmetry->matrix[0][0] * symmetry->matrix[1][1] > symmetry->matrix[0][1] * symmetry->matrix[1][0];
      tables[0].rows.push_back({{{"start", names_[other]},
                                 {"mirrors", symmetry ? names_[one] : "no earlier start"},
                                 {"by", !symmetry ? Value() : Value(is_turn ? "a turn" : "a reflection")}},
                                sites_[other].at});
      if (!symmetry) continue;
      compare_sites(*symmetry, compared, tables[1].rows);
      compare_walks(one, other, *symmetry, tables[1].rows);
    }
    return tables;
  }

 private:
  void add_site(Landmark site, std::string name, Record facts) {
    sites_.push_back(std::move(site));
    names_.push_back(std::move(name));
    facts_.push_back(std::move(facts));
  }

  void add_camp(const Camp& camp) {
    std::vector<std::string> creeps;
    std::vector<std::string> drops;
    for (const PlacedObject* creep : camp.creeps) {
      creeps.push_back(objects_.type_of(*creep).name);
      for (const std::string& drop : drop_words(objects_.placement_of(*creep), review_.map_.info))
        drops.push_back(drop);
    }
    const bool is_scripted = objects_.placement_of(*camp.creeps[0]).is_from_script;
    add_site({"camp", camp.centre}, "Camp",
             {{"level", camp.level}, {"creeps", tally(creeps)}, {"drops", is_scripted ? "not known" : tally(drops)}});
  }

  [[nodiscard]] Value guarded_from(glm::dvec2 camp) const {
    Value name;
    double nearest = kGuardReach;
    for (size_t site = starts_.size(); site < sites_.size() && sites_[site].kind != "camp"; ++site) {
      if (glm::distance(sites_[site].at, camp) >= nearest) continue;
      nearest = glm::distance(sites_[site].at, camp);
      name = names_[site];
    }
    return name;
  }

  /// Its mine, the nearest that are no start's, the nearest shop of each kind, and the other starts.
  [[nodiscard]] std::vector<std::pair<const char*, size_t>> goals_of(size_t start) const {
    std::vector<std::pair<const char*, size_t>> goals;
    std::set<size_t> taken;
    for (size_t each = 0; each < starts_.size(); ++each) {
      const std::vector<size_t> near = nearest_first(each);
      const auto mine =
          std::find_if(near.begin(), near.end(), [&](size_t site) { return sites_[site].kind == "mine"; });
      if (mine != near.end()) taken.insert(*mine);
      if (mine != near.end() && each == start) goals.emplace_back("mine", *mine);
    }
    std::map<std::string, size_t> listed;
    for (const std::string_view role : {"expansion", "shop", "enemy"}) {
      for (const size_t site : nearest_first(start)) {
        const std::string& kind = sites_[site].kind;
        if (site == start || taken.contains(site) ||
            role != (kind == "mine"    ? "expansion"
                     : kind == "start" ? "enemy"
                                       : "shop"))
          continue;
        if (role == "enemy" ||
            listed[kind == "mine" ? kind : names_[site]]++ < (kind == "mine" ? kListedExpansions : 1))
          goals.emplace_back(role.data(), site);
      }
    }
    return goals;
  }

  /// By the walk; those that have none come last, by the straight line.
  [[nodiscard]] std::vector<size_t> nearest_first(size_t start) const {
    const auto key = [&](size_t site) {
      const std::optional<Walk>& walk = walks_[start][site];
      return std::pair(!walk, walk ? walk->length : glm::distance(sites_[site].at, sites_[start].at));
    };
    std::vector<size_t> order(walks_[start].size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) { return key(a) < key(b); });
    return order;
  }

  [[nodiscard]] ReportRow difference(const std::string& what, size_t site, const Value& here, glm::dvec2 twin,
                                     const Value& there) const {
    return {{{"what", what},
             {"at", place_text(sites_[site].at)},
             {"here", here},
             {"mirrored", place_text(twin)},
             {"there", there}},
            sites_[site].at};
  }

  void compare_sites(const Symmetry& symmetry, std::set<std::pair<int, int>>& compared,
                     std::vector<ReportRow>& rows) const {
    for (int site = static_cast<int>(starts_.size()); site < std::ssize(sites_); ++site) {
      const int twin = twin_of(sites_[site], sites_, symmetry);
      if (!compared.insert(std::minmax(site, twin)).second) continue;
      if (twin < 0) rows.push_back(difference(names_[site], site, "present", symmetry.of(sites_[site].at), "missing"));
      for (size_t i = 0; twin >= 0 && i < facts_[site].size(); ++i) {
        const Field& own = facts_[site][i];
        if (own.value.to_text() != facts_[twin][i].value.to_text())
          rows.push_back(
              difference(names_[site] + ": " + own.name, site, own.value, sites_[twin].at, facts_[twin][i].value));
      }
    }
  }

  void compare_walks(size_t one, size_t other, const Symmetry& symmetry, std::vector<ReportRow>& rows) const {
    for (const auto& [role, site] : goals_of(one)) {
      const int twin = twin_of(sites_[site], sites_, symmetry);
      if (twin < 0) continue;
      const std::optional<Walk>& own = walks_[one][site];
      const std::optional<Walk>& mirrored = walks_[other][twin];
      if (own && mirrored ? std::abs(own->length - mirrored->length) <=
                                std::max(kFairShare * std::max(own->length, mirrored->length), kFairUnits)
                          : !own && !mirrored)
        continue;
      rows.push_back(
          difference(fmt::format("Walk to {} ({}): {} against {}", role, names_[site], names_[one], names_[other]),
                     site, length_of(own), sites_[twin].at, length_of(mirrored)));
      if (own) rows.back().way = own->points;
    }
  }

  const MapReview& review_;
  const MapObjects& objects_;
  const std::vector<Player>& starts_;
  // By site.
  std::vector<Landmark> sites_;
  std::vector<std::string> names_;
  std::vector<Record> facts_;                            ///< that its twin should share
  std::vector<std::vector<std::optional<Walk>>> walks_;  ///< by start, and then by site
};

std::vector<ReportTable> MapReview::tables() const {
  const TextEncoding encoding(map_.code_page);
  const Sheet sheet(*this);
  const auto [sides, differences] = sheet.sides();
  return {sheet.walks(), sheet.camps(), sides, differences};
}

Topic MapReview::topic_of(const PlacedObject& object) const {
  if (object.kind > MapObjects::kUnit) return {6, "Regions and cameras"};
  const ObjectType& type = objects_.type_of(object);
  const Placement& placed = objects_.placement_of(object);
  if (object.kind == MapObjects::kUnit)
    return type.is_gold_mine()           ? Topic{0, "Gold"}
           : objects_.is_hostile(placed) ? Topic{1, "Camps and drops"}
                                         : Topic{2, "Starts, shops and other units"};
  if (placed.belongings) return {1, "Camps and drops"};
  return objects_.recipe_of(object).type->is_tree() ? Topic{3, "Trees", "tree"}
         : type.is_destructable                     ? Topic{4, "Blockers and other destructables", "destructable"}
                                                    : Topic{5, "Doodads", "doodad"};
}

}  // namespace overland::warcraft
