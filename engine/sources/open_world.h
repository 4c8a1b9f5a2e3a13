#pragma once

#include <memory>
#include <span>

#include "engine/sources/world_format.h"

namespace overland {

/// Opens whatever `paths` hold, telling formats by content; no path means the built-in world. Throws `InputError`.
std::unique_ptr<Source> open_world(std::span<const std::filesystem::path> paths, const OpenOptions& options = {});

/// The formats that `open_world` knows, in the order in which it tries them.
const std::vector<WorldFormat>& world_formats();
/// The options that belong to no one format.
const std::vector<Option>& common_options();

/// Like `open_world`, for a program with formats of its own: give it those and a copy of `world_formats()`.
std::unique_ptr<Source> open_world_in(std::span<const WorldFormat> formats,
                                      std::span<const std::filesystem::path> paths, const OpenOptions& options = {});

/// Whether it looks like something that `open_world` reads, judged by its first bytes or a folder's names.
bool is_world(const std::filesystem::path& path);

}  // namespace overland
