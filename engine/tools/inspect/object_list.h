#pragma once

#include "engine/terrain/source.h"

/// Objects for people and scripts: their records, and finding them.
namespace overland {

/// As `overland objects` prints it. Without `says_how_drawn` it never decodes a model.
Record object_record(const ObjectSet& objects, const PlacedObject& object, bool says_how_drawn = true);

/// The number of a kind. Throws `std::invalid_argument`, which lists the kinds, if there is none such.
int kind_named(const ObjectSet* objects, std::string_view name);

/// Objects whose name contains `query` in any letter case, or whose id is `query`, as places: the nearest to `from`
/// first. In a world with millions, it looks only around there.
std::vector<Place> find_objects(const Source& source, std::string_view query, glm::dvec2 from, size_t most);

/// Whether there are too many to go through them all.
inline bool is_crowd(const ObjectSet& objects) { return objects.count() > 1'000'000; }

}  // namespace overland
