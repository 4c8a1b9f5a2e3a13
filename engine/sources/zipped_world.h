#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "engine/terrain/source.h"

namespace overland {

/// How the unpacked files are told and opened.
struct WorldOpener {
  std::function<bool(const std::filesystem::path&)> recognises;
  std::function<std::unique_ptr<Source>(const std::filesystem::path&)> open;
};

/// Opens the one terrain in a zip, from a temporary copy that goes when the source does. Throws `InputError`.
std::unique_ptr<Source> open_zipped_world(const std::filesystem::path& zip, const WorldOpener& opener);

}  // namespace overland
