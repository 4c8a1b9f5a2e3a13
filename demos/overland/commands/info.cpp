#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/opening.h"

namespace overland::app {

ExitStatus run_info(const Arguments& arguments) {
  const OpenedSource source(arguments);
  const World& world = source->world();
  const Summary summary = source->summarise();
  const auto point = [](glm::dvec3 p) { return Value::List{p.x, p.y, p.z}; };
  print_result(Record{{"format", world.format},
                      {"name", world.name},
                      {"bounds", Record{{"min", point(summary.bounds.min)}, {"max", point(summary.bounds.max)}}},
                      {"metres_per_unit", world.metres_per_unit},
                      {"places", world.places.size()},
                      {"details", summary.details}},
               arguments.json);
  return kDone;
}

}  // namespace overland::app
