#include "engine/sources/fable/nav_view.h"

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "engine/support/colour.h"

namespace overland::fable {
namespace {

constexpr uint8_t kFill = 150;
constexpr Rgba kBlockedColour{20, 20, 24, 170};
constexpr Rgba kDoorColour{255, 60, 220, 230};
constexpr Rgba kShutDoorColour{255, 40, 40, 230};
constexpr Rgba kOutlineColour = rgb(0x141414);
constexpr Rgba kLinkColour = rgb(0xFFFFFF);
constexpr Rgba kLayerLinkColour = rgb(0x30F0FF);
constexpr Rgba kAnchorColour = rgb(0xFFE020);
constexpr std::array<Rgba, 3> kCostColours{{{70, 220, 90, kFill}, {240, 210, 70, kFill}, {90, 130, 230, kFill}}};

/// Lays lines on a chunk's ground. Points are samples of the world's grid.
class Draper {
 public:
  Draper(const Patch& patch, std::vector<LineEnd>& lines) : patch_(patch), lines_(lines) {}

  [[nodiscard]] bool holds(glm::vec2 point) const {
    const glm::vec2 first = patch_.grid.first;
    const glm::vec2 last = patch_.grid.last();
    return point.x >= first.x && point.y >= first.y && point.x < last.x && point.y < last.y;
  }

  void line(glm::vec2 from, glm::vec2 to, Rgba colour) {
    const int pieces = 1 + static_cast<int>(glm::distance(from, to) / static_cast<float>(patch_.grid.stride) * 0.99F);
    const auto end = [&](int i) {
      return LineEnd{on_ground(glm::mix(from, to, static_cast<float>(i) / static_cast<float>(pieces))), colour};
    };
    for (int i = 0; i < pieces; ++i) lines_.insert(lines_.end(), {end(i), end(i + 1)});
  }

  void square(glm::vec2 centre, float half, Rgba colour) {
    const std::array<glm::vec2, 5> corners{{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}}};
    for (size_t i = 0; i < 4; ++i) line(centre + corners[i] * half, centre + corners[i + 1] * half, colour);
  }

  /// A pole with a diamond on top.
  void marker(glm::vec2 point, float height, Rgba colour) {
    const glm::vec3 top = on_ground(point) + glm::vec3(0, 0, height);
    lines_.insert(lines_.end(), {{on_ground(point), colour}, {top, colour}});
    for (const glm::vec2 side : {glm::vec2(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
      const LineEnd waist{top + glm::vec3(side, 1) * (height / 7), colour};
      lines_.insert(lines_.end(), {{top, colour}, waist, waist, {top + glm::vec3(0, 0, height / 3.5F), colour}});
    }
  }

 private:
  [[nodiscard]] glm::vec3 on_ground(glm::vec2 point) const { return {point, patch_.height_at(point)}; }

  const Patch& patch_;
  std::vector<LineEnd>& lines_;
};

/// Each leaf draws its half of a link, as far as its own edge. So a link that goes one way stops half way.
void draw_links(const NavSection& section, const NavNode& node, glm::vec2 origin, Draper& draper) {
  const glm::vec2 centre(node.x, node.y);
  for (const uint32_t id : node.neighbours) {
    const NavNode* other = section.find(id);
    if (other == nullptr) continue;
    if (other->layer != node.layer) {
      draper.marker(origin + centre, 1, kLayerLinkColour);
      continue;
    }
    const glm::vec2 towards = glm::clamp(glm::vec2(other->x, other->y) - centre, -2.0F * kTreeSide, 2.0F * kTreeSide);
    const float reach = std::max({std::abs(towards.x), std::abs(towards.y), node.side()});
    draper.line(origin + centre, origin + centre + towards * (node.side() / 2 / reach), kLinkColour);
  }
}

const char* kind_of(const NavNode& node) {
  if (node.is_blocked_root()) return "blocked root";
  if (node.is_switchable) return node.is_blocked ? "switchable leaf, blocked" : "switchable leaf";
  if (node.is_leaf) return node.is_root ? "root leaf" : "leaf";
  return node.is_root ? "root branch, blocked quarter" : "branch, blocked quarter";
}

}  // namespace

std::vector<Overlay> nav_overlays() {
  std::vector<Overlay> overlays{
      {"nav-region", "Navigation, with a colour for each connected region", {}},
      {"nav-cost",
       "Navigation by path cost",
       {{kCostColours[0], "0: preferred"}, {kCostColours[1], "64: upper layers"}, {kCostColours[2], "128"}}},
      {"nav-depth", "Navigation by depth in the tree", {}}};
  for (int depth = 0; depth <= 6; ++depth)
    overlays[2].legend.push_back({distinct_colour(depth), fmt::format("{}: {:g} m", depth, 32.0 / (1 << depth))});
  for (Overlay& overlay : overlays) {
    overlay.legend.insert(overlay.legend.end(), {{kBlockedColour, "blocked"},
                                                 {kDoorColour, "door"},
                                                 {kShutDoorColour, "blocked door"},
                                                 {kLinkColour, "link"},
                                                 {kLayerLinkColour, "link to another layer"},
                                                 {kAnchorColour, "anchor"}});
  }
  return overlays;
}

Rgba nav_colour(const NavNode* node, NavColouring colouring) {
  if (node == nullptr) return kTransparent;
  if (!node->is_leaf) return kBlockedColour;
  if (node->is_switchable) return node->is_blocked ? kShutDoorColour : kDoorColour;
  if (colouring == NavColouring::kCost) return kCostColours.at(std::min(node->cost / 64, 2));
  return distinct_colour(colouring == NavColouring::kRegion ? node->region % 4096 : node->depth, kFill);
}

void draw_navigation(const NavSection& section, int layer, glm::ivec2 level_origin, const Patch& patch,
                     std::vector<LineEnd>& lines) {
  constexpr float kAnchorHeight = 3;
  const glm::vec2 origin = level_origin;
  // Lines around nodes of a few pixels would hide their colour.
  const float smallest_side = 12 * patch.finest_pixel;
  Draper draper(patch, lines);
  for (const NavNode& node : section.nodes) {
    const glm::vec2 centre = origin + glm::vec2(node.x, node.y);
    if (node.layer != layer || node.side() < smallest_side || !draper.holds(centre)) continue;
    draper.square(centre, node.side() / 2, kOutlineColour);
    if (node.side() >= 2 * smallest_side) draw_links(section, node, origin, draper);
  }
  for (const NavAnchor& anchor : section.anchors) {
    const glm::vec2 point = origin + glm::vec2(anchor.x, anchor.y);
    if (anchor.layer == layer && draper.holds(point)) draper.marker(point, kAnchorHeight, kAnchorColour);
  }
}

Record describe_node(const NavSection& section, const NavNode& node, const std::string& file, uint64_t level_offset) {
  constexpr uint64_t kObjectIdToUid = 0xFFFFFE0000000000;
  Record record{{"section", section.name},
                {"kind", kind_of(node), Origin{file, level_offset + node.offset}},
                {"layer", node.layer},
                {"centre", Value::List{node.x, node.y}},
                {"side", node.side()}};
  if (node.is_blocked_root()) return record;
  record.insert(record.end(), {{"id", node.id}, {"depth", node.depth}});
  if (!node.is_leaf) {
    record.push_back({"children", Value::list_of(node.children)});
    return record;
  }
  record.insert(record.end(),
                {{"region", node.region}, {"cost", node.cost}, {"neighbours", Value::list_of(node.neighbours)}});
  if (!node.is_switchable) return record;
  Value::List uids;  // as text, since JSON readers round numbers this large
  for (const uint64_t object : node.objects) uids.emplace_back(std::to_string(object + kObjectIdToUid));
  record.insert(record.end(), {{"objects", Value::list_of(node.objects)}, {"object_uids", uids}});
  return record;
}

}  // namespace overland::fable
