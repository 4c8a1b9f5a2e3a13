#include "engine/render/light/sky_table.h"

#include <glm/geometric.hpp>

#include "engine/render/light/atmosphere.h"
#include "engine/support/colour.h"

// Columns turn away from the sun. The lower rows are haze, from straight down to the horizon, and the upper ones sky.
namespace overland {
namespace {

constexpr int kHorizonRow = kSkyRows / 2;

/// In kilometres.
constexpr std::array kHeights{0.15F, 1.0F, 2.0F, 3.5F, 6.0F, 10.0F, 16.0F, 25.0F, 40.0F, 70.0F, 150.0F, 400.0F};

using Row = std::array<Atmosphere::Gathered, kSkyColumns>;

/// With the sun turned to each column's side of the ray.
Row gather_row(glm::vec3 origin, glm::vec3 direction, glm::vec3 sun, float towards) {
  std::array<glm::vec3, kSkyColumns> suns{};
  for (int column = 0; column < kSkyColumns; ++column) {
    const float cosine = 1 - 2 * std::pow(static_cast<float>(column) / (kSkyColumns - 1), 4.0F);
    const glm::vec2 level = glm::vec2(cosine, std::sqrt(1 - cosine * cosine)) * glm::length(glm::vec2(sun));
    suns.at(column) = glm::vec3(level, sun.z) * towards;
  }
  Row row;
  Atmosphere::of_earth().gather(origin, direction, suns, row);
  return row;
}

/// The colour that the air would have if there were no end of it is found where `is_haze`.
void trace_row(float height, float rise, bool is_haze, const Daylight& light, std::span<glm::vec3> out) {
  constexpr float kGround = Atmosphere::kGroundRadius;
  const glm::vec3 direction(std::sqrt(1 - rise * rise), 0, rise);
  const float down = std::max(-rise, 0.0F) * kGround;
  const float back = std::sqrt(down * down + height * (2 * kGround + height)) - down;
  const glm::vec3 origin = glm::vec3(0, 0, kGround + 0.05F) - (rise < 0 ? direction : glm::vec3(1, 0, 0)) * back;
  std::fill(out.begin(), out.end(), glm::vec3(0));
  for (const float towards : {1.0F, -1.0F}) {
    if (towards * light.sun.z < (towards > 0 ? -0.36F : 0.0F)) continue;
    const glm::vec3 exposure = towards > 0 ? glm::vec3(light.sky_exposure) : light.moon_exposure;
    const Row row = gather_row(origin, direction, light.sun, towards);
    for (int column = 0; column < kSkyColumns; ++column)
      out[column] +=
          row.at(column).light * exposure / (is_haze ? glm::max(row.at(column).opacity, 1e-5F) : glm::vec3(1));
  }
}

/// Tone mapping for the sky, before the picture's own. It keeps the hue of what is too bright for a screen, such as a
/// sunset.
glm::vec3 tone_map_sky(glm::vec3 colour) {
  constexpr float kKnee = 0.5F;
  constexpr float kRoom = 0.85F;
  const float brightest = std::max({colour.r, colour.g, colour.b});
  const float over = brightest - kKnee;
  return over <= 0 ? colour : colour * ((kKnee + over * kRoom / (over + kRoom)) / brightest);
}

}  // namespace

SkyTable::SkyTable(bool has_texture) : texels_(kSkyColumns, kSkyRows) {
  static_assert(kHeights.size() == kLevels);
  if (!has_texture) return;
  gl::configure(GL_TEXTURE_3D, texture_, 1, {}, "sky table");
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
  // Filtering may touch a level that has not been made, with a weight of 0.
  const Grid<glm::vec3> zeros(kSkyColumns * kSkyRows, kLevels);
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA16F, kSkyColumns, kSkyRows, kLevels, 0, GL_RGB, GL_FLOAT,
               zeros.values().data());
}

void SkyTable::make_level(int level, const Daylight& light) {
  constexpr float kHazeShare = 0.72F;  // near air is darker than the horizon, or it would bleach the land
  constexpr int kLowRow = kHorizonRow + 5;
  constexpr int kZenithRow = kHorizonRow + 15;
  constexpr int kGlowColumn = 7;
  const auto rise_of = [](int row) {
    return static_cast<float>((row - kHorizonRow) * std::abs(row - kHorizonRow)) / (kHorizonRow * kHorizonRow);
  };
  trace_row(kHeights.at(level), 0, true, light, texels_.row(kHorizonRow));
  for (int row = 0; row < kSkyRows; ++row) {
    if (row == kHorizonRow || (!texture_ && row != 0 && row != kLowRow && row != kZenithRow)) continue;
    trace_row(kHeights.at(level), rise_of(row), row < kHorizonRow, light, texels_.row(row));
    // A flat world has far more air just under its horizon.
    const float level_share = row < kHorizonRow ? std::exp(rise_of(row) * 30) : 0;
    for (int column = 0; column < kSkyColumns; ++column) {
      glm::vec3& texel = texels_(column, row);
      texel = glm::mix(tone_map_sky(texel) * (row < kHorizonRow ? kHazeShare : 1),
                       tone_map_sky(texels_(column, kHorizonRow)), level_share);
    }
  }
  for (glm::vec3& texel : texels_.row(kHorizonRow)) texel = tone_map_sky(texel);
  grey_over(level);
  if (fog_colour_) std::fill(texels_.values().begin(), texels_.values().end(), *fog_colour_);
  const auto low = [&](int column) { return glm::mix(texels_(column, kHorizonRow), texels_(column, kLowRow), 0.55F); };
  const glm::vec3 horizon = low(kSkyColumns - 4);
  palettes_.at(level) = {horizon, texels_(kSkyColumns - 6, kZenithRow), low(kGlowColumn) - horizon, texels_(0, 0)};
  if (texture_) {
    gl::bind_for_filling(GL_TEXTURE_3D, texture_);
    glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, level, kSkyColumns, kSkyRows, 1, GL_RGB, GL_FLOAT, texels_.values().data());
  }
  is_made_.at(level) = true;
}

/// Under an overcast it keeps a little of its colour, so that a dusk can still be told. By eye.
void SkyTable::grey_over(int level) {
  constexpr glm::vec3 kGrey(0.92F, 1, 1.14F);
  const float gloom =
      std::min(1.12F * overcast_.x, 0.95F) * smooth_step(overcast_.z + 2, overcast_.z, kHeights.at(level));
  for (int row = 0; row < kSkyRows && gloom > 0; ++row) {
    const glm::vec3 grey =
        kGrey * (overcast_.y * (row < kHorizonRow ? 0.45F + 0.17F * static_cast<float>(row) / kHorizonRow : 0.62F));
    for (glm::vec3& texel : texels_.row(row)) texel = glm::mix(texel, grey, gloom);
  }
}

void SkyTable::update(const Daylight& light, const Conditions& conditions, double altitude_metres) {
  if (texture_) gl::bind(kUnit, GL_TEXTURE_3D, texture_);
  if (std::exchange(sun_, light.sun) != light.sun) is_made_.fill(false);
  const glm::vec3 overcast(conditions.gloom, light.sky_light.g * conditions.light * (1 - 0.7F * light.stars),
                           conditions.cloud_base / 1000);
  if (std::exchange(overcast_, overcast) != overcast) is_made_.fill(false);
  const auto fog = conditions.game_fog ? std::optional(conditions.game_fog->colour) : std::nullopt;
  if (std::exchange(fog_colour_, fog) != fog) is_made_.fill(false);
  const auto height = static_cast<float>(altitude_metres / 1000);
  const int upper =
      static_cast<int>(std::upper_bound(kHeights.begin() + 1, kHeights.end() - 1, height) - kHeights.begin());
  for (const int level : {upper - 1, upper}) {
    if (!is_made_.at(level)) make_level(level, light);
  }
  const float share = saturate((height - kHeights.at(upper - 1)) / (kHeights.at(upper) - kHeights.at(upper - 1)));
  const auto blend = [&](glm::vec3 Palette::*colour) {
    return glm::mix(palettes_.at(upper - 1).*colour, palettes_.at(upper).*colour, share);
  };
  palette_ = {blend(&Palette::horizon), blend(&Palette::zenith), blend(&Palette::glow), blend(&Palette::below)};
  depth_ = (static_cast<float>(upper) - 0.5F + share) / kLevels;
}

}  // namespace overland
