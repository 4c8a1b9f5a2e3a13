#include <cmath>

#include <fmt/core.h>

#include "engine/platform/temporaries.h"
#include "engine/terrain/survey.h"
#include "engine/tools/export/engine_presets.h"
#include "engine/tools/export/export_formats.h"
#include "engine/tools/export/height_rows.h"
#include "formats/elevation/exr.h"
#include "formats/elevation/tiff.h"
#include "formats/folder.h"
#include "formats/image/heightmap_scale.h"
#include "formats/image/png.h"
#include "formats/limits.h"
#include "formats/output_file.h"
#include "formats/progress_scope.h"
#include "formats/text/text.h"

namespace overland {
namespace {

template <typename T>
ByteSpan bytes_of(const Grid<T>& grid) {
  return {reinterpret_cast<const uint8_t*>(grid.values().data()), grid.bytes()};
}

ExportGrid choose_grid(const ExportJob& job) {
  constexpr int kUsualLongestSide = 8193;
  const World& world = job.source.world();
  const glm::ivec2 span = job.cells.max - job.cells.min;
  int stride = job.stride.value_or(job.source.survey() != nullptr ? world.stored_stride : 1);
  while (!job.stride && std::max(span.x, span.y) / stride >= kUsualLongestSide) stride *= 2;
  ExportGrid grid{job.cells.min, glm::dvec2(stride), span / stride + 1};
  if (job.options.size || job.options.engine) {
    grid.count = job.options.size ? *job.options.size
                                  : size_for(job.options.engine.value_or(Engine::kUnity), grid.count,
                                             glm::dvec2(span) * world.layout.cell_size());
    grid.step = glm::dvec2(span) / glm::dvec2(grid.count - 1);
  }
  if (std::min(grid.count.x, grid.count.y) < 2 || std::max(grid.count.x, grid.count.y) > limits::kPngHeightmapSide) {
    throw InputError(job.output.string(),
                     fmt::format("would have {} x {} samples; choose a step or size that gives 2 to {} a side",
                                 grid.count.x, grid.count.y, limits::kPngHeightmapSide));
  }
  return grid;
}

/// It samples twice, for the range and then for the values, so that only the result is held.
class HeightmapExporter {
 public:
  explicit HeightmapExporter(const ExportJob& job)
      : job_(job),
        layout_(job.source.world().layout),
        survey_(job.source.survey()),
        grid_(choose_grid(job)),
        spacing_(layout_.cell_size() * grid_.step),
        has_codes_(has_any_extension(job.output, {".png", ".r16", ".raw"})) {}

  Record run() {
    OutputFile file(job_.output);  // before the work, so that an unwritable place fails at once
    measure();
    describe_scale();
    write_heights(file);
    std::optional<OutputFile> scale_file;
    if (has_any_extension(job_.output, {".r16", ".raw", ".r32"})) {
      scale_file.emplace(scale_file_of(job_.output)).write(as_bytes(scale_.to_text()));
      job_.last_check(scale_file_of(job_.output));
    }
    job_.last_check(job_.output);
    const auto together = platform::hold_off_interruption();
    file.commit();
    if (scale_file) scale_file->commit();
    return report();
  }

 private:
  void measure() {
    const ProgressScope part = ProgressScope::part(0, 0.4);
    for_each_row(job_.source, grid_, [&](int, std::span<const float> heights) {
      for (const double height : heights) {
        range_ = {std::fmin(range_.x, height), std::fmax(range_.y, height)};
        voids_ += std::isnan(height) ? 1 : 0;
      }
    });
    if (range_.x > range_.y) throw InputError(job_.output.string(), "would be empty: there is no ground in the region");
    if (range_.y == range_.x) range_.y += 1;
    if (!has_codes_ || voids_ == 0) return;
    range_.x -= (range_.y - range_.x) / (UINT16_MAX - 1);  // so that no height has the code 0
    warn(
        fmt::format("has the code 0 for {} without data, which other programs show as pits; a .tif keeps them as voids",
                    counted(voids_, "sample")));
  }

  void describe_scale() {
    glm::dvec2 origin = layout_.to_world(grid_.first);
    if (survey_ != nullptr && !survey_->is_placed) origin = survey_->to_source(origin);
    // Floats are the heights themselves, so 0 and 1 stand for 0 and 1.
    scale_ = {.spacing = spacing_.x,
              .height_range = has_codes_ ? std::pair(range_.x, range_.y) : std::pair(0.0, 1.0),
              .columns = grid_.count.x,
              .origin = std::pair(origin.x, origin.y),
              .spacing_north = spacing_.y != spacing_.x ? std::optional(spacing_.y) : std::nullopt,
              .rows = grid_.count.y,
              .is_south_first = has_extension(job_.output, ".raw"),
              .no_data = has_codes_ && voids_ > 0 ? std::optional(0.0) : std::nullopt};
  }

  template <typename T, typename Convert>
  [[nodiscard]] Grid<T> converted(const Convert& convert) const {
    const ProgressScope part = ProgressScope::part(0.4, 0.8);
    Grid<T> values(grid_.count.x, grid_.count.y);
    for_each_row(job_.source, grid_, [&](int row, std::span<const float> heights) {
      std::transform(heights.begin(), heights.end(),
                     values.row(scale_.is_south_first ? row : grid_.count.y - 1 - row).begin(), convert);
    });
    return values;
  }

  void write_heights(OutputFile& file) {
    const std::filesystem::path& output = job_.output;
    if (has_codes_) {
      const auto code_of = [&](double height) {
        return static_cast<uint16_t>(
            std::isnan(height) ? 0 : std::lround((height - range_.x) / (range_.y - range_.x) * UINT16_MAX));
      };
      const GreyPng png{converted<uint16_t>(code_of), 16, scale_.to_fields()};
      return has_extension(output, ".png") ? file.write(encode_grey_png(png)) : file.write(bytes_of(png.codes));
    }
    const Grid<float> heights = converted<float>(std::identity());
    if (has_extension(output, ".r32")) return file.write(bytes_of(heights));
    if (has_extension(output, ".exr")) return file.write(encode_exr(heights, scale_.to_text(), output.string()));
    file.write(encode_geotiff(heights, placement(), output.string()));
  }

  /// A survey's own, moved to the north-western point; for any other world, its plain coordinates.
  Placement placement() {
    const glm::dvec2 north_west = layout_.to_world(grid_.at({0, grid_.count.y - 1}));
    if (survey_ == nullptr) return Survey::unplaced(grid_.count, spacing_, layout_.to_world(grid_.first)).placement;
    Placement moved = survey_->placement;
    moved.first = survey_->to_source(north_west);
    for (int axis = 0; axis < 2; ++axis) moved.steps[axis] *= grid_.step[axis] / job_.source.world().stored_stride;
    if (moved.system.height_code != 0 && moved.system.metres_per_height.value_or(1) != 1)
      warn(fmt::format("has its heights in metres, so it does not name their system, EPSG:{}",
                       moved.system.height_code));
    if (moved.system.is_stated() && moved.system.code == 0 && moved.system.keys.values.empty() &&
        moved.system.well_known_text.empty())
      warn("has the survey's coordinates, but cannot name their system, " + moved.system.title());
    return moved;
  }

  Record report() {
    Record result{{"output", job_.output.string()},
                  {"width", grid_.count.x},
                  {"height", grid_.count.y},
                  {"spacing", spacing_.x},
                  {"spacing_north", spacing_.y},
                  {"height_range", Value::List{range_.x, range_.y}},
                  {"origin", Value::List{layout_.to_world(grid_.first).x, layout_.to_world(grid_.first).y}},
                  {"first_row", scale_.is_south_first ? "south" : "north"},
                  {"voids", voids_}};
    const std::optional<Engine> chosen = job_.options.engine;
    const double metres = job_.source.world().metres_per_unit;
    for (const Engine engine : {Engine::kUnity, Engine::kUnreal, Engine::kGodot}) {
      const bool is_of_use = chosen ? engine == chosen : job_.options.size && (has_codes_ || engine == Engine::kGodot);
      if (is_of_use)
        result.push_back({kEngineNames.at(static_cast<size_t>(engine)),
                          scale_for(engine, grid_.count, spacing_ * metres,
                                    (has_codes_ || engine != Engine::kGodot ? range_ : glm::dvec2(0, 1)) * metres)});
    }
    for (const std::string& doubt : chosen ? doubts_for(*chosen, job_.output, grid_.count) : Warnings()) warn(doubt);
    if (!warnings_.empty()) result.push_back({"warnings", Value::list_of(warnings_)});
    return result;
  }

  void warn(const std::string& cause) { warnings_.push_back(job_.output.string() + ": " + cause); }

  const ExportJob& job_;
  const Layout& layout_;
  const Survey* survey_;
  ExportGrid grid_;
  glm::dvec2 spacing_;
  bool has_codes_;
  glm::dvec2 range_{HUGE_VAL, -HUGE_VAL};
  uint64_t voids_ = 0;
  HeightmapScale scale_;
  Warnings warnings_;
};

}  // namespace

Record export_heightmap(const ExportJob& job) { return HeightmapExporter(job).run(); }

}  // namespace overland
