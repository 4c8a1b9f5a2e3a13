#include "engine/sources/daggerfall/rich/winding_roads.h"

#include <bit>
#include <numbers>

#include <glm/geometric.hpp>

#include "engine/kit/noise.h"
#include "engine/sources/daggerfall/land/roads.h"
#include "engine/sources/daggerfall/rich/rivers.h"

namespace overland::daggerfall {
namespace {

constexpr float kSteepestGrade = 0.11F;

/// The straight way into a walled city.
struct Approach {
  glm::vec2 gate;
  glm::vec2 outside;
};

/// By the gate that best faces `towards`, a step to a neighbouring map pixel.
std::optional<Approach> approach_to(const Site* site, glm::ivec2 towards) {
  constexpr float kLengthTiles = 22;
  if (site == nullptr || site->gates.empty()) return std::nullopt;
  const glm::vec2 middle = site->corner + kPixelTiles / 2;
  const glm::vec2 gate = *std::max_element(site->gates.begin(), site->gates.end(), [&](glm::vec2 a, glm::vec2 b) {
    return glm::dot(a - b, glm::vec2(towards)) < 0;
  });
  const glm::vec2 out = gate - middle;
  return Approach{gate, gate + kLengthTiles * glm::sign(out) *
                                   (std::abs(out.x) > std::abs(out.y) ? glm::vec2(1, 0) : glm::vec2(0, 1))};
}

class Winder {
 public:
  Winder(const Grid<uint8_t>& network, float half_width, const Uplands& uplands, const Sites& sites)
      : network_(network), half_width_(half_width), uplands_(uplands), sites_(sites) {}

  std::vector<WayPiece> run() {
    for (int y = 0; y < network_.height(); ++y) {
      for (int x = 0; x < network_.width(); ++x) {
        if (arms_in(network_, {x, y}) != 0) add_pixel({x, y});
      }
    }
    return std::move(pieces_);
  }

 private:
  static glm::vec2 centre_of(glm::ivec2 pixel) { return pixel * kPixelTiles + kPixelTiles / 2; }

  /// It is drawn towards its neighbours, which takes the stairs out of a slanting road.
  [[nodiscard]] WayPoint point_in(glm::ivec2 pixel) const {
    constexpr float kStrayTiles = 26;
    constexpr float kBankTiles = 30;
    if (const Site* site = sites_.at(pixel))
      return {centre_of(pixel), sites_.level(*site) * kMetresPerHeight, half_width_};
    const Grid<float>& heights = uplands_.land.heights;
    WayPoint point{centre_of(pixel), heights.clamped(pixel.x, pixel.y), half_width_};
    if (!heights.contains(pixel.x, pixel.y)) return point;
    const int node = pixel.y * heights.width() + pixel.x;
    if (const std::optional<WayPoint> river = river_at(uplands_, node)) {
      const glm::vec2 flow =
          glm::normalize(glm::vec2(uplands_.pixel_of(uplands_.land.receivers.values()[node]) - pixel));
      return {river->at + glm::vec2(-flow.y, flow.x) * (kBankTiles + river->half_width), river->level + 12,
              half_width_};
    }
    const uint8_t arms = arms_in(network_, pixel);
    const float share = 0.4F / static_cast<float>(std::max(std::popcount(arms), 2));
    for (size_t way = 0; way < kNeighbours.size(); ++way) {
      if ((arms & arm_bit(way)) == 0) continue;
      const glm::ivec2 next = pixel + kNeighbours.at(way);
      point.at += glm::vec2(kNeighbours.at(way)) * (share * kPixelTiles);
      point.level += (heights.clamped(next.x, next.y) - heights(pixel.x, pixel.y)) * share;
    }
    point.at += kStrayTiles * glm::vec2(hash_unit(pixel.x, pixel.y, 97) - 0.5F, hash_unit(pixel.x, pixel.y, 98) - 0.5F);
    point.level = std::max(point.level, kSeaMetres + 6);
    return point;
  }

  /// Where the road passes into the next pixel. It leaves a location straight and level.
  [[nodiscard]] WayPoint border_of(glm::ivec2 pixel, const WayPoint& own, size_t way) const {
    const glm::ivec2 next = pixel + kNeighbours.at(way);
    const WayPoint other = point_in(next);
    const Site* here = sites_.at(pixel);
    const Site* there = sites_.at(next);
    const auto weight = [](const Site* site) { return site != nullptr && site->is_large() ? 8.0F : 1.0F; };
    glm::vec2 at =
        here != nullptr || there != nullptr ? (centre_of(pixel) + centre_of(next)) / 2.0F : (own.at + other.at) / 2.0F;
    const std::optional<Approach> in = approach_to(here, next - pixel);
    const std::optional<Approach> out = approach_to(there, pixel - next);
    if (in || out) at = ((in ? in : out)->outside + (out ? out : in)->outside) / 2.0F;
    return {at, (own.level * weight(here) + other.level * weight(there)) / (weight(here) + weight(there)), half_width_};
  }

  void add_pixel(glm::ivec2 pixel) {
    const uint8_t arms = arms_in(network_, pixel);
    const WayPoint middle = point_in(pixel);
    const bool is_site = sites_.at(pixel) != nullptr;
    std::optional<WayPoint> first;
    for (size_t way = 0; way < kNeighbours.size(); ++way) {
      if ((arms & arm_bit(way)) == 0) continue;
      const WayPoint border = border_of(pixel, middle, way);
      if (const std::optional<Approach> approach = approach_to(sites_.at(pixel), kNeighbours.at(way))) {
        const WayPoint outside{approach->outside, border.level, half_width_};
        pieces_.push_back({WayPoint{approach->gate, middle.level, half_width_}, outside});
        if (outside.at != border.at) pieces_.push_back({outside, border});
      } else if (is_site) {
        pieces_.push_back({middle, mixed(middle, border, 0.5F)});
        pieces_.push_back({mixed(middle, border, 0.5F), border});
      } else if (std::popcount(arms) != 2) {
        add_bend(middle, mixed(middle, border, 0.5F), border);
      } else if (first) {
        add_bend(*first, middle, border);
      }
      first = border;
    }
  }

  /// A stretch that is too steep swings from side to side until it is long enough.
  void add_bend(const WayPoint& from, const WayPoint& bend, const WayPoint& to) {
    constexpr float kWidestSwing = 30;
    constexpr float kTilesPerSwing = 60;
    const float length =
        (glm::distance(from.at, bend.at) + glm::distance(bend.at, to.at) + glm::distance(from.at, to.at)) / 2;
    const float needed = std::abs(to.level - from.level) / (kSteepestGrade * static_cast<float>(kTileMetres));
    const int swings = needed > length ? std::max(static_cast<int>(std::lround(length / kTilesPerSwing)), 1) : 0;
    const float width =
        swings > 0
            ? std::min(std::sqrt(needed * needed - length * length) / static_cast<float>(4 * swings), kWidestSwing)
            : 0;
    const glm::vec2 aside =
        glm::vec2(from.at.y - to.at.y, to.at.x - from.at.x) * (width / std::max(glm::distance(from.at, to.at), 1.0F));
    const int count = swings > 0 ? 12 * swings : 5;
    WayPoint last = from;
    for (int i = 1; i <= count; ++i) {
      const float t = static_cast<float>(i) / static_cast<float>(count);
      WayPoint next = on_bend(from, bend, to, t);
      next.at += aside * std::sin(2 * std::numbers::pi_v<float> * t * static_cast<float>(swings));
      pieces_.push_back({last, next});
      last = next;
    }
    even_out_grade(std::span(pieces_).last(count));
  }

  static void even_out_grade(std::span<WayPiece> pieces) {
    float whole = 0;
    for (const WayPiece& piece : pieces) whole += glm::distance(piece[0].at, piece[1].at);
    const float grade = (pieces.back()[1].level - pieces[0][0].level) / std::max(whole, 1e-3F);
    for (size_t i = 0; i + 1 < pieces.size(); ++i)
      pieces[i + 1][0].level = pieces[i][1].level =
          pieces[i][0].level + grade * glm::distance(pieces[i][0].at, pieces[i][1].at);
  }

  const Grid<uint8_t>& network_;
  float half_width_;
  const Uplands& uplands_;
  const Sites& sites_;
  std::vector<WayPiece> pieces_;
};

}  // namespace

Ways wind_roads(const Grid<uint8_t>& network, float half_width, const Uplands& uplands, const Sites& sites) {
  return Ways(Winder(network, half_width, uplands, sites).run());
}

}  // namespace overland::daggerfall
