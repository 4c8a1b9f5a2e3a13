#include <sys/wait.h>

#include "engine/render/gl/graphics.h"
#include "engine/tools/json.h"
#include "formats/input_file.h"
#include "formats/text/shell_words.h"
#include "formats/text/text.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

namespace overland::testing {

Outcome shell(const std::string& command) {
  const TempFolder folder;
  const std::string base = shell_word(folder.path().string());
  folder.write("command", command);
  const std::string strictly = std::string(kStrictGlVariable) + "=1 ";
  const int status = std::system((strictly + "bash " + base + "/command >" + base + "/out 2>" + base + "/err").c_str());
  Outcome outcome{WIFEXITED(status) ? WEXITSTATUS(status) : -1, std::string(as_text(read_file(folder / "out"))),
                  std::string(as_text(read_file(folder / "err")))};
  if (has(outcome.err, kGlErrorMark)) FAIL_CHECK(outcome.err);
  return outcome;
}

std::string overland_command(const std::vector<std::string>& arguments) {
  std::string command = shell_word(OVERLAND_PROGRAM);
  for (const std::string& argument : arguments) command += " " + shell_word(argument);
  return command;
}

Outcome overland(const std::vector<std::string>& arguments) {
  return shell("DISPLAY= WAYLAND_DISPLAY= " + overland_command(arguments));
}

Value overland_json(std::vector<std::string> arguments) {
  arguments.emplace_back("--json");
  const Outcome outcome = overland(arguments);
  REQUIRE_MESSAGE((outcome.status == 0 || outcome.status == 1), outcome.err);
  return parse_json(outcome.out, "standard output");
}

}  // namespace overland::testing
