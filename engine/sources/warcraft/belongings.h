#pragma once

#include "engine/terrain/value.h"
#include "formats/warcraft/map_info.h"

/// What a placement drops, carries and can do, in words.
namespace overland::warcraft {

/// A text for each item that is dropped, such as "level 2 permanent" or "ratf 60% or level 1 power-up 40%".
std::vector<std::string> drop_words(const Placement& placed, const MapInfo& info);

/// "drops", "items" and "abilities", for those that it has.
void describe_belongings(const Placement& placed, const MapInfo& info, Record& details);

}  // namespace overland::warcraft
