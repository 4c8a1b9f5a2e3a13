#include "engine/tools/map/marks.h"

#include <cmath>
#include <numbers>

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "demos/overland/panels/chrome.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/terrain/queries.h"

namespace overland::app {
namespace {

/// Draws over the world, under the panels.
class Marker {
 public:
  Marker(const Document& document, glm::dvec2 corner)
      : document_(document), corner_(corner), pixels_per_point_(ImGui::GetIO().DisplayFramebufferScale.x) {}

  [[nodiscard]] ImVec2 to_screen(glm::dvec2 pixel) const { return ui::to_imgui(corner_ + pixel / pixels_per_point_); }

  /// A line that follows the ground.
  void drape(glm::dvec2 from, glm::dvec2 to, int pieces, ImU32 colour) const {
    std::optional<glm::dvec2> previous;
    for (int i = 0; i <= pieces; ++i) {
      const std::optional<glm::dvec2> pixel = project(glm::mix(from, to, static_cast<double>(i) / pieces));
      if (previous && pixel) canvas().AddLine(to_screen(*previous), to_screen(*pixel), colour, ui::em(0.12F));
      previous = pixel;
    }
  }

  void dot(glm::dvec2 position, ImU32 colour) const {
    const std::optional<glm::dvec2> pixel = project(position);
    if (!pixel) return;
    canvas().AddCircleFilled(to_screen(*pixel), ui::em(0.24F), IM_COL32_BLACK);
    canvas().AddCircleFilled(to_screen(*pixel), ui::em(0.16F), colour);
  }

  /// The square of stored points around `position`, and the nearest of them.
  void outline(glm::dvec2 position, ImU32 colour) const {
    const Layout& layout = document_.world().layout;
    const int stride = document_.world().stored_stride;
    const glm::ivec2 first = layout.cell_at(position) / stride * stride;
    const std::array<glm::ivec2, 5> corners{{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}};
    for (size_t i = 0; i < 4; ++i)
      drape(layout.to_world(first + corners[i] * stride), layout.to_world(first + corners[i + 1] * stride), stride,
            colour);
    dot(layout.to_world(glm::round(layout.to_grid(position) / static_cast<double>(stride)) *
                        static_cast<double>(stride)),
        colour);
  }

  /// From an object straight to the ground that wins.
  void drop(glm::dvec3 object, double ground, ImU32 colour) const {
    const Camera& camera = document_.navigator.camera();
    const std::optional<glm::dvec2> top = camera.project(object);
    const std::optional<glm::dvec2> foot = camera.project({object.x, object.y, ground});
    if (!top || !foot) return;
    canvas().AddLine(to_screen(*top), to_screen(*foot), colour, ui::em(0.14F));
    canvas().AddCircle(to_screen(*top), ui::em(0.25F), colour, 0, ui::em(0.1F));
    canvas().AddCircleFilled(to_screen(*foot), ui::em(0.2F), colour);
  }

  /// On the ground around an object's foot.
  void ring(const PlacedObject& object, ImU32 colour) const {
    constexpr int kPieces = 24;
    const double radius = 1.5 / document_.world().metres_per_unit;
    const auto at = [&](int piece) {
      const double angle = 2 * std::numbers::pi * piece / kPieces;
      return glm::dvec2(object.position) + glm::dvec2(std::cos(angle), std::sin(angle)) * radius;
    };
    for (int piece = 0; piece < kPieces; ++piece) drape(at(piece), at(piece + 1), 1, colour);
  }

  static ImDrawList& canvas() { return *ImGui::GetBackgroundDrawList(); }

 private:
  [[nodiscard]] std::optional<glm::dvec2> project(glm::dvec2 position) const {
    const std::optional<double> height = height_at(*document_.source, position);
    return height ? document_.navigator.camera().project({position, *height}) : std::nullopt;
  }

  const Document& document_;
  glm::dvec2 corner_;  ///< of the picture, in points
  double pixels_per_point_;
};

void draw_way(const Marker& marker, const Document& document) {
  constexpr double kMostPieces = 48;
  const World& world = document.world();
  for (size_t i = 1; i < document.way.size(); ++i) {
    const double squares =
        glm::distance(document.way[i - 1], document.way[i]) / (world.layout.spacing * world.stored_stride);
    marker.drape(document.way[i - 1], document.way[i], 1 + static_cast<int>(std::min(2 * squares, kMostPieces)),
                 kAccent);
  }
}

void draw_drops(const Marker& marker, const Tear& tear) {
  constexpr size_t kMostDrops = 300;
  for (const Finding* finding : std::span(tear.findings).first(std::min(tear.findings.size(), kMostDrops))) {
    if (finding->conflict && finding->conflict->ground) marker.drop(finding->at, *finding->conflict->ground, kAlarm);
  }
}

void draw_labels(const Marker& marker, const Document& document) {
  constexpr double kNearMetres = 2000;
  constexpr float kSmall = 0.8F;
  const Camera& camera = document.navigator.camera();
  for (const Label& label : document.labels.shown()) {
    ui::outlined(Marker::canvas(), ui::to_glm(marker.to_screen(label.box.min)), ui::shown(label.place->name), ui::em(1),
                 label.opacity);
    const double metres =
        glm::distance(label.place->position, glm::dvec2(camera.pose.position)) * document.world().metres_per_unit;
    if (metres < kNearMetres || camera.orthographic_height || camera.bend > 0) continue;
    const std::string distance = fmt::format("{:.0f} km", metres / 1000);
    const glm::vec2 top = ui::to_glm(marker.to_screen({label.box.centre().x, label.box.min.y}));
    ui::outlined(Marker::canvas(), top - kSmall * glm::vec2(ImGui::CalcTextSize(distance.c_str()).x / 2, ui::em(1)),
                 distance, ui::em(kSmall), 0.8F * label.opacity);
  }
}

}  // namespace

void draw_place_marks(ImDrawList& canvas, const World& world, const Camera& from_above, glm::vec2 corner, float lines) {
  const auto measure = [&](const std::string& text) {
    return glm::dvec2(ui::to_glm(ImGui::CalcTextSize(ui::shown(text).c_str())) * lines);
  };
  const auto colour_of = [](Rgba colour) { return IM_COL32(colour.r, colour.g, colour.b, 255); };
  // On a small map they would hide the land. Zooming in brings the rest.
  const double radius = ui::em(0.58F * lines);
  const auto room = static_cast<size_t>(std::pow(std::min(from_above.size.x, from_above.size.y) / (5 * radius), 2));
  for (const PlacedMark& each : place_marks(world, from_above, radius, measure, std::min(room, kMostMarks))) {
    std::vector<ImVec2> outline;
    outline.reserve(each.outline.size());
    for (const glm::vec2 point : each.outline) outline.push_back(ui::to_imgui(corner + point));
    canvas.AddPolyline(outline.data(), static_cast<int>(outline.size()), IM_COL32_BLACK, ImDrawFlags_Closed,
                       ui::em(0.16F));
    canvas.AddConvexPolyFilled(outline.data(), static_cast<int>(outline.size()), colour_of(each.mark->colour));
    if (!each.text_at) continue;
    const glm::vec2 at = glm::round(corner + glm::vec2(*each.text_at));
    if (each.is_text_inside) {
      canvas.AddText(nullptr, ui::em(lines), ui::to_imgui(at), colour_of(ink_on(each.mark->colour)),
                     each.mark->text.c_str());
    } else {
      ui::outlined(canvas, at, each.mark->text, ui::em(lines), 1);
    }
  }
}

void draw_marks(State& state, Document& document) {
  constexpr int kMeasurePieces = 96;
  const Rect& area = state.arrangement.terrain;
  const Marker marker(document, area.min);
  const bool is_inspecting = state.arrangement.is_in_front(PanelId::kInspector);
  if (state.preferences.labels) draw_labels(marker, document);
  if (Camera camera = document.navigator.camera(); camera.orthographic_height && state.preferences.labels) {
    camera.size = area.size();
    draw_place_marks(Marker::canvas(), document.world(), camera, area.min, 1);
  }
  if (!state.shows_panels || state.arrangement.groups.empty()) return;
  if (document.hovered_object && is_inspecting) marker.ring(*document.hovered_object, IM_COL32_WHITE);
  if (document.pinned && document.pinned_object) marker.ring(*document.pinned_object, kAccent);
  if (document.hovered && !document.hovered_object && is_inspecting) marker.outline(*document.hovered, IM_COL32_WHITE);
  if (document.pinned && !document.pinned_object) marker.outline(*document.pinned, kAccent);
  if (document.shown_tear != nullptr && state.arrangement.is_in_front(PanelId::kFindings))
    draw_drops(marker, *document.shown_tear);
  const bool is_measuring = state.arrangement.is_in_front(PanelId::kMeasure) && !document.measured.empty();
  if (is_measuring || state.arrangement.is_in_front(PanelId::kReport)) draw_way(marker, document);
  if (!is_measuring) return;
  const glm::dvec3 end =
      document.measured.size() > 1 ? document.measured[1] : document.hovered.value_or(document.measured[0]);
  if (document.way.empty()) marker.drape(document.measured[0], end, kMeasurePieces, kAccent);
  marker.dot(document.measured[0], kAccent);
  marker.dot(end, kAccent);
}

}  // namespace overland::app
