#pragma once

#include "engine/sources/warcraft/map_pathing.h"
#include "engine/sources/warcraft/map_sites.h"
#include "engine/terrain/reviewer.h"

namespace overland::warcraft {

/// A map's balance sheet: walks, camps, and what differs between mirrored sides.
class MapReview final : public Reviewer {
 public:
  /// It borrows all four.
  MapReview(const Map& map, const MapSites& sites, const MapObjects& objects, const MapPathing& pathing)
      : map_(map), sites_(sites), objects_(objects), pathing_(pathing) {}

  [[nodiscard]] std::vector<ReportTable> tables() const override;
  [[nodiscard]] Topic topic_of(const PlacedObject& object) const override;

 private:
  class Sheet;

  const Map& map_;
  const MapSites& sites_;
  const MapObjects& objects_;
  const MapPathing& pathing_;
};

}  // namespace overland::warcraft
