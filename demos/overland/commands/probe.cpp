#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/opening.h"
#include "engine/terrain/queries.h"
#include "engine/terrain/survey.h"

namespace overland::app {

ExitStatus run_probe(const Arguments& arguments) {
  if (arguments.points.empty()) throw UsageError("--at is required, or --at-source; see 'overland probe --help'");
  const OpenedSource source(arguments);
  const Survey* survey = source->survey();
  Value::List results;
  for (const auto& [at, is_in_source] : arguments.points) {
    if (is_in_source && (survey == nullptr || !survey->is_placed))
      throw UsageError("--at-source: " + source->world().name + " has no coordinates of its own; use --at");
    results.emplace_back(probe(*source, is_in_source ? survey->from_source(at) : at));
  }
  print_result(results, arguments.json);
  return kDone;
}

}  // namespace overland::app
