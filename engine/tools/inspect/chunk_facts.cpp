#include "engine/tools/inspect/chunk_facts.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/stream/lod_metric.h"

namespace overland {
namespace {

std::string excess(const LodMetric::ScreenSpaceError& error, const StreamSettings& settings) {
  if (error.error_ratio <= 1) return "the camera is heading there";
  return error.error_pixels / settings.error_pixels > error.texel_pixels / settings.texel_pixels
             ? fmt::format("its error is {:.2f} px, over {:.3g}", error.error_pixels, settings.error_pixels)
             : fmt::format("its texels are {:.2f} px, over {:.3g}", error.texel_pixels, settings.texel_pixels);
}

std::string why_not_split(const ResidentChunk& resident, const LodMetric::ScreenSpaceError& error,
                          const StreamSettings& settings) {
  if (resident.child_mask == 0) return "it has the full detail";
  switch (resident.detail) {
    case ResidentChunk::Detail::kWaiting: return "its children are being built; " + excess(error, settings);
    case ResidentChunk::Detail::kOverBudget: return "the memory budget is reached; " + excess(error, settings);
    default: return error.is_visible ? "it is fine enough" : "it is out of view";
  }
}

}  // namespace

Record describe_chunk(const Streamer& streamer, const Layout& layout, const Camera& camera, glm::dvec2 position) {
  const std::vector<ResidentChunk*>& leaves = streamer.selection().leaves();
  const glm::ivec2 cell = layout.cell_at(position);
  const auto found = std::find_if(leaves.begin(), leaves.end(), [&](const ResidentChunk* each) {
    return glm::clamp(cell, each->chunk.cells.min, each->chunk.cells.max - 1) == cell;
  });
  if (found == leaves.end()) return {};

  const ResidentChunk& resident = **found;
  const ChunkOutline& chunk = resident.chunk;
  const StreamSettings& settings = streamer.settings();
  const LodMetric metric({camera}, layout, settings);
  const LodMetric::ScreenSpaceError error = metric(chunk);
  Record facts{{"chunk", fmt::format("{}, {}", chunk.key.x, chunk.key.y)},
               {"level", fmt::format("{}; samples {:g} apart", chunk.key.level, layout.spacing * chunk.grid.stride)},
               {"error", fmt::format("{:.2f} px of {:.3g} allowed", error.error_pixels, settings.error_pixels)}};
  if (chunk.key.level > 0)
    facts.push_back({"texels", fmt::format("{:.2f} px of {:.3g} allowed", error.texel_pixels, settings.texel_pixels)});
  facts.push_back({"not split", why_not_split(resident, error, settings)});
  if (resident.parent != nullptr) facts.push_back({"parent split", excess(metric(resident.parent->chunk), settings)});
  return facts;
}

}  // namespace overland
