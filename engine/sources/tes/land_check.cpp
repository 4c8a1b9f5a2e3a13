#include "engine/sources/tes/land_check.h"

#include <cmath>

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "engine/kit/spikes.h"
#include "engine/support/colour.h"

namespace overland::tes {
namespace {

constexpr int kVisibleColourStep = 16;       ///< of 255
constexpr float kVisibleTextureStep = 0.5F;  ///< share of the blend that differs
constexpr int kLeastTextureSeamVertices = 3;
constexpr float kBadNormalDegrees = 30;
constexpr int kLeastBadNormals = 8;
constexpr float kLeastSpike = 256;  ///< units

/// Textures in a quadrant, its base included; 0 where the limit is not known.
size_t textures_drawn(Game game) {
  return game == Game::kSkyrim ? 6 : game == Game::kNewVegas || game == Game::kFallout3 ? 7 : 0;
}

/// The worst of some measurements, and how many were over their limit.
struct Worst {
  float size = 0;
  glm::ivec2 vertex{0};
  int count = 0;

  void note(float value, float limit, glm::ivec2 at) {
    if (value <= limit) return;
    ++count;
    if (value > size) *this = {value, at, count};
  }
};

float blend_difference(const std::vector<TextureWeights>& a, glm::ivec2 in_a, const std::vector<TextureWeights>& b,
                       glm::ivec2 in_b) {
  int shared = 0;
  for (const TextureWeights& first : a) {
    for (const TextureWeights& second : b) {
      if (first.texture == second.texture)
        shared += std::min(first.weights(in_a.x, in_a.y), second.weights(in_b.x, in_b.y));
    }
  }
  return 1 - static_cast<float>(shared) / 255;
}

class LandChecker {
 public:
  LandChecker(const LoadOrder& order, const Worldspace& worldspace, const CellStore& store, Findings& findings)
      : order_(order), worldspace_(worldspace), store_(store), findings_(findings), across_(store.cells_across()) {}

  void check(int number) {
    entry_ = &worldspace_.cells[number];
    cell_ = store_.cell(number);
    const Worst middle{0, glm::ivec2(across_ / 2), 0};
    if (!cell_->damage.empty()) report("damaged_cell", middle, cell_->damage);
    if (!cell_->checksum_matches)
      report("bad_checksum", middle, fmt::format("{} has a wrong zlib checksum", name_of(*entry_)));
    check_layers();
    check_normals();
    find_spikes(cell_->land.heights, kLeastSpike, [&](glm::ivec2 vertex, float excess) {
      report("spike", {std::abs(excess), vertex, 1},
             fmt::format("vertex {},{} of {} {}", vertex.x, vertex.y, name_of(*entry_), spike_wording(excess)));
    });
    for (const glm::ivec2 step : {glm::ivec2(1, 0), glm::ivec2(0, 1)}) {
      if (const int other = worldspace_.find(entry_->position + step); other >= 0)
        check_border(worldspace_.cells[other], *store_.cell(other), step);
    }
  }

 private:
  [[nodiscard]] std::string name_of(const CellEntry& entry) const {
    return fmt::format("cell {},{} ({})", entry.position.x, entry.position.y, order_.plugins[entry.plugin].name);
  }

  void report(const char* kind, const Worst& worst, std::string message, const CellEntry* other = nullptr) {
    constexpr double kViewRadius = 1200;
    Value::List cells;
    Value::List plugins;
    for (const CellEntry* entry : {entry_, other}) {
      if (entry == nullptr) continue;
      cells.emplace_back(Value::List{entry->position.x, entry->position.y});
      plugins.emplace_back(order_.plugins[entry->plugin].name);
    }
    const glm::dvec3 at(glm::dvec2(entry_->position * across_ + worst.vertex) * kVertexSpacing,
                        cell_->land.heights(worst.vertex.x, worst.vertex.y));
    findings_.add({kind,
                   at,
                   std::move(message),
                   kViewRadius,
                   worst.size,
                   {{"size", worst.size}, {"vertices", worst.count}, {"cells", cells}, {"plugins", plugins}}});
  }

  void check_layers() {
    const size_t limit = textures_drawn(order_.game());
    for (int q = 0; q < 4 && limit > 0; ++q) {
      const size_t textures = cell_->land.quadrants[q].layers.size() + 1;
      if (textures <= limit) continue;
      report("too_many_layers", {static_cast<float>(textures), (2 * glm::ivec2(q & 1, q >> 1) + 1) * (across_ / 4), 0},
             fmt::format("quadrant {} of {} has {} textures; the game draws {}", q, name_of(*entry_), textures, limit));
    }
  }

  /// Only inside the cell: normals on its border also depend on the neighbour, which may not be loaded.
  void check_normals() {
    const Land& land = cell_->land;
    if (land.normals.empty() || !cell_->stores_heights) return;
    const float least_cosine = std::cos(glm::radians(kBadNormalDegrees));
    Worst worst;
    for (int y = 1; y < across_; ++y) {
      for (int x = 1; x < across_; ++x) {
        const glm::vec3 expected(land.heights(x - 1, y) - land.heights(x + 1, y),
                                 land.heights(x, y - 1) - land.heights(x, y + 1), 2 * kVertexSpacing);
        const glm::vec3 stored(land.normals(x, y)[0], land.normals(x, y)[1], land.normals(x, y)[2]);
        const float cosine = glm::dot(expected, stored) /
                             std::sqrt(std::max(glm::dot(expected, expected) * glm::dot(stored, stored), 1.0F));
        if (cosine < least_cosine) worst.note(glm::degrees(std::acos(std::max(cosine, -1.0F))), 0, {x, y});
      }
    }
    if (worst.count < kLeastBadNormals) return;
    report("bad_normals", worst,
           fmt::format("{} has {} stored normals far from its slope, by up to {:.0f} degrees", name_of(*entry_),
                       worst.count, worst.size));
  }

  void check_border(const CellEntry& other_entry, const Cell& other, glm::ivec2 step) {
    Worst height;
    Worst colour;
    Worst texture;
    for (int i = 0; i <= across_; ++i) {
      const glm::ivec2 theirs = (1 - step) * i;
      const glm::ivec2 ours = theirs + step * across_;
      height.note(std::abs(cell_->land.heights(ours.x, ours.y) - other.land.heights(theirs.x, theirs.y)), 0, ours);
      const glm::vec3 tints = glm::abs(to_vec3(cell_->colour(ours)) - to_vec3(other.colour(theirs)));
      colour.note(std::max({tints.r, tints.g, tints.b}), kVisibleColourStep, ours);
      const auto [our_quadrant, our_vertex] = store_.quadrant_of(ours);
      const auto [their_quadrant, their_vertex] = store_.quadrant_of(theirs);
      texture.note(
          blend_difference(cell_->quadrants[our_quadrant], our_vertex, other.quadrants[their_quadrant], their_vertex),
          kVisibleTextureStep, ours);
    }
    const auto pair = [&] { return name_of(*entry_) + " and " + name_of(other_entry); };
    if (height.count > 0) {
      report(cell_->stores_heights && other.stores_heights ? "height_seam" : "flat_cell_seam", height,
             fmt::format("{} differ by up to {:g} units at {} vertices", pair(), height.size, height.count),
             &other_entry);
    }
    if (colour.count > 0)
      report("color_seam", colour, fmt::format("{} differ in colour by up to {:g} of 255", pair(), colour.size),
             &other_entry);
    if (texture.count >= kLeastTextureSeamVertices) {
      report("texture_seam", texture, fmt::format("{} show other textures at {} vertices", pair(), texture.count),
             &other_entry);
    }
  }

  const LoadOrder& order_;
  const Worldspace& worldspace_;
  const CellStore& store_;
  Findings& findings_;
  int across_;
  const CellEntry* entry_ = nullptr;
  std::shared_ptr<const Cell> cell_;
};

}  // namespace

void check_land(const LoadOrder& order, const Worldspace& worldspace, const CellStore& store, Findings& findings,
                const Progress& progress) {
  findings.look_for({"height_seam", "flat_cell_seam", "color_seam", "texture_seam", "too_many_layers", "bad_normals",
                     "spike", "bad_checksum", "damaged_cell"});
  LandChecker checker(order, worldspace, store, findings);
  for (int number = 0; number < std::ssize(worldspace.cells); ++number) {
    checker.check(number);
    progress(static_cast<double>(number + 1) / static_cast<double>(worldspace.cells.size()));
  }
}

}  // namespace overland::tes
