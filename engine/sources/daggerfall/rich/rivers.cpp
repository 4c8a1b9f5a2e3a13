#include "engine/sources/daggerfall/rich/rivers.h"

#include "engine/kit/noise.h"

namespace overland::daggerfall {
namespace {

constexpr float kLeastFlow = 90;
constexpr int kPiecesPerNode = 8;

WayPoint point_at(const Uplands& uplands, int node, float flow) {
  constexpr float kStrayTiles = 44;
  const glm::ivec2 pixel = uplands.pixel_of(node);
  const glm::vec2 stray(hash_unit(pixel.x, pixel.y, 92) - 0.5F, hash_unit(pixel.x, pixel.y, 93) - 0.5F);
  const float level = uplands.land.heights.values()[node];
  const float estuary = level < kSeaMetres + 1 ? 2 : 1;
  return {glm::vec2(pixel * kPixelTiles + kPixelTiles / 2) + kStrayTiles * stray, level,
          std::min(0.6F + 0.11F * std::sqrt(flow), 13.0F) * estuary};
}

/// It moves all rivers alike, so those that meet still do.
WayPoint meandered(WayPoint point) {
  constexpr NoiseField kEast(0.012, 94);
  constexpr NoiseField kNorth(0.012, 95);
  constexpr float kTiles = 62;
  const glm::ivec2 at = point.at;
  point.at += kTiles * glm::vec2(kEast.at(at.x, at.y), kNorth.at(at.x, at.y));
  return point;
}

class Tracer {
 public:
  explicit Tracer(const Uplands& uplands) : uplands_(uplands), receivers_(uplands.land.receivers.values()) {
    for (const int node : uplands.land.order) {
      if (flow(node) < kLeastFlow) continue;
      int& main = main_donors_.try_emplace(receivers_[node], node).first->second;
      if (flow(node) > flow(main)) main = node;
      nodes_.push_back(node);
    }
  }

  /// A node's stretch bends around its receiver, from half way there to half way to the next.
  std::vector<WayPiece> run() {
    for (const int node : nodes_) {
      const int below = receivers_[node];
      if (!main_donors_.contains(node)) {
        const WayPoint spring = point_at(uplands_, node, 0);
        add_stretch([&](float t) { return mixed(spring, half_way(node), t); });
      }
      if (receivers_[below] == Drainage::kNowhere) {
        const WayPoint mouth = point_at(uplands_, below, flow(node));
        add_stretch([&](float t) { return mixed(half_way(node), mouth, t); });
        continue;
      }
      const WayPoint own = half_way(node);
      const WayPoint main = half_way(main_donors_.at(below));
      const WayPoint bend = point_at(uplands_, below, flow(node));
      const WayPoint end = half_way(below);
      // A tributary has come down to the main river's level by the time that they touch.
      add_stretch([&](float t) {
        WayPoint point = on_bend(own, bend, end, t);
        point.level =
            glm::mix(point.level, std::min(point.level, on_bend(main, bend, end, t).level), std::min(2.5F * t, 1.0F));
        return point;
      });
    }
    return std::move(pieces_);
  }

 private:
  [[nodiscard]] float flow(int node) const { return uplands_.flow.values()[node]; }
  [[nodiscard]] WayPoint half_way(int node) const {
    return mixed(point_at(uplands_, node, flow(node)), point_at(uplands_, receivers_[node], flow(node)), 0.5F);
  }

  template <typename PointAt>
  void add_stretch(const PointAt& point) {
    WayPoint last = meandered(point(0));
    for (int i = 1; i <= kPiecesPerNode; ++i) {
      WayPoint next = meandered(point(static_cast<float>(i) / kPiecesPerNode));
      next.level = std::min(next.level, last.level);
      pieces_.push_back({last, next});
      last = next;
    }
  }

  const Uplands& uplands_;
  std::span<const int> receivers_;
  std::vector<int> nodes_;
  std::unordered_map<int, int> main_donors_;
  std::vector<WayPiece> pieces_;
};

}  // namespace

std::optional<WayPoint> river_at(const Uplands& uplands, int node) {
  const float flow = uplands.flow.values()[node];
  if (flow < kLeastFlow || uplands.land.receivers.values()[node] == Drainage::kNowhere) return std::nullopt;
  return point_at(uplands, node, flow);
}

Ways trace_rivers(const Uplands& uplands) { return Ways(Tracer(uplands).run()); }

}  // namespace overland::daggerfall
