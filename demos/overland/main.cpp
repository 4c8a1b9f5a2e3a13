#include <cstdio>
#include <functional>
#include <memory>
#include <new>

#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/opening.h"
#include "demos/overland/common/parse_arguments.h"
#include "demos/overland/viewer_loop.h"
#include "engine/platform/desktop.h"
#include "engine/platform/page.h"
#include "engine/platform/process.h"
#include "engine/platform/terminal.h"
#include "engine/render/context.h"
#include "engine/render/gl/device.h"
#include "formats/files_read.h"

namespace overland::app {
namespace {

void report_failure(const char* cause) {
  print_note(cause);
  platform::alert_if_unheard(cause);
}

/// Tells the user what `work` throws.
ExitStatus reporting_failure(const std::function<ExitStatus()>& work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    report_failure("out of memory");
  } catch (const GraphicsError& error) {
    print_log(error.what());
    platform::alert_if_unheard(error.what());
  } catch (const std::exception& error) {
    report_failure(error.what());
  }
  return kFailed;
}

ExitStatus run_viewer(const Arguments& arguments) {
  if constexpr (platform::kIsPage) {
    platform::page::run_frames([viewer = std::make_shared<Viewer>(arguments)] {
      return reporting_failure([&] {
               viewer->step();
               return kDone;
             }) == kDone;
    });
    return kDone;
  }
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
    case Command::kListViews: return run_list_views(arguments);
    default: break;
  }
  // What follows is of no use in a browser, and is left out of its download.
  if constexpr (!platform::kIsPage) {
    if (arguments.command == Command::kExport) return run_export(arguments);
    if (arguments.command == Command::kRender) return run_render(arguments);
    if (arguments.command == Command::kBench) return run_bench(arguments);
    if (arguments.command == Command::kPublish) return run_publish(arguments);
  }
  throw UsageError("this build does not have that command");
}

}  // namespace
}  // namespace overland::app

int main(int count, char** words) {
  using namespace overland::app;
  overland::platform::prepare_process();
  overland::files_read::start_afresh();
  return reporting_failure([&] {
    const std::optional<Arguments> arguments = parse_arguments(overland::platform::command_words(count, words));
    const ExitStatus status = arguments ? run(*arguments) : kDone;
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    print_note("standard output: cannot be written");
    return kFailed;
  });
}
