#include "engine/sources/fable/level_check.h"

#include <fmt/core.h>

#include "engine/kit/spikes.h"
#include "formats/progress_scope.h"

namespace overland::fable {
namespace {

constexpr float kSeamMetres = 0.001F;
constexpr double kViewRadius = 10;

class LevelChecker {
 public:
  LevelChecker(const Atlas& atlas, const LevelMap& map, const LevelStore& store, Findings& findings, int number)
      : atlas_(atlas),
        map_(map),
        store_(store),
        findings_(findings),
        number_(number),
        entry_(atlas.levels[number]),
        level_(store.level(number)) {}

  void check() {
    const std::shared_ptr<const Navigation> navigation = store_.navigation(number_);
    for (const std::string& damage : {level_->damage, navigation->damage}) {
      if (damage.empty()) continue;
      report("damaged_level", entry_.extent() / 2, damage, 0);
      findings_.note_unread(damage);
    }
    if (level_->ground.points.empty()) return;
    check_themes();
    check_spikes();
    for (const NavSection& section : navigation->sections) check_links(section);
    const CellRect cells = map_.cells_of(number_);
    for (const int other : map_.levels_in({{cells.max.x, cells.min.y}, {cells.max.x + 1, cells.max.y}}))
      check_seam(other);
    for (const int other : map_.levels_in({{cells.min.x, cells.max.y}, {cells.max.x, cells.max.y + 1}}))
      check_seam(other);
  }

 private:
  void report(const char* kind, glm::vec2 local, std::string message, double severity, Record details = {}) {
    local = glm::clamp(local, glm::vec2(0), glm::vec2(entry_.extent()));
    const Grid<HeightPoint>& points = level_->ground.points;
    const float height = points.empty() ? 0 : points(static_cast<int>(local.x), static_cast<int>(local.y)).height;
    details.push_back({"level", entry_.name});
    findings_.add({kind,
                   {glm::dvec2(entry_.position) + glm::dvec2(local), height},
                   std::move(message),
                   kViewRadius,
                   severity,
                   std::move(details)});
  }

  void check_spikes() {
    constexpr float kLeastMetres = 2;
    const Grid<HeightPoint>& points = level_->ground.points;
    Grid<float> heights(points.width(), points.height());
    std::transform(points.values().begin(), points.values().end(), heights.values().begin(),
                   [](const HeightPoint& point) { return point.height; });
    find_spikes(heights, kLeastMetres, [&](glm::ivec2 at, float excess) {
      report("spike", at, fmt::format("{}: point {},{} {}", entry_.name, at.x, at.y, spike_wording(excess)),
             std::abs(excess));
    });
  }

  void check_themes() {
    const Ground& ground = level_->ground;
    int count = 0;
    int strongest = 0;
    glm::ivec2 worst(0);
    for (int i = 0; i < std::ssize(ground.points.values()); ++i) {
      const Blend& blend = ground.points.values()[i].themes;
      int nameless = 0;
      for (size_t k = 0; k < 3; ++k) nameless += ground.themes[blend.slots[k]].has_name ? 0 : blend.strengths[k];
      count += nameless > 0 ? 1 : 0;
      if (nameless > strongest) worst = {i % ground.points.width(), i / ground.points.width()};
      strongest = std::max(strongest, nameless);
    }
    if (count == 0) return;
    report("nameless_theme", worst,
           fmt::format("{}: {} points give weight to a theme without a name, up to {} of 255", entry_.name, count,
                       strongest),
           strongest, {{"points", count}});
  }

  void check_links(const NavSection& section) {
    for (const NavNode& node : section.nodes) {
      for (const uint32_t id : node.neighbours) {
        const NavNode* other = section.find(id);
        const bool dangles = other == nullptr || !other->is_leaf;
        if (!dangles &&
            std::find(other->neighbours.begin(), other->neighbours.end(), node.id) != other->neighbours.end())
          continue;
        report(dangles ? "dangling_link" : "one_way_link", {node.x, node.y},
               fmt::format("{}, section {}: node {} links to {}, which {}", entry_.name, section.name, node.id, id,
                           dangles ? "is no leaf there" : "does not link back"),
               0, {{"section", section.name}, {"node", node.id}, {"neighbour", id}});
      }
    }
  }

  void check_seam(int number) {
    const std::shared_ptr<const Level> other = store_.level(number);
    if (other->ground.points.empty()) return;
    const CellRect ours = map_.cells_of(number_);
    const CellRect theirs = map_.cells_of(number);
    const CellRect shared{glm::max(ours.min, theirs.min), glm::min(ours.max, theirs.max)};
    int count = 0;
    float widest = 0;
    glm::ivec2 worst(0);
    for (int y = shared.min.y; y <= shared.max.y; ++y) {
      for (int x = shared.min.x; x <= shared.max.x; ++x) {
        if (glm::ivec2(x, y) == ours.max || glm::ivec2(x, y) == theirs.max) continue;  // a far corner is no real sample
        const float gap = std::abs(level_->ground.points(x - ours.min.x, y - ours.min.y).height -
                                   other->ground.points(x - theirs.min.x, y - theirs.min.y).height);
        count += gap > kSeamMetres ? 1 : 0;
        if (gap > widest) worst = glm::ivec2(x, y) - ours.min;
        widest = std::max(widest, gap);
      }
    }
    if (count == 0) return;
    const std::string& name = atlas_.levels[number].name;
    report("height_seam", worst,
           fmt::format("{} and {} differ by up to {:.3f} m at {} points", entry_.name, name, widest, count), widest,
           {{"size", widest}, {"points", count}, {"other_level", name}});
  }

  const Atlas& atlas_;
  const LevelMap& map_;
  const LevelStore& store_;
  Findings& findings_;
  int number_;
  const LevelEntry& entry_;
  std::shared_ptr<const Level> level_;
};

}  // namespace

void check_levels(const Atlas& atlas, const LevelMap& map, const LevelStore& store, Findings& findings) {
  findings.look_for({"height_seam", "spike", "dangling_link", "one_way_link", "nameless_theme", "damaged_level"});
  for (const std::string& fault : atlas.warnings) findings.note_unread(fault);
  for (int number = 0; number < std::ssize(atlas.levels); ++number) {
    LevelChecker(atlas, map, store, findings, number).check();
    ProgressScope::report(static_cast<double>(number + 1) / static_cast<double>(atlas.levels.size()));
  }
}

}  // namespace overland::fable
