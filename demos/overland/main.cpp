#include <cstdio>
#include <new>

#include "demos/overland/console.h"
#include "demos/overland/parse_arguments.h"
#include "engine/platform/platform.h"

int main(int count, char** words) {
  using namespace overland::app;
  overland::platform::survive_file_size_limit();
  try {
    const std::optional<Arguments> arguments = parse_arguments(count, words);
    const ExitStatus status = arguments ? arguments->command(*arguments) : kDone;
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    print_note("standard output: cannot be written");
  } catch (const std::bad_alloc&) {
    print_note("out of memory");
  } catch (const std::exception& error) {
    print_note(error.what());
  }
  return kFailed;
}
