#include <array>
#include <cmath>

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "demos/overland/panels/chrome.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/bindings.h"
#include "demos/overland/viewer/window/theme.h"
#include "demos/overland/viewer/window/touch.h"
#include "engine/render/light/conditions.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

void write_centred(glm::vec2 top, const std::string& words, float opacity = 1) {
  const std::string text = ui::shown(words);
  ui::outlined(*ImGui::GetBackgroundDrawList(), top - glm::vec2(ImGui::CalcTextSize(text.c_str()).x / 2, 0), text,
               ui::em(1), opacity);
}

/// On a plate, so that it can be read over snow and sky.
void write_line(glm::vec2 top, const std::string& words, float opacity) {
  const glm::vec2 half(ImGui::CalcTextSize(ui::shown(words).c_str()).x / 2 + ui::em(0.6F), ui::em(0.15F));
  ImGui::GetBackgroundDrawList()->AddRectFilled(ui::to_imgui(top - half),
                                                ui::to_imgui(top + half + glm::vec2(0, ui::em(1))),
                                                ImGui::GetColorU32({0, 0, 0, 0.32F * opacity}), ui::em(0.65F));
  write_centred(top, words, opacity);
}

/// A strip of the horizon, with a mark towards `bearing`.
void draw_strip(glm::vec2 top, double heading, std::optional<double> bearing) {
  constexpr std::array kPoints{"N", "NE", "E", "SE", "S", "SW", "W", "NW"};
  constexpr float kHalfDegrees = 70;
  const auto share_of = [&](double degrees) {
    return static_cast<float>(std::remainder(degrees - heading, 360)) / kHalfDegrees;
  };
  ImDrawList& canvas = *ImGui::GetBackgroundDrawList();
  for (int degrees = 0; degrees < 360; degrees += 15) {
    const float share = share_of(degrees);
    const float opacity = 1 - share * share;
    const glm::vec2 at = top + glm::vec2(ui::em(11) * share, 0);
    if (opacity > 0) write_centred(at, degrees % 45 == 0 ? kPoints.at(degrees / 45) : "·", opacity);
  }
  canvas.AddTriangleFilled({top.x - ui::em(0.3F), top.y - ui::em(0.4F)}, {top.x + ui::em(0.3F), top.y - ui::em(0.4F)},
                           ui::to_imgui(top), IM_COL32_WHITE);
  if (bearing && std::abs(share_of(*bearing)) < 1)
    canvas.AddCircleFilled({top.x + ui::em(11) * share_of(*bearing), top.y + ui::em(1.25F)}, ui::em(0.18F), kAccent);
}

std::string hints_for(const State& state, const Document& document) {
  const auto key = [&](std::string_view label) { return shortcut_of(label, state.preferences.steering); };
  const bool orbits = document.navigator.mode() == Navigator::Mode::kOrbit;
  if (is_touched())
    return std::string(orbits ? "Drag to slide, two fingers to circle" : "Drag to look, tap twice to fly there") +
           "\nPinch to zoom, tap to inspect";
  if (orbits)
    return "Drag to slide, right drag to circle, wheel to zoom\nClick the ground to inspect it     " + key("Help") +
           " help";
  return fmt::format(
      "{} {} {} {} fly     {} mouse look     {} cruise     {} tour the scenery\n{} travel map     {} weather     {} {} "
      "hour     {} help",
      key("Move ahead"), key("Move left"), key("Move back"), key("Move right"), key("Mouse look"), key("Cruise"),
      key("Tour the scenery"), key("Travel map"), key("Next weather"), key("Earlier"), key("Later"), key("Help"));
}

}  // namespace

void draw_compass(const State& state, const Document& document) {
  constexpr double kNearMetres = 30'000;
  const Rect& area = state.arrangement.terrain;
  const World& world = document.world();
  const Camera& camera = document.navigator.camera();
  const glm::vec2 top(area.centre().x, area.min.y + ui::em(1));
  const glm::dvec2 eye = camera.pose.position;
  std::vector<std::string> words{region_at(*document.source, eye)};
  std::optional<double> bearing;
  if (const Place* place = nearest_place(world, eye)) {
    const glm::dvec2 way = place->position - eye;
    const double metres = glm::length(way) * world.metres_per_unit;
    if (glm::length(way) < place->radius) {
      words.push_back(place->name);
    } else if (metres < kNearMetres) {
      words.push_back(fmt::format("{} {:.1f} km", place->name, metres / 1000));
      bearing = glm::degrees(std::atan2(way.x, way.y));
    }
  }
  const SceneSettings& settings = document.scene.settings();
  words.push_back(ui::clock_text(settings.hour));
  if (settings.weather) words.emplace_back(kWeatherNames.at(static_cast<size_t>(*settings.weather)));
  if (state.cruises || (document.playback && document.playback->is_autopilot))
    words.emplace_back(state.cruises ? "cruising" : "autopilot");
  std::erase(words, std::string());
  if (!camera.orthographic_height) draw_strip(top, camera.pose.heading, bearing);
  write_line(top + glm::vec2(0, ui::em(1.8F)), joined(words, "  ·  "), 1);

  const float opacity = state.hint_opacity();
  if (opacity == 0) return;
  const std::string hints = hints_for(state, document);
  glm::vec2 line(top.x, area.max.y - ui::em(is_touched() ? 12 : 6));  // above the thumb's stick
  for (const std::string_view hint : split(hints, '\n')) {
    write_line(line, std::string(hint), opacity);
    line.y += ui::em(1.5F);
  }
}

}  // namespace overland::app
