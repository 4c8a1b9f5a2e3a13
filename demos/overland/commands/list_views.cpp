#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/opening.h"
#include "engine/render/debug/views.h"

namespace overland::app {

ExitStatus run_list_views(const Arguments& arguments) {
  Value::List names;
  for (const Overlay& view : views_of(OpenedSource(arguments)->world())) {
    names.emplace_back(view.name);
    if (!arguments.json) print_line(view.name);
  }
  if (arguments.json) print_result(names, true);
  return kDone;
}

}  // namespace overland::app
