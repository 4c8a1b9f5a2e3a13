#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/opening.h"
#include "engine/terrain/queries.h"

namespace overland::app {

ExitStatus run_probe(const Arguments& arguments) {
  const OpenedSource source(arguments);
  Value::List results;
  for (const glm::dvec2 point : arguments.points) results.emplace_back(probe(*source, point));
  print_result(results, arguments.json);
  return kDone;
}

}  // namespace overland::app
