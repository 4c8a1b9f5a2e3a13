#pragma once

#include "formats/warcraft/map_info.h"
#include "formats/warcraft/object_changes.h"

/// The text tables of a w3x2lni project. What is not understood is skipped.
namespace overland::warcraft {

/// table/w3i.ini, with English or Chinese keys.
void parse_lni_info(std::string_view stored, MapInfo& info);

/// Lays table/doodad.ini, destructable.ini or unit.ini over `changes`. `letter` is as for `field_id`.
void parse_lni_changes(std::string_view stored, char letter, ObjectChanges& changes);

}  // namespace overland::warcraft
