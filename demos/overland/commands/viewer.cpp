#include "demos/overland/commands/commands.h"
#include "demos/overland/common/opening.h"
#include "demos/overland/viewer_loop.h"
#include "engine/platform/desktop.h"
#include "engine/platform/terminal.h"

namespace overland::app {

ExitStatus run_viewer(const Arguments& arguments) {
  if (!platform::has_display()) {
    open_source(arguments);  // a fault in the file is the more useful message
    throw UsageError("there is no display to open a window on; 'overland render -o OUT.png' draws without one");
  }
  platform::leave_own_terminal();
  return Viewer(arguments).run();
}

}  // namespace overland::app
