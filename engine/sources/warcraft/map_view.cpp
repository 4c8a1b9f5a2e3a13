#include "engine/sources/warcraft/map_view.h"

#include <cmath>

#include "engine/support/colour.h"
#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

/// White level ground, every three hours from midnight. Only these two lights have been measured in the game.
constexpr std::array<uint32_t, 8> kLordaeronLight{0x5088CC, 0x78A1E7, 0xF6F6FD, 0xF6F6FD,
                                                  0xF6F6FD, 0xF6F6FD, 0xECE7FA, 0x7DB1EB};
constexpr std::array<uint32_t, 8> kAshenvaleLight{0x4279A1, 0x62A5DF, 0xFFFFFF, 0xFFFFFF,
                                                  0xFFFFFF, 0xFFFFFF, 0xFBFFFF, 0x73B8EA};

/// The exponential styles, which no known map has, get the straight line that is most like them.
GameView::Fog linear_fog(const MapFog& fog) {
  const glm::vec3 colour = glm::clamp(glm::vec3(fog.colour[0], fog.colour[1], fog.colour[2]), 0.0F, 1.0F);
  const glm::vec2 range =
      fog.style == 0 ? glm::vec2(fog.start, fog.end)
                     : (fog.style == 1 ? glm::vec2(0, 2) : glm::vec2(0.2F, 1.6F)) / std::max(fog.density, 1e-9F);
  return {colour * colour, range.x, std::max(range.y, range.x + 1)};
}

}  // namespace

GameView game_view_of(const Map& map) {
  const MapCamera camera = usual_camera({});
  // The game shares its angle out over the diagonal of a 16:9 picture.
  GameView view{.fov = std::round(10 * camera.field_of_view / std::hypot(1.0, 16.0 / 9)) / 10,
                .pitch = camera.angle_of_attack - 360.0,
                .distance = camera.distance,
                .sun = {-0.676F, -0.406F, 0.616F}};
  const bool is_ashenvale =
      map.light.empty() ? map.terrain.tileset == 'A' : lower_case(map.light).find("ashenvale") != std::string::npos;
  for (size_t i = 0; i < view.white_ground.size(); ++i) {
    const glm::vec3 shown = to_vec3(rgb((is_ashenvale ? kAshenvaleLight : kLordaeronLight).at(i))) / 255.0F;
    view.white_ground.at(i) = shown * shown;
  }
  if (map.fog) view.fog = linear_fog(*map.fog);
  return view;
}

}  // namespace overland::warcraft
