#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <span>

#include "engine/terrain/source.h"

namespace overland {

/// How the unpacked files are told and opened.
struct WorldOpener {
  std::function<bool(const std::filesystem::path&)> recognises;
  std::function<std::unique_ptr<Source>(std::span<const std::filesystem::path>)> open;
};

/// The archives in a folder that hold a survey's tiles, by the names of their files.
std::vector<std::filesystem::path> packed_tiles_in(const std::filesystem::path& folder);

/// Opens `paths` with each archive replaced by the one terrain in it, from temporary copies that go when the source
/// does. Unless `name` is empty, the world is called that. Throws `InputError`.
std::unique_ptr<Source> open_packed_world(std::span<const std::filesystem::path> paths, const WorldOpener& opener,
                                          const std::string& name);

}  // namespace overland
