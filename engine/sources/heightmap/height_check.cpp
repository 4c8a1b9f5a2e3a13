#include "engine/sources/heightmap/height_check.h"

#include <utility>

#include <fmt/core.h>

#include "engine/kit/spikes.h"
#include "engine/sources/heightmap/blobs.h"
#include "formats/progress_scope.h"
#include "formats/text/text.h"

namespace overland::heightmap {
namespace {

/// Calls `take(first_row, rows, band)` from south to north. Each band has two rows of the next as well, where there are
/// any.
void each_band(const Mosaic& mosaic, const std::function<void(int, int, const Grid<float>&)>& take) {
  const glm::ivec2 size = mosaic.size();
  const int rows = std::clamp((1 << 23) / size.x, 32, 256);
  for (int first = 0; first < size.y; first += rows) {
    Grid<float> band(size.x, std::min(rows + 2, size.y - first));
    mosaic.read({{0, first}, 1, {band.width(), band.height()}}, band);
    take(first, std::min(rows, band.height()), band);
    ProgressScope::report(static_cast<double>(first) / size.y);
  }
}

/// How the ground steps from one sample to the next, above its lowest level, which may be a sea.
struct Treads {
  int64_t level = 0;
  int64_t least = 0;  ///< steps of about `quantum`
  int64_t others = 0;
  float quantum = HUGE_VALF;  ///< the smallest step

  void add(std::span<const float> row, glm::vec2 range) {
    for (size_t x = 1; x < row.size(); ++x) {
      const float step = std::abs(row[x] - row[x - 1]);
      if (std::isnan(step) || row[x] == range.x || row[x] == range.y || row[x] == 0) continue;
      if (step > 0 && step < 0.75F * quantum) others += std::exchange(least, 0);
      if (step > 0) quantum = std::min(quantum, step);
      ++(step == 0 ? level : step < 1.5F * quantum ? least : others);
    }
  }
};

class Checker {
 public:
  Checker(const Mosaic& mosaic, const FilledHeights& filled, const Layout& layout, Findings& findings)
      : mosaic_(mosaic), filled_(filled), layout_(layout), findings_(findings) {}

  void run() {
    constexpr double kMeasuringShare = 0.3;
    {
      const ProgressScope measuring = ProgressScope::part(0, kMeasuringShare);
      range_ = measure_heights(mosaic_).range;
    }
    const ProgressScope checking = ProgressScope::part(kMeasuringShare, 1);
    each_band(mosaic_, [&](int first, int rows, const Grid<float>& band) {
      check_spikes(first, band);
      for (int row = 0; row < rows; ++row) add_row(first + row, band.row(row));
    });
    add_row(mosaic_.size().y, {});
    check_terraces();
    check_summits();
    const std::vector<Tile>& tiles = mosaic_.tiles();
    for (size_t i = 0; i < tiles.size(); ++i) {
      for (size_t k = 0; k < i; ++k) check_seam(tiles[k], tiles[i]);
    }
  }

 private:
  [[nodiscard]] std::string name_of(glm::ivec2 sample) const {
    return fmt::format("column {}, row {}", sample.x, mosaic_.column_and_row(sample).y);
  }

  void report(const char* kind, glm::ivec2 sample, std::string message, double size, int cells_across,
              Record details = {}) {
    Grid<float> height(1, 1);
    filled_.read({sample}, height);
    details.insert(details.begin(), {"size", size});
    findings_.add({kind,
                   {layout_.to_world(sample), std::isnan(height(0, 0)) ? filled_.seen_range().x : height(0, 0)},
                   std::move(message),
                   std::max(12, cells_across) * layout_.spacing,
                   size,
                   std::move(details)});
  }
  static int width_of(const Blob& blob) {
    return std::max(blob.bounds.max.x - blob.bounds.min.x, blob.bounds.max.y - blob.bounds.min.y);
  }

  void check_spikes(int first, const Grid<float>& band) {
    const Tile& tile = mosaic_.tiles()[0];
    const double code = tile.type.kind == SampleType::Kind::kFloat ? 0 : std::abs(tile.to_metres.x);
    find_spikes(band, static_cast<float>(std::max(2 * layout_.spacing, 4 * code)), [&](glm::ivec2 at, float excess) {
      report("spike", {at.x, at.y + first}, name_of({at.x, at.y + first}) + " " + spike_wording(excess),
             std::abs(excess), 0);
    });
  }

  void add_row(int y, std::span<const float> row) {
    constexpr int64_t kLeastClipped = 9;
    const int width = static_cast<int>(row.size());
    voids_.add_row(
        y, width, [&](int x) { return std::isnan(row[x]); },
        [&](const Blob& blob) {
          report("void", blob.sample,
                 fmt::format("{} without data at {}", counted(blob.count, "sample"), name_of(blob.sample)),
                 static_cast<double>(blob.count), width_of(blob));
        });
    tops_.add_row(
        y, width, [&](int x) { return row[x] == range_.y; },
        [&](const Blob& blob) {
          at_top_ += blob.count;
          if (blob.count >= kLeastClipped && summits_.size() < Findings::kKeptPerKind) summits_.push_back(blob);
        });
    treads_.add(row, range_);
    const float near_top = range_.y - (range_.y - range_.x) / kTopLevels * kLevelsBelowTop;
    below_top_ +=
        std::count_if(row.begin(), row.end(), [&](float height) { return height >= near_top && height < range_.y; });
  }

  void check_terraces() {
    constexpr double kLeastVisibleSlope = 0.02;
    const auto all = static_cast<double>(treads_.level + treads_.least + treads_.others);
    const double levels = std::round((range_.y - range_.x) / treads_.quantum) + 1;
    const double level_share = static_cast<double>(treads_.level) / all;
    const double riser = treads_.quantum / layout_.spacing;
    const bool has_few_bits = levels <= 256 && level_share > 0.1 && riser > kLeastVisibleSlope;
    const bool is_stepped = level_share > 0.5 && treads_.least > 4 * treads_.others && riser > 2.5 * kLeastVisibleSlope;
    if (!(levels >= 8) || all < 256 || (!has_few_bits && !is_stepped)) return;
    report("terraces", layout_.cells / 2,
           fmt::format("heights come in {} levels, {:.3g} m apart, and {:.0f}% of the ground is level between them; it "
                       "needs more bits",
                       levels, treads_.quantum, 100 * level_share),
           treads_.quantum, 48, {{"levels", levels}});
  }

  /// A real summit has less ground at its height than just below.
  void check_summits() {
    const double per_level = static_cast<double>(below_top_) / kLevelsBelowTop *
                             std::max(1.0F, treads_.quantum / (range_.y - range_.x) * kTopLevels);
    if (below_top_ == 0 || static_cast<double>(at_top_) < 3 * per_level) return;
    for (const Blob& blob : summits_) {
      report("clipped_summit", blob.sample,
             fmt::format("{} at {} are cut level at the greatest height, {:g} m", counted(blob.count, "sample"),
                         name_of(blob.sample), range_.y),
             static_cast<double>(blob.count), width_of(blob));
    }
  }

  /// Tiles that overlap must agree. Of those that only touch, the step between them must be like those beside it.
  void check_seam(const Tile& a, const Tile& b) {
    const glm::ivec2 first = glm::max(a.corner, b.corner);
    const glm::ivec2 shared = glm::min(a.corner + a.size(), b.corner + b.size()) - first;
    const int across = shared.x < shared.y ? 0 : 1;
    const int length = shared[1 - across];
    if (shared[across] < 0 || length < 2) return;
    const auto line = [&](const Tile& tile, int offset) {
      const glm::ivec2 at = first - tile.corner;
      const int place = std::clamp(at[across] + offset, 0, tile.size()[across] - 1);
      return across == 0 ? tile.read_heights({place}, counting(at.y, length))
                         : tile.read_heights(counting(at.x, length), {place});
    };
    const bool overlaps = shared[across] > 0;
    const auto [before, after] = a.corner[across] <= b.corner[across] ? std::pair(&a, &b) : std::pair(&b, &a);
    const std::array lines{line(*before, -3), line(*before, -2), line(*before, overlaps ? 0 : -1), line(*after, 0),
                           line(*after, 1)};
    glm::dvec2 sums(0);  // of the misfit, and of the same measure within a tile
    float worst = 0;
    glm::ivec2 worst_at = first;
    for (int i = 0; i < length; ++i) {
      const auto step = [&](size_t from) { return lines.at(from + 1).values()[i] - lines.at(from).values()[i]; };
      const float misfit = std::abs(overlaps ? step(2) : step(2) - (step(1) + step(3)) / 2);
      if (std::isnan(misfit) || (!overlaps && std::isnan(step(0)))) continue;
      sums += glm::dvec2(misfit, overlaps ? 0 : std::abs(step(1) - step(0)));
      if (misfit > worst) std::tie(worst, worst_at[1 - across]) = std::pair(misfit, first[1 - across] + i);
    }
    // Tiles with scales of their own differ by their rounding.
    const double rounding = a.to_metres == b.to_metres ? 0 : std::max(a.to_metres.x, b.to_metres.x);
    const double code = a.type.kind == SampleType::Kind::kFloat ? 1e-3 : std::abs(a.to_metres.x);
    if (overlaps ? worst <= rounding + 1e-3 : sums.x <= 3 * sums.y + code * length) return;
    const std::array names{to_utf8(before->path.filename().string()), to_utf8(after->path.filename().string())};
    report("tile_seam", mosaic_.column_and_row(worst_at),
           fmt::format("{} and {} differ by up to {:.4g} m along their border", names[0], names[1], worst), worst, 0,
           {{"tiles", Value::list_of(names)}});
  }

  static constexpr float kTopLevels = 500;  ///< that the range is cut into, to count the ground near its top
  static constexpr float kLevelsBelowTop = 10;

  const Mosaic& mosaic_;
  const FilledHeights& filled_;
  const Layout& layout_;
  Findings& findings_;
  glm::vec2 range_{0};
  BlobFinder voids_;
  BlobFinder tops_;
  std::vector<Blob> summits_;
  int64_t at_top_ = 0;
  int64_t below_top_ = 0;
  Treads treads_;
};

}  // namespace

Statistics measure_heights(const Mosaic& mosaic) {
  Statistics all;
  each_band(mosaic, [&](int /*first*/, int rows, const Grid<float>& band) {
    for (const float height : band.values().first(static_cast<size_t>(rows) * band.width())) {
      all.range = {height < all.range.x ? height : all.range.x, height > all.range.y ? height : all.range.y};
      all.voids += std::isnan(height) ? 1 : 0;
    }
  });
  return all;
}

void check_heights(const Mosaic& mosaic, const FilledHeights& filled, const Layout& layout, Findings& findings) {
  findings.look_for({"spike", "void", "terraces", "clipped_summit", "tile_seam"});
  Checker(mosaic, filled, layout, findings).run();
}

}  // namespace overland::heightmap
