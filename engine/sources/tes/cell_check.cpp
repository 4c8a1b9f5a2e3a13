#include "engine/sources/tes/cell_check.h"

#include <cmath>

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "engine/kit/spikes.h"

namespace overland::tes {
namespace {

constexpr float kBadNormalDegrees = 30;
constexpr int kLeastBadNormals = 8;
constexpr float kLeastSpike = 256;  ///< units
constexpr float kDeepWater = 512;   ///< units; about 7 m

/// Textures in a quadrant, its base included; 0 where the limit is not known.
size_t textures_drawn(Game game) {
  return game == Game::kSkyrim ? 6 : game == Game::kNewVegas || game == Game::kFallout3 ? 7 : 0;
}

/// Every quadrant that has the vertex must be hidden.
bool is_hidden_at(const CellEntry& entry, glm::ivec2 vertex, int across) {
  const auto hides = [&](glm::ivec2 at) {
    return (entry.hidden_quadrants >> quadrant_of(glm::max(at, 0), across).first & 1) != 0;
  };
  return hides(vertex) && hides(vertex - 1) && hides(vertex - glm::ivec2(1, 0)) && hides(vertex - glm::ivec2(0, 1));
}

bool is_deep_at(const CellEntry& entry, const Cell& cell, glm::ivec2 vertex) {
  return entry.water_height && *entry.water_height - cell.land.heights(vertex.x, vertex.y) > kDeepWater;
}

class CellChecker {
 public:
  CellChecker(const LoadOrder& order, const Worldspace& worldspace, const CellStore& store, int number)
      : order_(order),
        worldspace_(worldspace),
        store_(store),
        across_(store.cells_across()),
        entry_(worldspace.cells[number]),
        cell_(store.cell(number)) {}

  std::vector<CellFinding> check() {
    const Worst middle{0, glm::ivec2(across_ / 2), 0};
    if (!cell_->damage.empty()) report("damaged_cell", middle, cell_->damage, false).finding.is_damage = true;
    if (!cell_->checksum_matches)
      report("bad_checksum", middle, fmt::format("{} has a wrong zlib checksum", name_of(entry_)), false)
          .finding.is_damage = true;
    check_layers();
    check_normals();
    find_spikes(cell_->land.heights, kLeastSpike, [&](glm::ivec2 vertex, float excess) {
      report("spike", {std::abs(excess), vertex, 1},
             fmt::format("vertex {},{} of {} {}", vertex.x, vertex.y, name_of(entry_), spike_wording(excess)),
             is_unseen(vertex));
    });
    for (const glm::ivec2 step : {glm::ivec2(1, 0), glm::ivec2(0, 1)}) {
      if (const int other = worldspace_.find(entry_.position + step); other >= 0)
        check_border(worldspace_.cells[other], *store_.cell(other), step);
    }
    for (const glm::ivec2 step : {glm::ivec2(1, 0), {0, 1}, {-1, 0}, {0, -1}}) {
      if (has_floor(order_) && worldspace_.find(entry_.position + step) < 0) check_open_edge(step);
    }
    return std::move(found_);
  }

 private:
  [[nodiscard]] std::string name_of(const CellEntry& entry) const {
    return fmt::format("cell {},{} ({})", entry.position.x, entry.position.y, order_.plugins[entry.plugin].name);
  }

  [[nodiscard]] bool is_unseen(glm::ivec2 vertex) const {
    return is_hidden_at(entry_, vertex, across_) || is_deep_at(entry_, *cell_, vertex);
  }

  [[nodiscard]] bool is_all_unseen(glm::ivec2 first, int side) const {
    for (int i = 0; i < side * side; ++i) {
      if (!is_unseen(first + glm::ivec2(i % side, i / side))) return false;
    }
    return true;
  }

  CellFinding& report(const char* kind, const Worst& worst, std::string message, bool is_hidden,
                      const CellEntry* other = nullptr) {
    constexpr double kViewRadius = 1200;
    Value::List cells;
    Value::List plugins;
    bool is_base_game = true;
    for (const CellEntry* entry : {&entry_, other}) {
      if (entry == nullptr) continue;
      cells.emplace_back(Value::List{entry->position.x, entry->position.y});
      plugins.emplace_back(order_.plugins[entry->plugin].name);
      is_base_game &= order_.plugins[entry->plugin].is_official;
    }
    return found_.emplace_back(
        CellFinding{{kind,
                     cell_->point_of(entry_.position, worst.vertex),
                     std::move(message),
                     kViewRadius,
                     worst.size,
                     {{"size", worst.size}, {"vertices", worst.count}, {"cells", cells}, {"plugins", plugins}},
                     worldspace_.name,
                     is_base_game,
                     is_hidden}});
  }

  /// The editor leaves layers behind that have been painted over everywhere.
  void check_layers() {
    const size_t limit = textures_drawn(order_.game());
    for (int q = 0; q < 4 && limit > 0; ++q) {
      const std::vector<AlphaLayer>& layers = cell_->land.quadrants[q].layers;
      const size_t textures = 1 + std::count_if(layers.begin(), layers.end(),
                                                [](const AlphaLayer& layer) { return !layer.opacities.empty(); });
      if (textures <= limit) continue;
      const glm::ivec2 corner = glm::ivec2(q & 1, q >> 1) * (across_ / 2);
      report("too_many_layers", {static_cast<float>(textures), corner + across_ / 4, 0},
             fmt::format("quadrant {} of {} has {} textures; the game draws {}", q, name_of(entry_), textures, limit),
             is_all_unseen(corner + 1, across_ / 2 - 1));
    }
  }

  /// Only inside the cell: normals on its border also depend on the neighbour, which may not be loaded.
  void check_normals() {
    const Land& land = cell_->land;
    if (land.normals.empty() || !cell_->stores_heights) return;
    const float least_cosine = std::cos(glm::radians(kBadNormalDegrees));
    Worst worst;
    bool is_hidden = true;
    for (int y = 1; y < across_; ++y) {
      for (int x = 1; x < across_; ++x) {
        const glm::vec3 expected(land.heights(x - 1, y) - land.heights(x + 1, y),
                                 land.heights(x, y - 1) - land.heights(x, y + 1), 2 * kVertexSpacing);
        const glm::vec3 stored(land.normals(x, y)[0], land.normals(x, y)[1], land.normals(x, y)[2]);
        const float cosine = glm::dot(expected, stored) /
                             std::sqrt(std::max(glm::dot(expected, expected) * glm::dot(stored, stored), 1.0F));
        if (cosine >= least_cosine) continue;
        worst.note(glm::degrees(std::acos(std::max(cosine, -1.0F))), 0, {x, y});
        is_hidden = is_hidden && is_unseen({x, y});
      }
    }
    if (worst.count < kLeastBadNormals) return;
    report("bad_normals", worst,
           fmt::format("{} has {} stored normals far from its slope, by up to {:.0f} degrees", name_of(entry_),
                       worst.count, worst.size),
           is_hidden);
  }

  void check_open_edge(glm::ivec2 step) {
    const float floor = worldspace_.owner.record.land_height;
    const Worst worst = compare_with_floor(*cell_, step, floor);
    if (worst.count == 0) return;
    const glm::ivec2 beyond = entry_.position + step;
    Seam& seam = report("flat_cell_seam", worst,
                        fmt::format("{} ends up to {:g} units from the floor of {:g} in cell {},{}, which has no land",
                                    name_of(entry_), worst.size, floor, beyond.x, beyond.y),
                        is_unseen(worst.vertex))
                     .finding.seam.emplace();
    seam.patches = {glm::min(entry_.position, beyond), glm::max(entry_.position, beyond)};
    seam.plugins.fill(order_.plugins[entry_.plugin].name);
    seam.is_gap = true;
  }

  void check_border(const CellEntry& other_entry, const Cell& other, glm::ivec2 step) {
    const BorderFaults faults = compare_border(*cell_, other, step);
    const auto report_seam = [&](const char* name, SeamKind kind, const std::string& wording) {
      bool is_hidden = true;
      for (int i = 0; i <= across_ && is_hidden; ++i) {
        const glm::ivec2 theirs = (1 - step) * i;
        const glm::ivec2 ours = theirs + step * across_;
        // It takes two sides to make a seam, but only one to stand out of the water.
        is_hidden = !faults[kind].vertices[i] || is_hidden_at(entry_, ours, across_) ||
                    is_hidden_at(other_entry, theirs, across_) ||
                    (is_deep_at(entry_, *cell_, ours) && is_deep_at(other_entry, other, theirs));
      }
      CellFinding& added =
          report(name, faults[kind].worst, fmt::format("{} and {} {}", name_of(entry_), name_of(other_entry), wording),
                 is_hidden, &other_entry);
      added.kind = kind;
      Seam& seam = added.finding.seam.emplace();
      seam.patches = {entry_.position, other_entry.position};
      seam.plugins = {order_.plugins[entry_.plugin].name, order_.plugins[other_entry.plugin].name};
      seam.is_gap = kind == kHeightSeam;
    };
    if (const Worst& height = faults[kHeightSeam].worst; height.count > 0) {
      report_seam(cell_->stores_heights && other.stores_heights ? "height_seam" : "flat_cell_seam", kHeightSeam,
                  fmt::format("differ by up to {:g} units at {} vertices", height.size, height.count));
    }
    if (const Worst& colour = faults[kColourSeam].worst; colour.count > 0)
      report_seam("color_seam", kColourSeam, fmt::format("differ in colour by up to {:g} of 255", colour.size));
    if (const Worst& texture = faults[kTextureSeam].worst; texture.count > 0)
      report_seam("texture_seam", kTextureSeam, fmt::format("show other textures at {} vertices", texture.count));
  }

  const LoadOrder& order_;
  const Worldspace& worldspace_;
  const CellStore& store_;
  int across_;
  const CellEntry& entry_;
  std::shared_ptr<const Cell> cell_;
  std::vector<CellFinding> found_;
};

}  // namespace

std::vector<CellFinding> check_cell(const LoadOrder& order, const Worldspace& worldspace, const CellStore& store,
                                    int number) {
  return CellChecker(order, worldspace, store, number).check();
}

}  // namespace overland::tes
