#include "engine/tools/diff/object_diff.h"

#include <cmath>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "engine/support/digest.h"
#include "engine/tools/inspect/object_list.h"
#include "formats/text/text.h"

namespace overland {
namespace {

using Status = ObjectChange::Status;

/// An object, with hashes of what it is matched by.
struct Entry {
  PlacedObject object;
  uint64_t type;
  uint64_t place;
  uint64_t rest;
  int64_t serial;
};

double tenths_of_angle(const PlacedObject& object) { return std::fmod(std::round(object.angle * 10.0), 3600); }

std::vector<PlacedObject> objects_in(const ObjectSet& objects, std::span<const Rect> areas) {
  std::vector<PlacedObject> found;
  for (const Rect& area : areas) {
    for (const PlacedObject& object : objects.objects_in(area, 0)) {
      if (object.position.x != area.max.x && object.position.y != area.max.y) found.push_back(object);
    }
  }
  return found;
}

std::vector<Entry> entries_of(const ObjectSet& objects, std::span<const Rect> areas) {
  std::vector<Entry> entries;
  for (const PlacedObject& object : objects_in(objects, areas)) {
    ObjectFacts facts = objects.describe(object);
    if (facts.type != 0) facts.id = facts.name = {};
    entries.push_back({object, Digest().add(objects.kinds().at(object.kind)).add(facts.id).add(facts.type).value(),
                       Digest().add(std::llround(object.position.x * 8), std::llround(object.position.y * 8)).value(),
                       Digest()
                           .add(facts.name)
                           .add(Value(facts.details).to_text())
                           .add(std::llround(tenths_of_angle(object)))
                           .value(),
                       facts.serial});
  }
  return entries;
}

Record compared_record(const ObjectSet& objects, const PlacedObject& object) {
  const ObjectFacts facts = objects.describe(object);
  Record record = object_record(objects, object, {});
  std::erase_if(record, [&](const Field& field) {
    return (facts.type != 0 && (field.name == "id" || field.name == "name")) ||
           std::any_of(facts.context.begin(), facts.context.end(),
                       [&](const Field& other) { return other.name == field.name; });
  });
  return record;
}

class Matcher {
 public:
  Matcher(const Source& old_world, const Source& new_world, std::span<const Rect> areas)
      : old_(old_world),
        new_(new_world),
        before_(entries_of(*old_.objects(), areas)),
        after_(entries_of(*new_.objects(), areas)) {}

  /// From the surest sign that two are one object to the weakest. Editors number objects anew, so a serial number
  /// counts only once those that have stayed in place are out of the way.
  std::vector<ObjectChange> run() {
    pair_by([](const Entry& each) { return Digest().add(each.type, each.place, each.rest).value(); }, false);
    pair_by([](const Entry& each) { return Digest().add(each.type, each.place).value(); }, false);
    pair_by([](const Entry& each) { return Digest().add(each.type, each.serial, each.rest).value(); }, true);
    pair_by([](const Entry& each) { return Digest().add(each.type, each.rest).value(); }, true);
    pair_by([](const Entry& each) { return Digest().add(each.type, each.serial).value(); }, true);
    for (const Entry& each : before_) add(Status::kRemoved, old_, each.object);
    for (const Entry& each : after_) add(Status::kAdded, new_, each.object);
    std::stable_sort(changes_.begin(), changes_.end(), [](const ObjectChange& a, const ObjectChange& b) {
      return std::tie(a.at.y, a.at.x) < std::tie(b.at.y, b.at.x);
    });
    return std::move(changes_);
  }

 private:
  void pair_by(uint64_t (*key_of)(const Entry&), bool only_if_alone) {
    std::map<uint64_t, std::array<std::vector<Entry>, 2>> groups;
    for (const Entry& each : std::exchange(before_, {})) groups[key_of(each)][0].push_back(each);
    for (const Entry& each : std::exchange(after_, {})) groups[key_of(each)][1].push_back(each);
    for (const auto& [key, group] : groups) {
      const auto& [olds, news] = group;
      const size_t pairs =
          only_if_alone && (olds.size() > 1 || news.size() > 1) ? 0 : std::min(olds.size(), news.size());
      for (size_t i = 0; i < pairs; ++i) compare(olds[i], news[i]);
      before_.insert(before_.end(), olds.begin() + static_cast<ptrdiff_t>(pairs), olds.end());
      after_.insert(after_.end(), news.begin() + static_cast<ptrdiff_t>(pairs), news.end());
    }
  }

  void compare(const Entry& before, const Entry& after) {
    if (before.place == after.place && before.rest == after.rest) return;
    ObjectChange& change = add(before.place != after.place ? Status::kMoved : Status::kChanged, new_, after.object);
    change.from = before.object.position;
    const Value was = compared_record(*old_.objects(), before.object);
    const Value is = compared_record(*new_.objects(), after.object);
    for (const Value* record : {&is, &was}) {
      for (const Field& field : *record->get_if<Record>()) {
        const std::string_view name = field.name;
        const std::string aspect = fmt::format("{} {} to {}", name, was[name].to_text(), is[name].to_text());
        const bool is_beside_the_point =
            name == "x" || name == "y" || name == "z" || name == "serial" ||
            (name == "angle" && tenths_of_angle(before.object) == tenths_of_angle(after.object));
        if (!is_beside_the_point && was[name].to_text() != is[name].to_text() &&
            std::find(change.aspects.begin(), change.aspects.end(), aspect) == change.aspects.end())
          change.aspects.push_back(aspect);
      }
    }
  }

  ObjectChange& add(Status status, const Source& world, const PlacedObject& object) {
    const ObjectFacts facts = world.objects()->describe(object);
    const std::string& kind = world.objects()->kinds().at(object.kind);
    const Topic topic = world.reviewer() != nullptr ? world.reviewer()->topic_of(object) : Topic{0, "Objects"};
    return changes_.emplace_back(
        ObjectChange{status, kind, facts.id, facts.name, object.position, object.position, {}, topic});
  }

  const Source& old_;
  const Source& new_;
  std::vector<Entry> before_;  ///< those without a partner so far
  std::vector<Entry> after_;
  std::vector<ObjectChange> changes_;
};

}  // namespace

std::string ObjectChange::describe() const {
  const std::string way = status == Status::kMoved ? fmt::format("from {:.1f},{:.1f} to", from.x, from.y) : "at";
  return fmt::format("{} {} ({}): {} {} {:.1f},{:.1f}{}{}", kind, id, name, status_name(), way, at.x, at.y,
                     aspects.empty() ? "" : "; ", joined(aspects));
}

std::vector<ObjectChange> diff_objects(const Source& old_world, const Source& new_world,
                                       std::span<const Difference> changed) {
  if (old_world.objects() == nullptr || new_world.objects() == nullptr) return {};
  std::vector<Rect> areas{kEverywhere};
  if (is_crowd(*old_world.objects()) || is_crowd(*new_world.objects())) {
    areas.clear();
    for (const Difference& patch : changed) areas.push_back(patch.area);
  }
  return Matcher(old_world, new_world, areas).run();
}

}  // namespace overland
