#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <glm/vec2.hpp>

/// What the names of a heightmap's files tell.
namespace overland::heightmap {

/// A name that ends in two numbers, such as "hill_x3_y0" or "hill_3_0".
struct NumberedName {
  std::string start;  ///< what is left without them
  glm::ivec2 numbers{0};
  bool has_letters = false;  ///< that say which is x
};

std::optional<NumberedName> parse_name(const std::filesystem::path& path);

/// Whether it is named as surveys name what they bring beside their heights, such as "a_num.tif" or "hillshade.tif".
bool is_named_as_other_layer(const std::filesystem::path& path);

/// The largest set of tiles in a folder, or in a web map's folders for one zoom; none if it has no such set. `others`
/// gets the names of the other files that could be heightmaps, or hold some.
std::vector<std::filesystem::path> tiles_in(const std::filesystem::path& folder, std::vector<std::string>& others);

}  // namespace overland::heightmap
