#include "engine/nature/foliage.h"

#include <glm/geometric.hpp>

#include "engine/art/canvas.h"
#include "engine/nature/dice.h"
#include "engine/support/colour.h"

// Lengths are shares of the picture's side, with y upwards. All shapes are by eye.
namespace overland {
namespace {

constexpr int kFoliageSide = 256;

class SprayPainter {
 public:
  explicit SprayPainter(Foliage kind) : dice_(static_cast<uint32_t>(kind)) {}

  Image take() { return std::move(picture_); }

  /// A forked twig with leaves of that length and width along it; none if the length is 0.
  void leafy(glm::vec2 leaf, int leaves_per_twig, float hang) {
    twig({0.5F, 0}, kUp, 0.84F, leaf, leaves_per_twig, hang);
    for (int i = 0; i < 10; ++i) {
      const float along = 0.06F + 0.066F * static_cast<float>(i);
      const float aside = (i % 2 == 0 ? 1.0F : -1.0F) * dice_.roll(0.6F, 1.05F);
      twig({0.5F, along}, kUp + aside, (0.47F - 0.3F * along) * dice_.roll(0.8F, 1), leaf, leaves_per_twig / 2, hang);
    }
  }

  void bare() {
    for (const float aside : {-0.5F, 0.0F, 0.5F}) fork({0.5F, 0}, kUp + aside, 0.27F, 0.009F, 4);
  }

  void needle_spray() {
    for (int i = 0; i < 34; ++i) {
      const float along = 0.04F + 0.026F * static_cast<float>(i);
      const float reach = (0.1F + 0.42F * std::sin(0.55F + 2.6F * along)) * dice_.roll(0.65F, 1);
      shoot({0.5F, along}, kUp + (i % 2 == 0 ? 1.0F : -1.0F) * dice_.roll(0.7F, 1), reach, 0.036F);
    }
    shoot({0.5F, 0}, kUp, 0.96F, 0.036F);
  }

  void needle_tufts() {
    for (int i = 0; i < 17; ++i) {
      const glm::vec2 at =
          0.5F + heading_of(kGoldenTurn * static_cast<float>(i)) * (0.37F * std::sqrt(static_cast<float>(i) / 16));
      stroke({0.5F, 0.02F}, at, 0.004F, {0.5F, 1, 0});
      for (int needle = 0; needle < 46; ++needle) {
        const glm::vec2 tip = at + heading_of(dice_.roll(0, kFullTurn)) * 0.115F;
        stroke(at, tip, 0.0036F, {dice_.roll(0.5F, 0.95F), 0, 0});
      }
    }
  }

  void frond(glm::vec2 foot, float angle, float length, float width, float bend, int leaflets, float fullness = 0.42F) {
    const float tone = dice_.roll(0.4F, 0.55F);
    for (int i = 1; i <= leaflets; ++i) {
      const float along = static_cast<float>(i) / static_cast<float>(leaflets);
      const glm::vec2 next =
          foot + heading_of(angle += bend / static_cast<float>(leaflets)) * (length / static_cast<float>(leaflets));
      stroke(foot, next, 0.012F * width, {0.8F, 0, 0});
      foot = next;
      for (const float side : {-1.05F, 1.05F}) {
        const float reach = width * std::sin(0.35F + 2.65F * along);
        leaf(foot, angle + side, {reach, fullness * length / static_cast<float>(leaflets)},
             {tone + dice_.roll(0, 0.2F) + 0.3F * along, 0, 0});
      }
    }
  }

  void ferns() {
    for (const float lean : {-0.2F, 0.12F, -0.62F, 0.4F, 0.72F})
      frond({0.5F, 0}, kUp + 0.4F * lean, dice_.roll(0.8F, 0.95F) - 0.42F * std::abs(lean), 0.085F, 1.9F * lean, 17,
            0.3F);
  }

  /// `head` is the length and width of an ear or a blossom, which a `headed` share of them bear.
  void blades(int count, float width, float least_height, float lean, float headed, glm::vec2 head, float blossom) {
    constexpr int kSteps = 7;
    for (int i = 0; i < count; ++i) {
      glm::vec2 at(0.5F + dice_.roll(-0.36F, 0.36F), 0);
      const bool has_head = dice_.roll() < headed;
      const float height = dice_.roll(has_head ? 0.6F : least_height, 0.9F) * (1 - 2 * (at.x - 0.5F) * (at.x - 0.5F));
      const float bend = dice_.roll(-lean, lean) * (has_head ? 0.4F : 1);
      const float tone = dice_.roll(0.6F, 0.95F);
      float angle = kUp;
      for (int step = 0; step < kSteps; ++step) {
        const float along = static_cast<float>(step) / kSteps;
        angle = kUp + bend * (0.25F + along * along);
        const glm::vec2 next = at + heading_of(angle) * (height / kSteps);
        stroke(at, next, width * (has_head ? 0.5F : 1 - 0.75F * along * along), {tone * (0.62F + 0.45F * along), 0, 0});
        at = next;
      }
      if (has_head) leaf(at, angle, head, {0.95F, 0, blossom});
    }
  }

 private:
  static constexpr float kUp = kFullTurn / 4;

  /// Calls `cover(along, across)` around a line, and lays `colour` on as far as that says, darker on one side.
  template <typename Cover>
  void shape(glm::vec2 from, glm::vec2 to, float half_width, glm::vec3 colour, const Cover& cover) {
    const auto to_texels = [](glm::vec2 at) { return glm::vec2(at.x, 1 - at.y) * float{kFoliageSide}; };
    from = to_texels(from);
    to = to_texels(to);
    const float reach = half_width * kFoliageSide;
    const float length = std::max(glm::distance(from, to), 0.01F);
    const glm::vec2 axis = (to - from) / length;
    const glm::ivec2 low = glm::max(glm::min(from, to) - reach - 1.0F, 1.0F);
    const glm::ivec2 high = glm::min(glm::max(from, to) + reach + 1.0F, glm::vec2(kFoliageSide - 2, kFoliageSide - 1));
    for (int y = low.y; y <= high.y; ++y) {
      for (int x = low.x; x <= high.x; ++x) {
        const glm::vec2 offset = glm::vec2(x, y) + 0.5F - from;
        const float across = offset.x * axis.y - offset.y * axis.x;
        const float along = glm::dot(offset, axis);
        if (along < -0.7F || along > length + 0.7F) continue;
        const float share = saturate(reach * cover(saturate(along / length)) - std::abs(across) + 0.5F);
        const glm::vec4 paint(colour.r * (across > 0 ? 1 : 0.86F), colour.g, colour.b, 1);
        if (share > 0) picture_(x, y) = to_rgba(glm::mix(to_vec4(picture_(x, y)), 255.0F * paint, share));
      }
    }
  }

  void stroke(glm::vec2 from, glm::vec2 to, float half_width, glm::vec3 colour) {
    shape(from, to, half_width, colour, [](float /*along*/) { return 1.0F; });
  }

  void leaf(glm::vec2 from, float angle, glm::vec2 size, glm::vec3 colour) {
    shape(from, from + heading_of(angle) * size.x, size.y, colour,
          [](float along) { return 2.6F * std::sqrt(along) * (1 - along); });
  }

  void twig(glm::vec2 from, float angle, float length, glm::vec2 size, int leaves, float hang) {
    stroke(from, from + heading_of(angle) * length, 0.0035F, {0.6F, 1, 0});
    for (int i = 0; i < leaves; ++i) {
      const glm::vec2 at = from + heading_of(angle) * (length * dice_.roll(0.15F, 1));
      const float turn = angle + (i % 2 == 0 ? 1.0F : -1.0F) * dice_.roll(0.2F, 1.5F) * (1 - hang);
      const glm::vec2 own = size * dice_.roll(0.7F, 1.15F);
      leaf(at, turn, own, {dice_.roll(0.52F, 1), 0, 0});
    }
  }

  void fork(glm::vec2 from, float angle, float length, float width, int depth) {
    const glm::vec2 to = from + heading_of(angle) * length;
    stroke(from, to, std::max(width, 0.0024F), {0.75F, 1, 0});
    for (const float side : {-1.0F, 1.0F}) {
      const float turn = side * dice_.roll(0.15F, 0.55F);
      if (depth > 0)
        fork(to, glm::mix(angle, kUp, 0.2F) + turn, length * dice_.roll(0.65F, 0.85F), 0.66F * width, depth - 1);
    }
  }

  /// Young needles at the tip are paler.
  void shoot(glm::vec2 from, float angle, float length, float needle) {
    constexpr float kPitch = 0.006F;
    const float tone = dice_.roll(0.5F, 0.7F);
    for (int i = 0; kPitch * static_cast<float>(i) < length; ++i) {
      const float along = kPitch * static_cast<float>(i);
      const glm::vec2 at = from + heading_of(angle) * along;
      const glm::vec2 tip = at + heading_of(angle + (i % 2 == 0 ? 1.0F : -1.0F) * dice_.roll(0.4F, 1)) * needle;
      stroke(at, tip, 0.0042F, {tone + 0.3F * along / length * dice_.roll(0.5F, 1), 0, 0});
    }
  }

  Dice dice_;
  Image picture_{kFoliageSide, kFoliageSide, kTransparent};
};

Image paint_solid(bool is_wood) {
  Canvas canvas(kFoliageSide, 3);
  if (is_wood) {
    canvas.clouds({.waves{18, 3}, .octaves = 3, .tone = glm::vec3(0.42F)})
        .clouds({.waves{3, 4}, .octaves = 2, .tone = glm::vec3(0.2F)});
  } else {
    canvas.clouds({.waves{5, 5}, .octaves = 6, .tone = glm::vec3(0.2F), .height = 0.25F})
        .veins(3, 0.004F, glm::vec3(0.7F), -0.1F)
        .emboss(0.9F);
  }
  Image picture = canvas.finish(rgb(0xB4B4B4));
  for (Rgba& texel : picture.values()) texel = {texel.r, static_cast<uint8_t>(is_wood ? 255 : 0), 0, 255};
  return picture;
}

Image paint_one_foliage(Foliage kind) {
  SprayPainter painter(kind);
  switch (kind) {
    case Foliage::kBroadLeaves: painter.leafy({0.072F, 0.021F}, 46, 0); break;
    case Foliage::kSmallLeaves: painter.leafy({0.058F, 0.019F}, 54, 0); break;
    case Foliage::kNarrowLeaves: painter.leafy({0.11F, 0.01F}, 56, 0.55F); break;
    case Foliage::kNeedleSpray: painter.needle_spray(); break;
    case Foliage::kNeedleTufts: painter.needle_tufts(); break;
    case Foliage::kFrond: painter.frond({0.5F, 0}, kFullTurn / 4, 0.95F, 0.54F, 0, 34); break;
    case Foliage::kTwigs: painter.bare(); break;
    case Foliage::kGrass: painter.blades(120, 0.0052F, 0.25F, 0.9F, 0.05F, {0.1F, 0.006F}, 0); break;
    case Foliage::kFlowers: painter.blades(90, 0.0052F, 0.2F, 0.9F, 0.13F, {0.055F, 0.024F}, 1); break;
    case Foliage::kCorn: painter.blades(120, 0.006F, 0.4F, 0.35F, 0.7F, {0.11F, 0.008F}, 0); break;
    case Foliage::kReeds: painter.blades(54, 0.0065F, 0.5F, 0.45F, 0.25F, {0.1F, 0.009F}, 0); break;
    case Foliage::kFerns: painter.ferns(); break;
    default: return paint_solid(kind == Foliage::kBark);
  }
  return painter.take();
}

}  // namespace

std::vector<Image> paint_foliage() {
  std::vector<Image> pictures(static_cast<size_t>(Foliage::kCount));
  for (size_t kind = 0; kind < pictures.size(); ++kind) pictures[kind] = paint_one_foliage(static_cast<Foliage>(kind));
  return pictures;
}

}  // namespace overland
