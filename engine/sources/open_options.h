#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <variant>

#include <glm/vec2.hpp>

namespace overland {

/// The height that a Daggerfall location is flattened to.
enum class SiteLevel : uint8_t {
  kMedian,   ///< bilinear, at the map pixel's centre, between its noise-free corners
  kMean,     ///< of all the pixel's samples
  kWorld,    ///< the pixel's own entry in the world map
  kHighest,  ///< of all the pixel's samples
};

enum class HeightSampler : uint8_t {
  kSmooth,  ///< Daggerfall Unity's two bicubic layers
  kGrid,    ///< elevation plus all 25 control heights, bilinear
};

enum class Season : uint8_t { kSummer, kWinter, kRain };

/// What an option is set to. Switches and choices are numbers.
using OptionValue = std::variant<std::monostate, double, glm::dvec2, std::string>;

/// How to read a world. Each source uses the options that concern it.
struct OpenOptions {
  std::string world;                ///< a worldspace or campaign chapter; empty for the default
  std::filesystem::path game_data;  ///< an install or a folder of extracted files, to take textures from

  float noise = 1;  ///< scale of the fine noise
  SiteLevel level = SiteLevel::kMedian;
  HeightSampler sampler = HeightSampler::kSmooth;
  Season season = Season::kSummer;
  bool flatten = true;
  bool soft_climates = true;

  std::string nav_section;  ///< of a Fable level; empty for the default
  int nav_layer = 0;

  std::optional<double> spacing;           ///< metres between a heightmap's samples
  std::optional<glm::dvec2> height_range;  ///< metres at its lowest and highest code
  std::optional<int> columns;              ///< samples in a row of a raw heightmap that is not square

  std::map<std::string, OptionValue> others{};  ///< by name: the options that have no field here; see `Option`

  int code_page =
      0;  ///< of text that is not UTF-8, such as 936; 0 takes it for Windows-1252, and warns if that looks wrong

  /// Without `world`: the part that the last file edits, in place of the largest.
  bool opens_what_is_edited = false;
  std::optional<double> spacing_north{};  ///< if it is not `spacing`

  bool operator==(const OpenOptions&) const = default;
};

}  // namespace overland
