#pragma once

#include "engine/terrain/findings.h"

/// A plan as the user's rules of the programs that sort load orders. Both are whole files, in UTF-8.
namespace overland {

/// For userlist.yaml.
std::string loot_rules(const Plan& plan);
/// For mlox_user.txt. PLOX reads the same.
std::string mlox_rules(const Plan& plan);

}  // namespace overland
