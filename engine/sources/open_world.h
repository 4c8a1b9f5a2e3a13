#pragma once

#include <memory>
#include <span>

#include "engine/sources/open_options.h"
#include "engine/terrain/source.h"

namespace overland {

/// Opens whatever `paths` hold, telling formats by content; no path means the built-in world. Throws `InputError`.
std::unique_ptr<Source> open_world(std::span<const std::filesystem::path> paths, const OpenOptions& options = {});

/// Whether it looks like something that `open_world` reads, judged by its first bytes or a folder's names.
bool is_world(const std::filesystem::path& path);

}  // namespace overland
