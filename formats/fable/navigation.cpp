#include "formats/fable/navigation.h"

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::fable {
namespace {

constexpr uint32_t kEndMark = 0xACBDEF12;
constexpr int kDeepest = 6;
constexpr uint32_t kMostLayers = 256;

struct DirectoryEntry {
  std::string name;
  uint32_t offset;
};

/// The part that starts at `offset` with the offset of its own end.
Bytes read_bounded(const LevelBytes& level, uint32_t offset, std::string_view what) {
  const Bytes first = level.part(offset, 4, what);
  const uint32_t end = ByteReader(first, level.name).u32();
  if (end < offset)
    throw InputError(level.name, fmt::format("its {} ends before it starts; the file is damaged", what));
  return level.part(offset, end - offset, what);
}

std::vector<DirectoryEntry> read_directory(const LevelBytes& level, const LevelHeader& header) {
  const Bytes bytes = read_bounded(level, header.navigation_offset, "navigation directory");
  ByteReader reader = ByteReader(bytes, level.name).at(4);
  const size_t count = reader.expect(reader.u32(), 8, "navigation sections");
  if (count > limits::kFableSections)
    reader.fail(fmt::format("has more than {} navigation sections", limits::kFableSections));
  std::vector<DirectoryEntry> entries(count);
  for (DirectoryEntry& entry : entries) entry = {to_utf8(reader.chars(reader.u32()).substr(0, 128)), reader.u32()};
  return entries;
}

void read_leaf(ByteReader& reader, int version, NavNode& node) {
  constexpr int kCostBeforeVersion7 = 64;
  node.region = reader.u32();
  node.cost = version >= 7 ? reader.u8() : kCostBeforeVersion7;
  node.neighbours.resize(reader.expect(reader.u32(), 4, "neighbours"));
  for (uint32_t& neighbour : node.neighbours) neighbour = reader.u32();
  if (!node.is_switchable) return;
  node.objects.resize(reader.expect(reader.u32(), 8, "objects"));
  for (uint64_t& object : node.objects) object = reader.u64();
}

NavNode read_node(ByteReader& reader, int version) {
  NavNode node;
  node.is_switchable = version >= 6 && reader.u8() != 0;
  node.is_root = reader.u8() != 0;
  node.is_blocked = reader.u8() != 0;
  if (node.is_blocked_root()) return node;  // a blocked door has a full record
  node.is_leaf = reader.u8() != 0;
  node.depth = reader.u8();
  if (node.depth > kDeepest)
    reader.fail(fmt::format("has a navigation node at depth {}; {} is the deepest", node.depth, kDeepest));
  node.layer = reader.u8();
  node.x = reader.finite_f32("a navigation node's position");
  node.y = reader.finite_f32("a navigation node's position");
  node.id = reader.u32();
  if (node.is_leaf) {
    read_leaf(reader, version, node);
  } else {
    for (uint32_t& child : node.children) child = reader.u32();
  }
  return node;
}

/// A blocked root says nothing of itself: only its turn among the roots places it.
void place_root(const NavSection& section, NavNode& node) {
  const int turn = static_cast<int>(section.roots.size());
  const int tree = turn % (section.trees_east * section.trees_north);
  const int row = tree / section.trees_east;
  node.layer = turn / (section.trees_east * section.trees_north);
  node.x = (static_cast<float>(tree % section.trees_east) + 0.5F) * kTreeSide;
  node.y = (static_cast<float>(row) + 0.5F) * kTreeSide;
}

NavSection read_section(const LevelBytes& level, const LevelHeader& header, const DirectoryEntry& entry,
                        size_t most_nodes) {
  const Bytes bytes = read_bounded(level, entry.offset, "navigation section");
  ByteReader reader = ByteReader(bytes, level.name).at(4);
  const int version = reader.i32();
  if (version < 5 || version > 8) reader.fail(fmt::format("has navigation version {}; 5 to 8 are known", version));
  reader.skip(8);  // the level's size again
  NavSection section;
  section.name = entry.name;
  section.trees_east = (header.width + kTreeSide - 1) / kTreeSide;
  section.trees_north = (header.height + kTreeSide - 1) / kTreeSide;
  section.regions = reader.u32();
  section.anchors.resize(reader.expect(reader.u32(), 12, "anchors"));
  for (NavAnchor& anchor : section.anchors)
    anchor = {reader.finite_f32("an anchor"), reader.finite_f32("an anchor"), reader.i32()};
  section.layers = static_cast<int>(std::min(reader.u32(), kMostLayers));
  const size_t count = reader.expect(reader.u32(), 2, "navigation nodes");
  if (count > most_nodes) reader.fail(fmt::format("has more than {} navigation nodes", grouped(limits::kFableNodes)));
  while (section.nodes.size() < count) {
    const uint64_t offset = entry.offset + reader.position();
    NavNode node = read_node(reader, version);
    node.offset = offset;
    if (node.is_blocked_root()) place_root(section, node);
    if (node.is_root) section.roots.push_back(section.nodes.size());
    if (!node.is_blocked_root()) section.by_id.emplace(node.id, section.nodes.size());
    section.nodes.push_back(std::move(node));
  }
  if (reader.u32() != kEndMark)
    reader.fail(fmt::format("its navigation section {} lacks its end mark; the file is damaged", entry.name));
  return section;
}

}  // namespace

const NavNode* NavSection::find(uint32_t id) const {
  const auto found = by_id.find(id);
  return found != by_id.end() ? &nodes[found->second] : nullptr;
}

const NavNode* NavSection::node_at(int layer, double x, double y) const {
  const int column = std::clamp(static_cast<int>(x / kTreeSide), 0, trees_east - 1);
  const int row = std::clamp(static_cast<int>(y / kTreeSide), 0, trees_north - 1);
  const size_t root = (static_cast<size_t>(layer) * trees_north + row) * trees_east + column;
  if (root >= roots.size()) return nullptr;
  const NavNode* node = &nodes[roots[root]];
  for (int depth = 0; depth < kDeepest && !node->is_leaf; ++depth) {
    const uint32_t id = node->children.at((x >= node->x ? 1 : 0) + (y >= node->y ? 2 : 0));
    const NavNode* child = id != 0 ? find(id) : nullptr;
    if (child == nullptr) break;
    node = child;
  }
  return node;
}

std::vector<std::string> read_section_names(const LevelBytes& level, const LevelHeader& header) {
  std::vector<std::string> names;
  for (DirectoryEntry& entry : read_directory(level, header)) names.push_back(std::move(entry.name));
  return names;
}

std::vector<NavSection> read_navigation(const LevelBytes& level, const LevelHeader& header) {
  std::vector<NavSection> sections;
  size_t nodes_left = limits::kFableNodes;
  uint64_t bytes_left = level.size;
  for (const DirectoryEntry& entry : read_directory(level, header)) {
    // Sections that overlap could make a small file unpack to a huge one.
    const uint64_t bytes = read_bounded(level, entry.offset, "navigation section").size();
    if (bytes > bytes_left) throw InputError(level.name, "its navigation sections overlap; the file is damaged");
    bytes_left -= bytes;
    nodes_left -= sections.emplace_back(read_section(level, header, entry, nodes_left)).nodes.size();
  }
  return sections;
}

}  // namespace overland::fable
