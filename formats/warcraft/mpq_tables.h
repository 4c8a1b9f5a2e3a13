#pragma once

#include "formats/warcraft/mpq_header.h"

namespace overland::warcraft {

/// The tables of names and of blocks have no checksum, and members that they lose are simply absent. But damage turns
/// a few neighbouring entries to nonsense, which leaves a block without a name or a name without a block. Protectors
/// litter the whole table.
bool has_garbled_table(const MpqHeader& header, const InputFile& file);

}  // namespace overland::warcraft
