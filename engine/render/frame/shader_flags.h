#pragma once

#include <array>
#include <cstdint>

#include "engine/render/frame/quality_settings.h"
#include "engine/render/gl/texture_array.h"
#include "engine/terrain/source.h"

namespace overland {

using ShaderFlags = uint64_t;

/// The switches that shaders are compiled with. `QualitySettings` explains those that it sets.
namespace flag {
constexpr ShaderFlags kSkyTable = 1ULL << 0;  ///< sky and haze from `SkyTable`, not from its palette
constexpr ShaderFlags kClouds = 1ULL << 1;
constexpr ShaderFlags kFineWaves = 1ULL << 2;
constexpr ShaderFlags kNightGrey = 1ULL << 3;
constexpr ShaderFlags kFineOutland = 1ULL << 4;
constexpr ShaderFlags kShadowMaps = 1ULL << 5;  ///< it receives their shadows
constexpr ShaderFlags kOpenWater = 1ULL << 6;   ///< the world has a `sea_colour`
constexpr ShaderFlags kPrelit = 1ULL << 7;      ///< the chunk's light is baked
constexpr ShaderFlags kDetailNormals = 1ULL << 8;
constexpr ShaderFlags kDebugViews = 1ULL << 9;
constexpr ShaderFlags kDetail = 1ULL << 10;  ///< the first of three materials; with none, ground shows its baked colour
constexpr ShaderFlags kLayers = 1ULL << 11;
constexpr ShaderFlags kTiles = 1ULL << 12;
constexpr ShaderFlags kPackedDetail = 1ULL << 13;
constexpr ShaderFlags kTwoLayers = 1ULL << 14;
constexpr ShaderFlags kGenerated = 1ULL << 15;  ///< see `GroundArt`, like the next
constexpr ShaderFlags kInterlocked = 1ULL << 16;
constexpr ShaderFlags kStacked = 1ULL << 17;  ///< several tiles on each other
constexpr ShaderFlags kSharpAtGrazing = 1ULL << 18;
constexpr ShaderFlags kAnisotropic = 1ULL << 19;  ///< the GPU's own filter does that
constexpr ShaderFlags kAtlas = 1ULL << 20;        ///< see `TextureArray`
constexpr ShaderFlags kTextured = 1ULL << 21;
constexpr ShaderFlags kAboveHorizon = 1ULL << 22;
constexpr ShaderFlags kPerVertex = 1ULL << 23;
constexpr ShaderFlags kShrinks = 1ULL << 24;
constexpr ShaderFlags kBicubic = 1ULL << 25;
constexpr ShaderFlags kAmbientOcclusion = 1ULL << 26;
constexpr ShaderFlags kGlow = 1ULL << 27;
constexpr ShaderFlags kReflections = 1ULL << 28;
constexpr ShaderFlags kCountry = 1ULL << 29;  ///< the layers are those of a `Nature`
constexpr ShaderFlags kDepthOnly = 1ULL << 30;
constexpr ShaderFlags kBlendsViews = 1ULL << 31;  ///< of an impostor
constexpr ShaderFlags kBent = 1ULL << 32;         ///< see `Camera::bend`
constexpr ShaderFlags kCloudVolume = 1ULL << 33;
constexpr ShaderFlags kFineFoliage = 1ULL << 34;

/// Those that lighting.glsl and its includes read.
constexpr ShaderFlags kLighting = kSkyTable | kClouds | kNightGrey;

/// By bit: what GLSL calls them.
constexpr std::array kNames{"SKY_TABLE",
                            "CLOUDS",
                            "FINE_WAVES",
                            "NIGHT_GREY",
                            "FINE_OUTLAND",
                            "SHADOW_MAPS",
                            "OPEN_WATER",
                            "PRELIT",
                            "DETAIL_NORMALS",
                            "DEBUG_VIEWS",
                            "DETAIL",
                            "LAYERS",
                            "TILES",
                            "PACKED_DETAIL",
                            "TWO_LAYERS",
                            "GENERATED",
                            "INTERLOCKED",
                            "STACKED",
                            "SHARP_AT_GRAZING",
                            "ANISOTROPIC",
                            "ATLAS",
                            "TEXTURED",
                            "ABOVE_HORIZON",
                            "PER_VERTEX",
                            "SHRINKS",
                            "BICUBIC",
                            "AMBIENT_OCCLUSION",
                            "GLOW",
                            "REFLECTIONS",
                            "COUNTRY",
                            "DEPTH_ONLY",
                            "BLENDS_VIEWS",
                            "BENT",
                            "CLOUD_VOLUME",
                            "FINE_FOLIAGE"};
static_assert(kFineFoliage == 1ULL << (kNames.size() - 1));

constexpr ShaderFlags when(bool is_on, ShaderFlags flags) { return is_on ? flags : 0; }
}  // namespace flag

/// Those that hold for all of a scene.
inline ShaderFlags flags_for(const World& world, const QualitySettings& quality) {
  using namespace flag;
  return when(quality.fine_sky, kSkyTable) | when(quality.clouds, kClouds) | when(quality.fine_waves, kFineWaves) |
         when(quality.night_grey, kNightGrey) | when(quality.fine_outland, kFineOutland) |
         when(quality.shadow_maps, kShadowMaps) | when(quality.packs_detail, kPackedDetail) |
         when(!quality.all_layers, kTwoLayers) | when(quality.anisotropic, kSharpAtGrazing) |
         when(quality.fine_foliage, kFineFoliage) | when(world.sea_colour.has_value(), kOpenWater);
}

/// For texture_array.glsl, which also needs the constant TEXTURES_ACROSS.
inline ShaderFlags flags_for(const TextureArray& textures) {
  return flag::when(textures.across() > 1, flag::kAtlas) | flag::when(textures.is_anisotropic(), flag::kAnisotropic);
}

}  // namespace overland
