#include "engine/tools/export/engine_presets.h"

#include <cmath>
#include <span>

#include <fmt/core.h>

#include "formats/folder.h"

namespace overland {
namespace {

constexpr std::array kUnitySides{33, 65, 129, 257, 513, 1025, 2049, 4097};
constexpr std::array kUnrealSides{127, 253, 505, 1009, 2017, 4033, 8129};  ///< those that Epic recommends
constexpr int kGodotRegion = 256;

/// The first that loses under a tenth of the samples.
int side_among(std::span<const int> sides, int samples) {
  return *std::find_if(sides.begin(), sides.end() - 1, [&](int side) { return 10 * side >= 9 * samples; });
}

}  // namespace

const char* extension_for(Engine engine) {
  return engine == Engine::kUnity ? ".raw" : engine == Engine::kUnreal ? ".png" : ".exr";
}

glm::ivec2 size_for(Engine engine, glm::ivec2 samples, glm::dvec2 metres) {
  constexpr int kLongestForGodot = 8192;
  const int longest = std::max(samples.x, samples.y);
  if (engine == Engine::kUnity) return glm::ivec2(side_among(kUnitySides, longest));
  if (engine == Engine::kUnreal) return {side_among(kUnrealSides, samples.x), side_among(kUnrealSides, samples.y)};
  // It has one spacing for both axes.
  const int side = std::min((longest + kGodotRegion - 1) / kGodotRegion * kGodotRegion, kLongestForGodot);
  return glm::max(glm::ivec2(glm::round(metres / std::max(metres.x, metres.y) * (side - 1.0))), 1) + 1;
}

Warnings doubts_for(Engine engine, const std::filesystem::path& output, glm::ivec2 size) {
  Warnings doubts;
  if (!has_extension(output, extension_for(engine)) && (engine == Engine::kUnity || !has_extension(output, ".r16")))
    doubts.push_back(
        fmt::format("{} takes a {} file", kEngineNames.at(static_cast<size_t>(engine)), extension_for(engine)));
  if (engine == Engine::kUnity && (size.x != size.y || std::count(kUnitySides.begin(), kUnitySides.end(), size.x) == 0))
    doubts.emplace_back("unity takes a square whose side is a power of two and one more, from 33 to 4097");
  return doubts;
}

Record scale_for(Engine engine, glm::ivec2 size, glm::dvec2 spacing, glm::dvec2 heights) {
  const double range = heights.y - heights.x;
  if (engine == Engine::kUnity) {
    return {{"terrain_width", spacing.x * (size.x - 1)},
            {"terrain_length", spacing.y * (size.y - 1)},
            {"terrain_height", range},
            {"position_y", heights.x}};
  }
  if (engine == Engine::kGodot)
    return {{"vertex_spacing", spacing.x}, {"import_scale", range}, {"height_offset", heights.x}};
  // Unreal counts in centimetres. The code 32768 is its 0, and at a scale of 1 a centimetre has 128 codes.
  const double per_code = 100 * range / UINT16_MAX;
  return {{"scale_x", 100 * spacing.x},
          {"scale_y", 100 * spacing.y},
          {"scale_z", 128 * per_code},
          {"location_z", 100 * heights.x + 32'768 * per_code}};
}

}  // namespace overland
