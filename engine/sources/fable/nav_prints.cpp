#include "engine/sources/fable/nav_prints.h"

#include "engine/support/digest.h"

namespace overland::fable {
namespace {

uint64_t hash_place(const NavNode& node) {
  return Digest().add(node.x).add(node.y).add(node.depth, node.layer).value();
}

}  // namespace

uint64_t hash_navigation(const Navigation& navigation, const CellRect& part) {
  const auto is_inside = [&](float x, float y) {
    return x >= static_cast<float>(part.min.x) && x < static_cast<float>(part.max.x) &&
           y >= static_cast<float>(part.min.y) && y < static_cast<float>(part.max.y);
  };
  uint64_t sum = 0;
  for (const NavSection& section : navigation.sections) {
    const Digest in_section = Digest().add(section.name);
    for (const NavNode& node : section.nodes) {
      // What no leaf covers is blocked, so the leaves say it all.
      if (!node.is_leaf || node.is_blocked_root() || !is_inside(node.x, node.y)) continue;
      uint64_t links = 0;
      for (const uint32_t id : node.neighbours) {
        if (const NavNode* neighbour = section.find(id)) links += hash_place(*neighbour);
      }
      for (const uint64_t object : node.objects) links += Digest().add(object).value();
      sum += Digest(in_section).add(hash_place(node), links, node.is_switchable, node.is_blocked, node.cost).value();
    }
    for (const NavAnchor& anchor : section.anchors) {
      if (is_inside(anchor.x, anchor.y))
        sum += Digest(in_section).add(anchor.x).add(anchor.y).add(anchor.layer).value();
    }
  }
  return sum;
}

}  // namespace overland::fable
