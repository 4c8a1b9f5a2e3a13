#include <cstdio>
#include <new>

#include "demos/overland/common/console.h"
#include "demos/overland/common/parse_arguments.h"
#include "engine/platform/process.h"
#include "engine/platform/terminal.h"

namespace {

void report_failure(const char* cause) {
  overland::app::print_note(cause);
  overland::platform::alert_if_unheard(cause);
}

}  // namespace

int main(int count, char** words) {
  using namespace overland::app;
  overland::platform::prepare_process();
  try {
    const std::optional<Arguments> arguments = parse_arguments(overland::platform::command_words(count, words));
    const ExitStatus status = arguments ? arguments->command(*arguments) : kDone;
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    print_note("standard output: cannot be written");
  } catch (const std::bad_alloc&) {
    report_failure("out of memory");
  } catch (const std::exception& error) {
    report_failure(error.what());
  }
  return kFailed;
}
