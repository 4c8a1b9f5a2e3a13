#pragma once

#include "engine/sources/tes/load_order.h"
#include "engine/sources/tes/set_up/set_up.h"

namespace overland::tes {

/// Finds the plugins of a set-up and their masters, and orders them as its game would. Whatever is left out is said in
/// one warning. The plugins named in `may_be_damaged` need not be readable.
LoadOrder resolve_order(SetUp set_up, const std::vector<std::string>& may_be_damaged);

}  // namespace overland::tes
