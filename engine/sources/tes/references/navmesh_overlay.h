#pragma once

#include <map>

#include "engine/sources/tes/load_order.h"
#include "engine/support/recent_cache.h"
#include "engine/support/warning_log.h"
#include "engine/terrain/source.h"

namespace overland::tes {

/// The winning navmeshes of a worldspace as colours on its ground. Thread-safe.
class NavmeshOverlay {
 public:
  static Overlay legend();

  /// `order` and `log` must outlive it.
  NavmeshOverlay(const LoadOrder& order, FormKey world, const WarningLog& log);

  /// `ground` is a point on the land of `cell`.
  [[nodiscard]] Rgba colour_at(glm::ivec2 cell, glm::vec3 ground) const;

 private:
  struct Stored {
    int plugin;
    RecordPlace place;
  };
  using ByCell = std::map<std::pair<int, int>, std::vector<Stored>>;
  struct Triangles {
    std::vector<std::array<glm::vec3, 3>> all;

    [[nodiscard]] size_t bytes() const { return sizeof(Triangles) + all.capacity() * sizeof(all[0]); }
  };

  [[nodiscard]] const ByCell& stored() const;
  [[nodiscard]] Triangles decode(const std::vector<Stored>& meshes) const;

  const LoadOrder& order_;
  FormKey world_;
  const WarningLog& log_;
  Lazy<ByCell> stored_;
  RecentCache<Triangles> triangles_;
};

}  // namespace overland::tes
