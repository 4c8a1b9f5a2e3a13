#include "engine/chunk/clusters.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace overland {

void bound_clusters(const Mesh& mesh, const Layout& layout, std::vector<Box>& out) {
  float lift = 0;
  for (const float each : mesh.lifts) lift = std::max(lift, std::abs(each));
  out.clear();
  for (size_t first = 0; first < mesh.indices.size(); first += kClusterIndices) {
    glm::vec3 low = mesh.vertices[mesh.indices[first]];
    glm::vec3 high = low;
    for (const uint16_t index :
         std::span(mesh.indices).subspan(first, std::min(kClusterIndices, mesh.indices.size() - first))) {
      low = glm::min(low, mesh.vertices[index]);
      high = glm::max(high, mesh.vertices[index]);
    }
    out.push_back({{layout.to_world(low), low.z - lift}, {layout.to_world(high), high.z + lift}});
  }
}

}  // namespace overland
