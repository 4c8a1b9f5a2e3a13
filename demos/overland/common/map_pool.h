#pragma once

#include "demos/overland/common/arguments.h"

/// A folder's maps or a campaign's chapters: parts that are each opened alone, unlike a load order's worldspaces.
namespace overland::app {

inline bool is_pool(const World& world) { return world.parts.size() > 1 && world.load_order.empty(); }

/// Whether the command goes through all of a pool: `check`, and `render` to a name with "%s".
bool takes_every_map(const Arguments& arguments);

std::unique_ptr<Source> open_map_of_pool(const Arguments& arguments, const std::string& part);

/// Like `check_world`, but if `scope` asks for every part of a pool, each is opened in turn. One that cannot be read
/// counts as unread. `warn` is told the others' warnings.
Findings check_pool(const Source& first, const Arguments& arguments, const CheckScope& scope,
                    const std::function<void(std::string_view)>& warn = {});

}  // namespace overland::app
