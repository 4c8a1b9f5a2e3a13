#include "engine/sources/warcraft/atlas_cells.h"

#include <glm/common.hpp>

#include "engine/art/named_looks.h"
#include "engine/kit/noise.h"
#include "engine/support/colour.h"
#include "engine/support/image_filters.h"

namespace overland::warcraft {
namespace {

bool is_transition(int cell) { return cell >= 1 && cell <= 14; }
glm::vec2 share_of(int x, int y) { return (glm::vec2(x, y) + 0.5F) / float{kCellSide}; }

Image cut_cell(const Image& atlas, bool is_wide, int number) {
  const int width = atlas.width() / (is_wide ? 8 : 4);
  const int height = atlas.height() / 4;
  Image cell = width == 0 || height == 0
                   ? atlas
                   : cropped(atlas, (number / 16 * 4 + number % 4) * width, number % 16 / 4 * height, width, height);
  return resized(is_transition(number) ? premultiplied(std::move(cell)) : opaque(std::move(cell)), kCellSide,
                 kCellSide);
}

}  // namespace

AtlasCells::AtlasCells(const GroundTexture& texture) : texture_(texture) {
  if (!texture.atlas.empty()) return;
  const uint32_t seed = stable_hash(texture.id);
  plain_ = paint_pattern(texture.kind.look, kCellSide, seed);
  other_ = paint_pattern(texture.kind.look, kCellSide, seed + 1);
  raggedness_ = {kCellSide, kCellSide};
  for (int y = 0; y < kCellSide; ++y) {
    for (int x = 0; x < kCellSide; ++x) {
      const glm::vec2 at = share_of(x, y);
      raggedness_(x, y) = tiling_noise(at.x, at.y, 3, 3, seed) + 0.6F * tiling_noise(at.x, at.y, 8, 8, seed + 1);
    }
  }
}

Image AtlasCells::cell(int number) const {
  if (!texture_.atlas.empty()) return cut_cell(texture_.atlas, texture_.is_wide(), number);
  return is_transition(number) ? transition(number) : variation(number);
}

/// The plain picture with a piece of the other in its middle, so that all variations fit each other.
Image AtlasCells::variation(int number) const {
  const bool keeps_joints = has_joints(texture_.kind.look.pattern);
  const glm::ivec2 shift =
      keeps_joints ? glm::ivec2(0) : glm::ivec2(hash(number, 0, 1) % kCellSide, hash(number, 1, 1) % kCellSide);
  const float brightness = 0.95F + 0.1F * hash_unit(number, 2, 1);
  Image cell(kCellSide, kCellSide);
  for (int y = 0; y < kCellSide; ++y) {
    for (int x = 0; x < kCellSide; ++x) {
      const glm::vec2 at = share_of(x, y);
      const float inside = std::min({at.x, at.y, 1 - at.x, 1 - at.y});
      const Rgba own = plain_(x, y);
      const Rgba other = other_((x + shift.x) % kCellSide, (y + shift.y) % kCellSide);
      const float patch =
          keeps_joints
              ? smooth_step(-0.1F, 0.1F, raggedness_((x + 37 * number) % kCellSide, (y + 59 * number) % kCellSide))
              : 1;
      const float share = patch * smooth_step(0.03F, 0.14F, inside * (1 + static_cast<float>(other.a - own.a) / 160));
      cell(x, y) = to_rgba(glm::mix(to_vec3(own), to_vec3(other) * brightness, share));
    }
  }
  return cell;
}

/// The ground reaches out from its corners as far as its own bumps and some noise carry it, and casts a thin shade.
Image AtlasCells::transition(int corners) const {
  const auto has = [&](int bit) { return (corners & bit) != 0 ? 1.0F : 0.0F; };
  const bool is_paved = is_paving(texture_.kind.look.pattern);
  const float softness = has_joints(texture_.kind.look.pattern) ? 0.025F : 0.11F;
  Image cell(kCellSide, kCellSide);
  for (int y = 0; y < kCellSide; ++y) {
    for (int x = 0; x < kCellSide; ++x) {
      const glm::vec2 at = share_of(x, y);
      const float cover = glm::mix(glm::mix(has(8), has(4), at.x), glm::mix(has(2), has(1), at.x), at.y);
      const float bumps = static_cast<float>(plain_(x, y).a) / 255 - 0.55F;
      const float reach =
          cover - 0.42F + 4 * cover * (1 - cover) * ((is_paved ? 0.15F : 0.36F) * raggedness_(x, y) + 0.42F * bumps);
      const float alpha = smooth_step(-softness, softness, reach);
      const float shade = 0.22F * smooth_step(-softness - 0.12F, 0, reach);
      cell(x, y) = to_rgba(to_vec3(plain_(x, y)) * alpha, (alpha + (1 - alpha) * shade) * 255);
    }
  }
  return cell;
}

Image wall_picture(const CliffTexture& cliff) {
  if (cliff.picture.width() < 4 || cliff.picture.height() < 4) {
    return opaque(
        paint_pattern({cliff.kind.is_masonry ? Pattern::kBricks : Pattern::kCrag, cliff.kind.colour}, kCellSide, 1));
  }
  // The game's picture is laid out for its models and does not repeat. Its face, beside its mirror image, does.
  const Image face = resized(cropped(cliff.picture, 0, 0, cliff.picture.width() / 4, cliff.picture.height() / 4),
                             kCellSide / 2, kCellSide);
  Image wall(kCellSide, kCellSide);
  for (int y = 0; y < kCellSide; ++y) {
    for (int x = 0; x < kCellSide; ++x) wall(x, y) = face(std::min(x, kCellSide - 1 - x), y);
  }
  return opaque(std::move(wall));
}

}  // namespace overland::warcraft
