#include <fmt/core.h>

#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/opening.h"
#include "engine/tools/inspect/object_list.h"
#include "formats/text/text.h"

namespace overland::app {

ExitStatus run_objects(const Arguments& arguments) {
  const OpenedSource source(arguments);
  const ObjectSet* objects = source->objects();
  const int kind = arguments.kind.empty() ? -1 : kind_named(objects, arguments.kind);
  if (objects != nullptr && !arguments.region && is_crowd(*objects))
    throw UsageError(fmt::format("{} has about {} objects; choose some with --region", source->world().name,
                                 grouped(objects->count())));
  std::vector<PlacedObject> found =
      objects != nullptr ? objects->objects_in(arguments.region.value_or(kEverywhere), 0) : std::vector<PlacedObject>();
  std::erase_if(found, [&](const PlacedObject& object) { return kind >= 0 && object.kind != kind; });
  std::sort(found.begin(), found.end(), [](const PlacedObject& a, const PlacedObject& b) {
    return std::tie(a.kind, a.key) < std::tie(b.kind, b.key);
  });
  JsonList records;
  std::optional<DrawnAs> drawn_as;
  for (const PlacedObject& object : found) {
    if (!drawn_as) drawn_as.emplace(*objects);
    const Value record = object_record(*objects, object, (*drawn_as)(object));
    if (arguments.json) {
      records.add(record);
    } else {
      print_line(fmt::format("{:7} {:5} {:9.1f} {:9.1f} {:8.1f} {:4.0f}°  {:8}  {}", record["kind"].to_text(),
                             record["id"].to_text(), object.position.x, object.position.y, object.position.z,
                             object.angle, record["drawn_as"].to_text(), record["name"].to_text()));
    }
  }
  if (arguments.json) records.finish();
  if (!arguments.json && found.empty()) print_line("no objects");
  return kDone;
}

}  // namespace overland::app
