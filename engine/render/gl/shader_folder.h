#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace overland {

/// GLSL from disk, for people who work on it. These are for a program that draws on one thread.

struct ShaderFolder {
  std::vector<std::filesystem::path> files;
  std::string warning;  ///< empty unless some of them do not say which release they belong to
};

/// Reads the folder's shaders, and builds every program again from them. One that fails stays as it was. An empty path
/// goes back to the built-in ones. Throws `InputError` if there are none, or if one is from another release: what the
/// engine hands to shaders changes between releases, so those would draw wrongly.
ShaderFolder use_shaders_from(const std::filesystem::path& folder);

/// What is wrong with those shaders, by file and line; empty if nothing is known to be.
const std::string& shader_fault();

}  // namespace overland
