#include "engine/tools/diff/change_list.h"

#include <cmath>
#include <map>
#include <set>

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "formats/text/text.h"

namespace overland {
namespace {

constexpr size_t kMostListedSingly = 6;
constexpr std::array kAreaNames{"South-west", "South",      "South-east", "West",      "Middle",
                                "East",       "North-west", "North",      "North-east"};

int area_of(const World& world, glm::dvec2 at) {
  const Rect whole = world.focus.value_or(world.layout.extent());
  const glm::ivec2 third = glm::clamp(3.0 * (at - whole.min) / whole.size(), 0.0, 2.5);
  return third.x + 3 * third.y;
}

Rect grown_by(const std::optional<Rect>& area, const Rect& more) {
  return area ? Rect{glm::min(area->min, more.min), glm::max(area->max, more.max)} : more;
}

ChangeLine single_line(const World& world, const ObjectChange& change) {
  std::vector<std::string> words = change.aspects;
  if (change.status == ObjectChange::Status::kMoved) {
    words.push_back(
        fmt::format("moved by {:.0f}", std::ceil(glm::distance(glm::dvec2(change.from), glm::dvec2(change.at)))));
  } else if (words.empty()) {
    words.emplace_back(change.status_name());
  }
  return {fmt::format("{}: {} ({}) at {},{}: {}", kAreaNames.at(area_of(world, change.at)), change.name, change.id,
                      std::llround(change.at.x), std::llround(change.at.y), joined(words, "; ")),
          {change.at, change.at}};
}

std::vector<ChangeLine> summed_lines(const World& world, const std::vector<const ObjectChange*>& changes) {
  std::map<int, std::pair<std::optional<Rect>, std::array<size_t, 4>>> areas;
  for (const ObjectChange* change : changes) {
    auto& [bounds, counts] = areas[area_of(world, change->at)];
    bounds = grown_by(bounds, {change->at, change->at});
    ++counts.at(static_cast<size_t>(change->status));
  }
  std::vector<ChangeLine> lines;
  for (const auto& [area, sums] : areas) {
    std::vector<std::string> words;
    for (size_t status = 0; status < sums.second.size(); ++status) {
      if (const size_t count = sums.second.at(status); count > 0)
        words.push_back((words.empty() ? counted(count, changes[0]->topic.noun) : grouped(count)) + " " +
                        ObjectChange::kStatusNames.at(status));
    }
    lines.push_back({fmt::format("{}: {}", kAreaNames.at(area), joined(words)), sums.first.value_or(Rect())});
  }
  return lines;
}

std::vector<ChangeLine> ground_lines(const World& world, std::span<const Difference> ground) {
  struct Sum {
    std::optional<Rect> bounds;
    std::set<std::string> aspects;
    size_t patches = 0;
    double largest = 0;
  };
  std::vector<ChangeLine> lines;
  std::map<int, Sum> areas;
  for (const Difference& patch : ground) {
    if (ground.size() <= kMostListedSingly) {
      lines.push_back({patch.describe(), patch.area});
      continue;
    }
    Sum& sum = areas[area_of(world, patch.area.centre())];
    sum.bounds = grown_by(sum.bounds, patch.area);
    sum.aspects.insert(patch.aspects.begin(), patch.aspects.end());
    if (patch.status != Difference::Status::kChanged) sum.aspects.insert(std::string("ground ") + patch.status_name());
    sum.largest = std::max(sum.largest, std::abs(patch.largest_change));
    ++sum.patches;
  }
  for (const auto& [area, sum] : areas) {
    lines.push_back({fmt::format("{}: {} in {}{}", kAreaNames.at(area),
                                 joined({sum.aspects.begin(), sum.aspects.end()}), counted(sum.patches, "spot"),
                                 sum.largest > 0 ? fmt::format("; heights by up to {:.4g}", sum.largest) : ""),
                     sum.bounds.value_or(Rect())});
  }
  return lines;
}

}  // namespace

std::vector<ChangeSection> change_list(const World& world, std::span<const Difference> ground,
                                       std::span<const ObjectChange> objects) {
  std::map<int, std::vector<const ObjectChange*>> by_topic;
  for (const ObjectChange& change : objects) by_topic[change.topic.rank].push_back(&change);
  std::vector<ChangeSection> sections;
  for (const auto& [rank, changes] : by_topic) {
    ChangeSection& section = sections.emplace_back(ChangeSection{changes[0]->topic.title});
    if (!changes[0]->topic.noun.empty() && changes.size() > kMostListedSingly) {
      section.lines = summed_lines(world, changes);
      continue;
    }
    for (const ObjectChange* change : changes) section.lines.push_back(single_line(world, *change));
  }
  if (!ground.empty()) sections.push_back({"Ground", ground_lines(world, ground)});
  return sections;
}

}  // namespace overland
