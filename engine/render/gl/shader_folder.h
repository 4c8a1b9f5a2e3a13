#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace overland {

/// GLSL from disk, for people who work on it. These are for a program that draws on one thread.

/// Reads the folder's shaders, and builds every program again from them. One that fails stays as it was. An empty path
/// goes back to the built-in ones. Returns the files. Throws `InputError` if there are none.
std::vector<std::filesystem::path> use_shaders_from(const std::filesystem::path& folder);

/// What is wrong with those shaders, by file and line; empty if nothing is known to be.
const std::string& shader_fault();

}  // namespace overland
