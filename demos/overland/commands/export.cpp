#include "engine/tools/export.h"

#include "demos/overland/commands/commands.h"
#include "demos/overland/commands/common.h"
#include "demos/overland/console.h"

namespace overland::app {

ExitStatus run_export(const Arguments& arguments) {
  const OpenedSource source(arguments);
  protect_inputs(arguments, source->world());
  print_result(export_world(*source, arguments.output,
                            {arguments.region, arguments.step, arguments.scene.props, arguments.scene.hidden_kinds},
                            console_progress("exporting")),
               arguments.json);
  return kDone;
}

}  // namespace overland::app
