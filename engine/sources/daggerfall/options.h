#pragma once

#include "engine/sources/option.h"

namespace overland::daggerfall {

std::vector<Option> world_options();

bool wants_rich_style(const OpenOptions& options);
std::optional<std::filesystem::path> roads_folder(const OpenOptions& options);
std::optional<double> ceiling_metres(const OpenOptions& options);

}  // namespace overland::daggerfall
