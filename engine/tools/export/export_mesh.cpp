#include <utility>

#include <fmt/core.h>

#include "engine/chunk/build_chunk.h"
#include "engine/support/parallel.h"
#include "engine/tools/export/albedo.h"
#include "engine/tools/export/export_formats.h"
#include "engine/tools/export/glb.h"
#include "engine/tools/export/welding.h"
#include "engine/tools/inspect/object_list.h"
#include "formats/output_file.h"
#include "formats/progress_scope.h"

namespace overland {
namespace {

constexpr int kUsualMeshSide = 4096;  ///< samples
constexpr int kLongestSide = 8192;
constexpr int kLargestTexture = 4096;
constexpr int kMostTexelsPerCell = 16;
constexpr double kToleranceInCells = 0.03;

/// Cuts a triangle to `cells` (Sutherland and Hodgman, 1974), and appends what is left as triangles.
void add_clipped(std::vector<glm::vec3> polygon, const CellRect& cells, std::vector<glm::vec3>& corners) {
  for (const Side side : kSides) {
    const int axis = 1 - axis_along(side);
    const bool is_low = side == kWest || side == kSouth;
    const auto limit = static_cast<float>(is_low ? cells.min[axis] : cells.max[axis]);
    const auto inside = [&](glm::vec3 point) { return (point[axis] - limit) * (is_low ? 1.0F : -1.0F); };
    std::vector<glm::vec3> kept;
    for (size_t i = 0; i < polygon.size(); ++i) {
      const glm::vec3 a = polygon[i];
      const glm::vec3 b = polygon[(i + 1) % polygon.size()];
      if (inside(a) >= 0) kept.push_back(a);
      // From the inner end, so that the triangle across this edge finds the very same point.
      const auto [from, to] = inside(a) > 0 ? std::pair(a, b) : std::pair(b, a);
      if (inside(a) * inside(b) < 0) kept.push_back(from + (to - from) * (inside(from) / (inside(from) - inside(to))));
    }
    polygon = std::move(kept);
  }
  for (size_t i = 2; i < polygon.size(); ++i) corners.insert(corners.end(), {polygon[0], polygon[i - 1], polygon[i]});
}

class MeshExporter {
 public:
  MeshExporter(const Source& source, const CellRect& cells, int level)
      : source_(source), layout_(source.world().layout), cells_(cells), level_(level) {
    const glm::ivec2 size = cells.max - cells.min;
    texel_cells_ = std::max(static_cast<double>(std::max(size.x, size.y)) / kLargestTexture, 1.0 / kMostTexelsPerCell);
    const glm::ivec2 texels = glm::ceil(glm::dvec2(size) / texel_cells_);
    texture_ = {texels.x, texels.y, rgb(0x606850)};
    first_ = cells.min / layout_.span(level);
    const glm::ivec2 count = (cells.max - 1) / layout_.span(level) - first_ + 1;
    pieces_ = {count.x, count.y};
  }

  GlbModel run() {
    const AlbedoSampler albedo(source_, texel_cells_);
    for (int y = 0; y < pieces_.height(); ++y) {
      parallel_for(pieces_.width(), [&](size_t x) { build({static_cast<int>(x), y}, albedo); });
      ProgressScope::report(0.8 * (y + 1) / pieces_.height());
    }
    std::vector<glm::vec3> corners;
    for (int y = 0; y < pieces_.height(); ++y) {
      for (int x = 0; x < pieces_.width(); ++x) add_stitched({x, y}, corners);
    }
    for (glm::vec3& corner : corners) corner = {layout_.to_world(glm::vec2(corner)), corner.z};
    return {source_.world().name,
            std::move(corners),
            {layout_.to_world(cells_.min), layout_.to_world(cells_.max)},
            std::move(texture_),
            source_.world().metres_per_unit};
  }

 private:
  struct Piece {
    Triangulation triangulation;
    std::array<bool, 4> torn_sides{};
  };

  void build(glm::ivec2 at, const AlbedoSampler& albedo) {
    const ChunkKey key{level_, first_.x + at.x, first_.y + at.y};
    if (!chunk_exists(source_, key)) return;
    const BuiltChunk built = build_chunk(source_, key, {});
    pieces_(at.x, at.y).torn_sides = built.chunk.torn_sides;
    triangulate(built.chunk, layout_, {.fixed = kToleranceInCells * layout_.spacing * built.chunk.grid.stride},
                pieces_(at.x, at.y).triangulation);
    const glm::ivec2 texels(texture_.width(), texture_.height());
    const glm::dvec2 cells_per_texel = glm::dvec2(cells_.max - cells_.min) / glm::dvec2(texels);
    const auto texel_from = [&](glm::ivec2 sample) {
      return glm::clamp(glm::ivec2(glm::ceil(glm::dvec2(sample - cells_.min) / cells_per_texel - 0.5)), glm::ivec2(0),
                        texels);
    };
    const CellRect area{texel_from(built.chunk.cells.min), texel_from(built.chunk.cells.max)};
    for (int y = area.min.y; y < area.max.y; ++y) {
      for (int x = area.min.x; x < area.max.x; ++x)
        texture_(x, texels.y - 1 - y) =
            albedo.at(built, glm::dvec2(cells_.min) + (glm::dvec2(x, y) + 0.5) * cells_per_texel);
    }
  }

  void add_stitched(glm::ivec2 at, std::vector<glm::vec3>& corners) const {
    constexpr std::array<glm::ivec2, 4> kSteps{{{-1, 0}, {1, 0}, {0, -1}, {0, 1}}};
    const Piece& piece = pieces_(at.x, at.y);
    BorrowedVertices borrowed;
    for (const Side side : kSides) {
      const glm::ivec2 next = at + kSteps[side];
      if (!pieces_.contains(next.x, next.y) || piece.torn_sides[side]) continue;
      borrow_vertices(piece.triangulation.edges[side], pieces_(next.x, next.y).triangulation.edges[opposite(side)],
                      side, borrowed);
    }
    Mesh mesh;
    weld(piece.triangulation, borrowed, mesh);
    for (size_t i = 0; i < mesh.indices.size(); i += 3) {
      add_clipped(
          {mesh.vertices[mesh.indices[i]], mesh.vertices[mesh.indices[i + 1]], mesh.vertices[mesh.indices[i + 2]]},
          cells_, corners);
    }
  }

  const Source& source_;
  const Layout& layout_;
  CellRect cells_;
  int level_;
  double texel_cells_ = 1;
  glm::ivec2 first_{0};
  Image texture_;
  Grid<Piece> pieces_;
};

/// Returns how many had to be left out.
size_t choose_objects(const ObjectSet& objects, const ExportOptions& options, GlbModel& model) {
  constexpr size_t kMostOfCrowd = 50'000;  // about what the programs that open such files can bear
  model.object_set = &objects;
  model.objects = objects.objects_in(model.textured_area, 0);
  if (is_crowd(objects) && model.objects.size() > kMostOfCrowd) return std::exchange(model.objects, {}).size();
  DrawnAs drawn_as(objects);
  std::erase_if(model.objects, [&](const PlacedObject& object) {
    return !drawn_as.has_mesh(object) ||
           std::count(options.hidden_kinds.begin(), options.hidden_kinds.end(), objects.kinds().at(object.kind)) > 0;
  });
  return 0;
}

}  // namespace

Record export_mesh(const ExportJob& job) {
  const Source& source = job.source;
  const std::filesystem::path& output = job.output;
  const CellRect& cells = job.cells;
  const std::optional<int> stride = job.stride;
  const ExportOptions& options = job.options;
  constexpr double kUsualSamples = 2048.0 * 2048;
  const Layout& layout = source.world().layout;
  const glm::ivec2 size = cells.max - cells.min;
  const int longest = std::max(size.x, size.y);
  const auto is_fine_enough = [&](int candidate) {
    return stride ? 2 * candidate > *stride
                  : longest / candidate <= kUsualMeshSide &&
                        1.0 * size.x * size.y / candidate / candidate <= kUsualSamples;
  };
  int level = 0;
  while (level < layout.root().level && !is_fine_enough(layout.samples_of({level, 0, 0}).stride)) ++level;
  const int chosen = layout.samples_of({level, 0, 0}).stride;
  if (longest / chosen > kLongestSide) {
    throw InputError(output.string(),
                     fmt::format("would span {} samples; choose a step or region that gives at most {}",
                                 longest / chosen, kLongestSide));
  }
  OutputFile file(output);
  GlbModel model = MeshExporter(source, cells, level).run();
  if (model.corners.empty()) throw InputError(output.string(), "would be empty: there is no ground in the region");
  const size_t left_out =
      options.has_objects && source.objects() != nullptr ? choose_objects(*source.objects(), options, model) : 0;
  file.write(encode_glb(model));
  job.last_check(output);
  file.commit();
  return {{"output", output.string()},
          {"triangles", model.corners.size() / 3},
          {"objects", model.objects.size()},
          {"objects_left_out", left_out},
          {"spacing", layout.spacing * chosen},
          {"texture", Value::List{model.texture.width(), model.texture.height()}},
          {"metres_per_unit", model.metres_per_unit}};
}

}  // namespace overland
