#pragma once

#include <map>
#include <string>
#include <variant>

#include "formats/byte_reader.h"

namespace overland::warcraft {

/// How a map changes a stock type, or makes a new one from it.
struct TypeChanges {
  using Setting = std::variant<double, std::string>;

  std::string base;  ///< the stock type; empty if it is not said
  /// By field id, such as "dfil", and by variation, which counts from 1 with 0 for all. Texts are as stored.
  std::map<std::pair<std::string, int>, Setting> fields;
};
/// By type id.
using ObjectChanges = std::map<std::string, TypeChanges, std::less<>>;

/// Lays war3map.w3d, .w3b or .w3u, or a Skin or campaign file of these, over `changes`, as far as it can be read. Only
/// the first kind `has_variations`.
void decode_object_changes(ByteSpan bytes, std::string_view file, bool has_variations, ObjectChanges& changes);

/// The id of the field that the game's tables call `column`, in lower case; empty for one that is of no use here.
/// `letter` is d, b or u: what the ids of doodads', destructables' or units' fields start with.
std::string_view field_id(std::string_view column, char letter);

/// Lays a table such as Doodads.slk over `changes`. Optimisers write a map's types into those.
void parse_slk_changes(std::string_view stored, char letter, ObjectChanges& changes);

}  // namespace overland::warcraft
