#pragma once

#include <filesystem>
#include <span>
#include <vector>

namespace overland {

/// The folders directly inside `libraries` that hold a world which `open_world` knows.
std::vector<std::filesystem::path> find_installs(std::span<const std::filesystem::path> libraries);

}  // namespace overland
