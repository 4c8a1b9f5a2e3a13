#pragma once

#include "demos/overland/viewer/state.h"

namespace overland::app {

struct SearchMatch {
  std::string name;
  std::string remark;
  std::function<void(State&)> run;
  std::optional<Place> place{};  ///< if one can walk there, or be flown
};

/// Places, regions, patches, objects, bookmarks, weathers, seasons, views and commands, the best match first. Typing
/// slips are forgiven.
std::vector<SearchMatch> search_for(const State& state, std::string_view query);

}  // namespace overland::app
