#pragma once

#include "engine/sources/fable/level_store.h"
#include "engine/terrain/source.h"

/// How navigation is shown.
namespace overland::fable {

enum class NavColouring : uint8_t { kRegion, kCost, kDepth };

/// By `NavColouring`.
std::vector<Overlay> nav_overlays();

/// `node` is the smallest one at a position, or null.
Rgba nav_colour(const NavNode* node, NavColouring colouring);

/// Drapes one layer's squares, links, doors and anchors over a chunk. `level_origin` is the level's first sample.
void draw_navigation(const NavSection& section, int layer, glm::ivec2 level_origin, const Patch& patch,
                     std::vector<LineEnd>& lines);

/// `file` and `level_offset` say where the level is stored.
Record describe_node(const NavSection& section, const NavNode& node, const std::string& file, uint64_t level_offset);

}  // namespace overland::fable
