#include "engine/sources/tes/land_check.h"

#include "engine/sources/tes/cell_check.h"
#include "engine/sources/tes/conflicts/conflict_report.h"
#include "engine/support/parallel.h"
#include "formats/progress_scope.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace {

/// A batch is spread over the cores in runs, within which each cell is the one before's neighbour.
constexpr size_t kRunCells = 32;
constexpr size_t kBatchCells = 32 * kRunCells;

size_t count_open_borders(const Worldspace& worldspace) {
  size_t count = 0;
  for (const CellEntry& entry : worldspace.cells) {
    for (const glm::ivec2 step : {glm::ivec2(1, 0), {0, 1}, {-1, 0}, {0, -1}})
      count += worldspace.find(entry.position + step) < 0 ? 1 : 0;
  }
  return count;
}

std::vector<std::vector<CellFinding>> check_batch(const LoadOrder& order, const Worldspace& worldspace,
                                                  const CellStore& store, size_t first) {
  std::vector<std::vector<CellFinding>> found(std::min(kBatchCells, worldspace.cells.size() - first));
  parallel_for((found.size() + kRunCells - 1) / kRunCells, [&](size_t run) {
    for (size_t i = run * kRunCells; i < std::min((run + 1) * kRunCells, found.size()); ++i)
      found[i] = check_cell(order, worldspace, store, static_cast<int>(first + i));
  });
  return found;
}

}  // namespace

void check_land(const LoadOrder& order, const MergedLand& land, const MergedReferences& references,
                const MergedWorld& open, const WarningLog& log, Findings& findings) {
  findings.look_for({"height_seam", "flat_cell_seam", "color_seam", "texture_seam", "too_many_layers", "bad_normals",
                     "spike", "bad_checksum", "damaged_cell"});
  std::vector<const MergedWorld*> worlds{&open};
  if (findings.scope().every_part) {
    worlds = land.worlds();
    // Land that several show is checked once, under the open one's name if that is among them.
    std::erase_if(worlds, [&](const MergedWorld* world) {
      return world != &open && (world->land_owner != world || world == open.land_owner);
    });
  }
  size_t total = 0;
  for (const MergedWorld* world : worlds) total += world->land_owner->land_count.second;

  Coverage coverage{
      .subject = counted(order.plugins.size(), "plugin") + (order.list.empty() ? "" : ", from " + order.list.string()),
      .gap = order.gap,
      .missing = order.missing};
  for (const std::string& fault : references.faults()) findings.note_unread(fault);
  ConflictReport report(order, land, references, findings);
  size_t done = 0;
  for (const MergedWorld* world : worlds) {
    const Worldspace worldspace(*world);
    const CellStore store(order, worldspace, log);
    for (size_t first = 0; first < worldspace.cells.size(); first += kBatchCells) {
      for (std::vector<CellFinding>& of_cell : check_batch(order, worldspace, store, first)) {
        for (CellFinding& found : of_cell) {
          if (found.finding.kind == "damaged_cell") findings.note_unread(found.finding.message);
          report.add(*world, std::move(found));
        }
        ProgressScope::report(std::min(static_cast<double>(++done) / static_cast<double>(total), 1.0));
      }
    }
    coverage.parts.push_back(world->name);
    if (!coverage.is_complete()) coverage.unchecked_borders += count_open_borders(worldspace);
  }
  report.finish(worlds);
  coverage.unread = findings.coverage().unread;
  findings.set_coverage(std::move(coverage));
}

}  // namespace overland::tes
