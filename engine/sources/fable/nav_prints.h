#pragma once

#include "engine/sources/fable/level_store.h"
#include "engine/terrain/layout.h"

namespace overland::fable {

/// Stands for a level's navigation within `part`, in metres from its corner, in every section and on every layer. Ids
/// and the order of records do not count, since each build of the navigation gives them anew.
uint64_t hash_navigation(const Navigation& navigation, const CellRect& part);

}  // namespace overland::fable
