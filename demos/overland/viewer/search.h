#pragma once

#include "demos/overland/viewer/state.h"

namespace overland::app {

/// Places, objects, bookmarks, views and commands, the best match first. Typing slips are forgiven.
std::vector<Search::Match> search_for(const State& state, std::string_view query);

}  // namespace overland::app
