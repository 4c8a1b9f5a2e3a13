#pragma once

#include <unordered_map>

#include "engine/terrain/source.h"

/// Objects for people and scripts: their records, and finding them.
namespace overland {

/// Says how objects are drawn: "model", "stand-in", "outline" or "hidden". It decodes each model once, however many
/// there are and in whatever order they come.
class DrawnAs {
 public:
  explicit DrawnAs(const ObjectSet& objects) : objects_(objects) {}
  std::string_view operator()(const PlacedObject& object);
  bool has_mesh(const PlacedObject& object) {
    return object.model != PlacedObject::kNoModel && facts_of(object.model).has_mesh;
  }

 private:
  struct Facts {
    bool is_stand_in;
    bool has_mesh;
  };
  Facts facts_of(int model);

  const ObjectSet& objects_;
  std::unordered_map<int, Facts> known_;
};

/// As `overland objects` prints it. An empty `drawn_as` is left out.
Record object_record(const ObjectSet& objects, const PlacedObject& object, std::string_view drawn_as);

/// The number of a kind. Throws `std::invalid_argument`, which lists the kinds, if there is none such.
int kind_named(const ObjectSet* objects, std::string_view name);

/// Objects whose name contains `query` in any letter case, or whose id is `query`, as places: the nearest to `from`
/// first. In a world with millions, it looks only around there.
std::vector<Place> find_objects(const Source& source, std::string_view query, glm::dvec2 from, size_t most);

/// Whether there are too many to go through them all.
inline bool is_crowd(const ObjectSet& objects) { return objects.count() > 1'000'000; }

}  // namespace overland
