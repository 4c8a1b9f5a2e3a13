#pragma once

#include <string>
#include <vector>

#include "engine/terrain/value.h"

namespace overland::testing {

struct Outcome {
  int status = -1;
  std::string out;
  std::string err;
};

/// Runs a Bash command to its end. An OpenGL error in it fails the test.
Outcome shell(const std::string& command);

/// The built program with these arguments, quoted for `shell`.
std::string overland_command(const std::vector<std::string>& arguments);

/// Runs the built program without a display.
Outcome overland(const std::vector<std::string>& arguments);

/// What it prints with --json. It must not fail.
Value overland_json(std::vector<std::string> arguments);

}  // namespace overland::testing
