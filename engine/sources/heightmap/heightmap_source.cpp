#include "engine/sources/heightmap/heightmap_source.h"

#include <cmath>

#include <fmt/core.h>

#include "engine/art/patterns.h"
#include "engine/kit/fractal.h"
#include "engine/kit/spikes.h"
#include "engine/support/colour.h"
#include "engine/support/image_filters.h"
#include "formats/text.h"

namespace overland {
namespace {

enum Cover : uint8_t { kMeadow, kHeath, kRock, kSnow, kCoverCount };
constexpr std::array<Look, kCoverCount> kLooks{{{Pattern::kGrass, rgb(0x4E7434)},
                                                {Pattern::kGrassyDirt, rgb(0x7C7C48)},
                                                {Pattern::kRock, rgb(0x7E786E)},
                                                {Pattern::kSnow, rgb(0xE4E8F0)}}};
constexpr int kPictureSide = 256;
constexpr double kRepeatSamples = 4;

/// Frays the borders between covers.
constexpr std::array<Octave, 4> kPatchiness{
    {{{0.006, 1}, 0.9F}, {{0.025, 2}, 0.8F}, {{0.1, 3}, 0.6F}, {{0.37, 4}, 0.45F}}};

/// `altitude` runs from 0 to 1 over the height range. The shares add up to 1.
inline glm::vec4 cover_shares(float altitude, float steepness, float patch) {
  const float rock = smooth_step(0.42F, 0.7F, steepness + 0.15F * patch + 0.3F * smooth_step(0.7F, 0.9F, altitude));
  const float snow = smooth_step(0.86F, 0.9F, altitude + 0.07F * patch - 0.1F * steepness);
  const float heath = smooth_step(0.35F, 1.0F, altitude + 0.45F * patch + 0.2F * steepness);
  const float soft = (1 - rock) * (1 - snow);
  return {soft * (1 - heath), soft * heath, rock * (1 - snow), snow};
}

}  // namespace

HeightmapSource::HeightmapSource(const std::filesystem::path& path, const OpenOptions& options)
    : file_(path, options),
      height_per_code_((file_.height_range().y - file_.height_range().x) / ((1 << file_.bits()) - 1)) {
  world_.format = "heightmap";
  world_.name = to_utf8(path.filename().string());
  world_.layout = {.spacing = file_.spacing(), .cells = file_.size() - 1};
  world_.goes_on_outside = true;
  world_.is_solid = true;
  world_.lowest = std::min(file_.height_range().x, file_.height_range().y);
  world_.highest = std::max(file_.height_range().x, file_.height_range().y);
  world_.files = {path};
  world_.settings = {{.option = "spacing", .in_effect = {file_.spacing(), 0}},
                     {.option = "height-range", .in_effect = file_.height_range()}};
}

void HeightmapSource::sample_heights(const SampleGrid& grid, Grid<float>& heights) const {
  const glm::ivec2 last = world_.layout.cells;
  const int first_x = std::clamp(grid.first.x, 0, last.x);
  const int last_x = std::clamp(grid.last().x, 0, last.x);
  std::vector<uint16_t> codes(last_x - first_x + 1);
  const auto held = file_.hold();
  for (int j = 0; j < grid.count.y; ++j) {
    file_.read_row(first_x, std::clamp(grid.y(j), 0, last.y), codes);
    for (int i = 0; i < grid.count.x; ++i)
      heights(i, j) = height_of(codes[std::clamp(grid.x(i), first_x, last_x) - first_x]);
  }
}

void HeightmapSource::paint(const Patch& patch, Surface& surface) const {
  const Grid<float> patches = sample_fractal(kPatchiness, patch.grid);
  const auto lowest = static_cast<float>(world_.lowest);
  const auto per_height = static_cast<float>(1 / std::max(world_.highest - world_.lowest, 1e-6));
  std::array<glm::vec3, kCoverCount> colours{};
  std::transform(kLooks.begin(), kLooks.end(), colours.begin(), [](const Look& look) { return to_vec3(look.colour); });
  if (patch.wants_layers && patch.grid.stride == 1) {
    for (int cover = 0; cover < kCoverCount; ++cover)
      surface.layers.push_back({cover, {patch.grid.count.x, patch.grid.count.y}});
  }
  // Row by row and cover by cover, so that the compiler can work on several samples at once.
  const int width = patch.grid.count.x;
  std::array<std::array<float, kChunkCells + 1>, kCoverCount> shares;
  for (int y = 0; y < patch.grid.count.y; ++y) {
    const float* heights = &patch.heights(0, y);
    const glm::vec2* slopes = &patch.slopes(0, y);
    const float* frays = &patches(0, y);
    for (int x = 0; x < width; ++x) {
      const glm::vec4 here = cover_shares((heights[x] - lowest) * per_height,
                                          std::sqrt(slopes[x].x * slopes[x].x + slopes[x].y * slopes[x].y), frays[x]);
      for (int cover = 0; cover < kCoverCount; ++cover) shares[cover][x] = here[cover];
    }
    Rgba* texels = &surface.colour(0, y);
    for (int x = 0; x < width; ++x) {
      texels[x] = to_rgba(colours[kMeadow] * shares[kMeadow][x] + colours[kHeath] * shares[kHeath][x] +
                          colours[kRock] * shares[kRock][x] + colours[kSnow] * shares[kSnow][x]);
    }
    for (Layer& layer : surface.layers)
      std::transform(shares[layer.picture].begin(), shares[layer.picture].begin() + width, &layer.weights(0, y),
                     [](float share) { return to_byte(share * 255); });
  }
}

const GroundArt& HeightmapSource::art() const {
  return art_.get([&] {
    GroundArt art;
    for (const Look& look : kLooks) art.pictures.push_back(opaque(paint_pattern(look, kPictureSide, 1)));
    art.grain = static_cast<int>(art.pictures.size());
    art.pictures.push_back(opaque(paint_pattern({Pattern::kDirt, rgb(0x808080)}, kPictureSide, 1)));
    art.layer_repeat = kRepeatSamples * file_.spacing();
    return art;
  });
}

Record HeightmapSource::cell_at(glm::dvec2 position) const {
  const glm::ivec2 sample = world_.layout.nearest_sample(position);
  uint16_t code = 0;
  file_.read_row(sample.x, sample.y, {&code, 1});
  std::optional<Origin> origin;
  if (const std::optional<uint64_t> offset = file_.offset_of(sample)) origin = {world_.files[0].string(), *offset};
  return {{"x", sample.x},
          {"y", sample.y},
          {"row", world_.layout.cells.y - sample.y},
          {"code", code, origin},
          {"height", height_of(code)}};
}

void HeightmapSource::check(Findings& findings, const Progress& progress) const {
  constexpr int kBandRows = 64;
  const Layout& layout = world_.layout;
  const auto least = static_cast<float>(std::max(2 * layout.spacing, 4 * std::abs(height_per_code_)));
  findings.look_for({"spike"});
  for (int row = 0; row < layout.cells.y - 1; row += kBandRows) {
    Grid<float> band(file_.size().x, std::min(kBandRows + 2, file_.size().y - row));
    sample_heights({{0, row}, 1, {band.width(), band.height()}}, band);
    find_spikes(band, least, [&](glm::ivec2 at, float excess) {
      const glm::ivec2 sample(at.x, at.y + row);
      findings.add({"spike",
                    {layout.to_world(sample), band(at.x, at.y)},
                    fmt::format("column {}, row {} {}", sample.x, layout.cells.y - sample.y, spike_wording(excess)),
                    12 * layout.spacing,
                    std::abs(excess)});
    });
    progress(static_cast<double>(row) / layout.cells.y);
  }
}

Summary HeightmapSource::summarise() const {
  std::vector<uint16_t> codes(file_.size().x);
  uint16_t lowest = UINT16_MAX;
  uint16_t highest = 0;
  const auto held = file_.hold();
  for (int y = 0; y < file_.size().y; ++y) {
    file_.read_row(0, y, codes);
    for (const uint16_t code : codes) {
      lowest = std::min(lowest, code);
      highest = std::max(highest, code);
    }
  }
  Box bounds = world_.bounds();
  bounds.min.z = std::min(height_of(lowest), height_of(highest));
  bounds.max.z = std::max(height_of(lowest), height_of(highest));
  return {bounds,
          {{"width", file_.size().x},
           {"height", file_.size().y},
           {"bits", file_.bits()},
           {"spacing", file_.spacing()},
           {"height_range", Value::List{file_.height_range().x, file_.height_range().y}}}};
}

}  // namespace overland
