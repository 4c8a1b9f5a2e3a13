#include <cstdio>
#include <new>

#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/opening.h"
#include "demos/overland/common/parse_arguments.h"
#include "demos/overland/viewer_loop.h"
#include "engine/platform/desktop.h"
#include "engine/platform/process.h"
#include "engine/platform/terminal.h"
#include "engine/render/context.h"
#include "engine/render/gl/device.h"
#include "formats/files_read.h"

namespace overland::app {
namespace {

ExitStatus run_viewer(const Arguments& arguments) {
  if (!platform::has_display()) {
    open_source(arguments);  // a fault in the file is the more useful message
    throw UsageError("there is no display to open a window on; 'overland render -o OUT.png' draws without one");
  }
  platform::leave_own_terminal();
  return Viewer(arguments).run();
}

ExitStatus run(const Arguments& arguments) {
  gl::Device::trust_host();  // Dear ImGui is all that draws beside the scene
  switch (arguments.command) {
    case Command::kViewer: return run_viewer(arguments);
    case Command::kInfo: return run_info(arguments);
    case Command::kProbe: return run_probe(arguments);
    case Command::kObjects: return run_objects(arguments);
    case Command::kCheck: return run_check(arguments);
    case Command::kDiff: return run_diff(arguments);
    case Command::kRoute: return run_route(arguments);
    case Command::kReport: return run_report(arguments);
    case Command::kExport: return run_export(arguments);
    case Command::kRender: return run_render(arguments);
    case Command::kBench: return run_bench(arguments);
    case Command::kListViews: return run_list_views(arguments);
  }
  return kFailed;
}

void report_failure(const char* cause) {
  print_note(cause);
  platform::alert_if_unheard(cause);
}

}  // namespace
}  // namespace overland::app

int main(int count, char** words) {
  using namespace overland::app;
  overland::platform::prepare_process();
  overland::files_read::start_afresh();
  try {
    const std::optional<Arguments> arguments = parse_arguments(overland::platform::command_words(count, words));
    const ExitStatus status = arguments ? run(*arguments) : kDone;
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    print_note("standard output: cannot be written");
  } catch (const std::bad_alloc&) {
    report_failure("out of memory");
  } catch (const overland::GraphicsError& error) {
    print_log(error.what());
    overland::platform::alert_if_unheard(error.what());
  } catch (const std::exception& error) {
    report_failure(error.what());
  }
  return kFailed;
}
