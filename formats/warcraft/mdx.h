#pragma once

#include <array>
#include <string>
#include <vector>

#include "formats/byte_reader.h"

/// MDX models, versions 800 to 1800, as a still picture: what is animated has its value at the start of the stand
/// sequence, and bones are left at rest.
namespace overland::warcraft {

struct MdxTexture {
  static constexpr uint32_t kTeamColour = 1;
  static constexpr uint32_t kTeamGlow = 2;
  static constexpr uint32_t kCliff = 11;

  uint32_t replaceable_id = 0;  ///< 0 if it is `path`
  std::string path;             ///< as stored
  bool repeats = false;
};

struct MdxLayer {
  enum class Filter : uint8_t { kOpaque, kCutOut, kBlended, kAdded, kAddedByAlpha, kMultiplied, kMultipliedTwice };

  Filter filter = Filter::kOpaque;
  int texture = -1;  ///< in `Mdx::textures`, or -1
  float alpha = 1;
  bool is_unlit = false;
  bool is_two_sided = false;
};

struct MdxGeoset {
  std::vector<std::array<float, 3>> positions;
  std::vector<std::array<float, 3>> normals;  ///< as many as positions
  std::vector<std::array<float, 2>> uvs;      ///< likewise
  std::vector<uint16_t> indices;              ///< three to a triangle, and all in range
  std::vector<MdxLayer> layers;               ///< drawn over each other in order
  std::array<float, 3> colour{1, 1, 1};
  float alpha = 1;
  int level_of_detail = 0;

  [[nodiscard]] bool is_shown() const;
};

struct Mdx {
  int version = 0;
  std::vector<MdxTexture> textures;
  std::vector<MdxGeoset> geosets;
};

Mdx decode_mdx(ByteSpan bytes, std::string_view file);

}  // namespace overland::warcraft
