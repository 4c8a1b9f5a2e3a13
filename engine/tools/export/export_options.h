#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "engine/terrain/geometry.h"

namespace overland {

/// A game engine that a heightmap is made for.
enum class Engine : uint8_t { kUnity, kUnreal, kGodot };
constexpr std::array<const char*, 3> kEngineNames{"unity", "unreal", "godot"};

struct ExportOptions {
  std::optional<Rect> region{};  ///< by default the whole world
  std::optional<double> step{};  ///< world units between samples; by default as fine as a file of sensible size allows
  bool has_objects = true;       ///< in a mesh
  std::vector<std::string> hidden_kinds{};
  std::optional<glm::ivec2> size{};  ///< a heightmap's samples, in place of a `step`; those at the corners stay
  std::optional<Engine> engine{};    ///< chooses a size that it takes, if none is given
};

}  // namespace overland
