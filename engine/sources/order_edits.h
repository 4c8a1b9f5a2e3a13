#pragma once

#include "engine/sources/option.h"

namespace overland {

/// Changes to a load order that are only tried. They live in the options, never in the user's files.
struct OrderEdits {
  std::vector<std::string> without;
  std::vector<std::string> moves;  ///< "A after B" or "A before B", made one after another
  std::string shown;               ///< a `PatchVersion::choice`

  static OrderEdits in(const OpenOptions& options);
  void store_in(OpenOptions& options) const;

  bool operator==(const OrderEdits&) const = default;
};

/// One for each of its members.
const std::vector<Option>& order_options();

}  // namespace overland
