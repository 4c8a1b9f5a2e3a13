#include "engine/sources/warcraft/object_check.h"

#include <fmt/core.h>

#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

constexpr double kObjectViewRadius = 400;

/// A fault that many objects share is reported once, at the first of them.
struct Shared {
  const PlacedObject* first = nullptr;
  size_t count = 0;

  void add(const PlacedObject& object, size_t more = 1) {
    if (first == nullptr) first = &object;
    count += more;
  }
};

}  // namespace

void check_objects(const MapObjects& objects, const Rect& extent, Findings& findings) {
  findings.look_for({"object_outside_map", "unknown_type", "missing_import"});
  const auto report = [&](const char* kind, const PlacedObject& object, const std::string& fault, size_t count,
                          Record details) {
    const ObjectFacts facts = objects.describe(object);
    details.insert(details.end(), {{"id", facts.id}, {"count", count}});
    findings.add({kind,
                  {glm::clamp(glm::dvec2(object.position), extent.min, extent.max), object.position.z},
                  fmt::format("{} {} ({}) {}{}", objects.kinds()[object.kind], facts.id, facts.name, fault,
                              count > 1 ? fmt::format("; {} objects are affected", grouped(count)) : ""),
                  kObjectViewRadius,
                  static_cast<double>(count),
                  std::move(details)});
  };
  std::map<std::string, Shared> unknown;
  std::map<int, Shared> by_model;
  for (const PlacedObject& object : objects.placed()) {
    if (!extent.contains(object.position))
      report("object_outside_map", object,
             fmt::format("stands at {:.0f},{:.0f}, outside the map", object.position.x, object.position.y), 1, {});
    if (!objects.type_of(object).is_known) unknown[objects.type_of(object).id].add(object);
    by_model[object.model].add(object);
  }
  for (const auto& [id, users] : unknown)
    report("unknown_type", *users.first, "is neither defined by the map nor one of the game's up to 1.32", users.count,
           {});
  std::map<std::string, Shared> missing;
  for (const auto& [model, users] : by_model) {
    std::vector<std::string> files = objects.finder().missing_imports(objects.recipe_of(*users.first));
    std::sort(files.begin(), files.end());
    files.erase(std::unique(files.begin(), files.end()), files.end());
    for (const std::string& file : files) missing[file].add(*users.first, users.count);
  }
  for (const auto& [file, users] : missing)
    report("missing_import", *users.first, "needs " + file + ", which the map lacks", users.count, {{"file", file}});
}

}  // namespace overland::warcraft
