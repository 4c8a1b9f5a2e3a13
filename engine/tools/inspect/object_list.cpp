#include "engine/tools/inspect/object_list.h"

#include <cmath>

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "formats/text/suggestions.h"
#include "formats/text/text.h"

namespace overland {

DrawnAs::Facts DrawnAs::facts_of(int model) {
  if (const auto found = known_.find(model); found != known_.end()) return found->second;
  const std::shared_ptr<const ObjectModel> decoded = objects_.bare_model(model);
  return known_[model] = {decoded->is_stand_in, !decoded->meshes.empty()};
}

std::string_view DrawnAs::operator()(const PlacedObject& object) {
  if (object.model == PlacedObject::kNoModel) return object.has_outline() ? "outline" : "hidden";
  return facts_of(object.model).is_stand_in ? "stand-in" : has_mesh(object) ? "model" : "hidden";
}

Record object_record(const ObjectSet& objects, const PlacedObject& object, std::string_view drawn_as) {
  const auto rounded = [](double number) { return std::round(number * 1000) / 1000; };
  ObjectFacts facts = objects.describe(object);
  Record record{{"kind", objects.kinds().at(object.kind)},
                {"id", facts.id},
                {"name", facts.name},
                {"x", rounded(object.position.x)},
                {"y", rounded(object.position.y)},
                {"z", rounded(object.position.z)},
                {"angle", rounded(object.angle)}};
  if (!drawn_as.empty()) record.push_back({"drawn_as", drawn_as});
  if (facts.serial >= 0) record.push_back({"serial", facts.serial});
  std::move(facts.context.begin(), facts.context.end(), std::back_inserter(record));
  std::move(facts.details.begin(), facts.details.end(), std::back_inserter(record));
  return record;
}

int kind_named(const ObjectSet* objects, std::string_view name) {
  const std::vector<std::string> kinds = objects != nullptr ? objects->kinds() : std::vector<std::string>();
  for (size_t i = 0; i < kinds.size(); ++i) {
    if (equal_ignoring_case(kinds[i], name)) return static_cast<int>(i);
  }
  throw std::invalid_argument(fmt::format("this world has no objects of kind \"{}\"{}; it has: {}", name,
                                          did_you_mean(name, kinds), kinds.empty() ? "none" : joined(kinds)));
}

std::vector<Place> find_objects(const Source& source, std::string_view query, glm::dvec2 from, size_t most) {
  constexpr double kViewMetres = 7;
  const ObjectSet* objects = source.objects();
  const std::string wanted = lower_case(trimmed(query));
  if (objects == nullptr || wanted.empty()) return {};
  const Rect world = source.world().layout.extent();
  // Of a crowd only the nearest are searched, since this runs for every key that is typed.
  const double searched = is_crowd(*objects) ? 3000 : 200'000;
  const glm::dvec2 reach = world.size() * std::sqrt(searched / static_cast<double>(objects->count() + 1));
  from = glm::clamp(from, world.min, world.max);
  std::vector<PlacedObject> near_first =
      objects->objects_in({glm::max(from - reach, world.min), glm::min(from + reach, world.max)}, 0);
  const auto distance = [&](const PlacedObject& object) { return glm::distance(glm::dvec2(object.position), from); };
  std::stable_sort(near_first.begin(), near_first.end(),
                   [&](const PlacedObject& a, const PlacedObject& b) { return distance(a) < distance(b); });
  std::vector<Place> places;
  for (size_t i = 0; i < near_first.size() && places.size() < most; ++i) {
    const PlacedObject& object = near_first[i];
    const ObjectFacts facts = objects->identify(object);
    if (lower_case(facts.id) != wanted && lower_case(facts.name).find(wanted) == std::string::npos) continue;
    const double radius = std::max<double>(kViewMetres / source.world().metres_per_unit, glm::length(object.outline));
    // From steeply above, where its neighbours do not hide it.
    const Pose view{object.position + glm::dvec3(0, -2, 2) * radius, 0, -45};
    places.push_back(
        {facts.name, objects->kinds().at(object.kind) + " " + facts.id, object.position, radius, 0, {}, view});
  }
  return places;
}

}  // namespace overland
