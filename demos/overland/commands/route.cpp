#include "engine/tools/inspect/route.h"

#include <fmt/core.h>

#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/opening.h"

namespace overland::app {

ExitStatus run_route(const Arguments& arguments) {
  const OpenedSource source(arguments);
  const Route route = find_route(*source, arguments.ends[0], arguments.ends[1], arguments.width);
  const Walk walk = route.walk.value_or(Walk());
  if (arguments.json) {
    Value::List points;
    for (const glm::dvec2 point : walk.points) points.emplace_back(Value::List{point.x, point.y});
    print_result(Record{{"reachable", route.walk.has_value()},
                        {"length", route.walk ? Value(walk.length) : Value()},
                        {"points", points},
                        {"jumps", Value::list_of(walk.jumps)},
                        {"width", route.width},
                        {"cause", route.walk ? Value() : Value(route.cause)}},
                 true);
  } else {
    print_line(route.walk ? fmt::format("{:.1f} long for a walker {:g} wide", walk.length, route.width)
                          : fmt::format("no way for a walker {:g} wide: {}", route.width, route.cause));
    for (size_t i = 0; i < walk.points.size(); ++i) {
      const bool is_jump = std::find(walk.jumps.begin(), walk.jumps.end(), i) != walk.jumps.end();
      print_line(fmt::format("  {:g},{:g}{}", walk.points[i].x, walk.points[i].y, is_jump ? " through a portal" : ""));
    }
  }
  return route.walk ? kDone : kFoundSomething;
}

}  // namespace overland::app
