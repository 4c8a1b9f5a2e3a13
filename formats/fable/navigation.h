#pragma once

#include <unordered_map>

#include "formats/fable/level.h"

namespace overland::fable {

constexpr int kTreeSide = 32;  ///< metres

struct NavNode {
  bool is_switchable = false;  ///< a door or gate
  bool is_root = false;
  bool is_blocked = false;
  bool is_leaf = false;
  int depth = 0;
  int layer = 0;  ///< 0 is the ground; higher ones are bridges and upper floors
  float x = 0;    ///< of its centre, in the level
  float y = 0;
  uint32_t id = 0;                     ///< 0 for a blocked root
  std::array<uint32_t, 4> children{};  ///< ids, south-west first; 0 is a blocked quarter
  uint32_t region = 0;
  int cost = 0;
  std::vector<uint32_t> neighbours;
  std::vector<uint64_t> objects;  ///< that open or close it
  uint64_t offset = 0;            ///< of its record in the level

  [[nodiscard]] float side() const { return static_cast<float>(kTreeSide) / static_cast<float>(1 << depth); }
  [[nodiscard]] bool is_blocked_root() const { return is_blocked && !is_switchable; }
};

struct NavAnchor {
  float x = 0;
  float y = 0;
  int layer = 0;
};

/// The whole navigation for one state of the story.
struct NavSection {
  std::string name;
  int layers = 0;
  uint32_t regions = 0;
  std::vector<NavAnchor> anchors;
  std::vector<NavNode> nodes;  ///< in stored order
  std::vector<size_t> roots;   ///< by layer, then row, then column
  int trees_east = 0;
  int trees_north = 0;
  std::unordered_map<uint32_t, size_t> by_id;  ///< ids are not positions

  /// Null if there is none.
  [[nodiscard]] const NavNode* find(uint32_t id) const;
  /// The smallest node at a position: a leaf, a blocked root, or a branch whose quarter there is blocked.
  [[nodiscard]] const NavNode* node_at(int layer, double x, double y) const;
};

std::vector<std::string> read_section_names(const LevelBytes& level, const LevelHeader& header);
std::vector<NavSection> read_navigation(const LevelBytes& level, const LevelHeader& header);

}  // namespace overland::fable
