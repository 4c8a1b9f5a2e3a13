#include <fmt/core.h>

#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/theme.h"
#include "engine/stream/streamer.h"
#include "formats/text.h"

namespace overland::app {
namespace {

void draw_position(const Document& document) {
  const Pose& pose = document.navigator.camera().pose;
  ui::text(fmt::format("{:.0f}, {:.0f}, {:.0f}", pose.position.x, pose.position.y, pose.position.z));
  ImGui::SameLine();
  const bool is_outside = !document.world().layout.extent().contains(pose.position);
  ui::faint(fmt::format(
      "heading {:.0f}°   {}", pose.heading,
      is_outside ? "outside the map" : ui::length_text(document.world(), document.clearance) + " above ground"));
  Warnings warnings = document.source->later_warnings();
  warnings.insert(warnings.begin(), document.world().warnings.begin(), document.world().warnings.end());
  if (warnings.empty()) return;
  ImGui::SameLine(0, ui::em(1.5F));
  ui::text(fmt::format("{} warning{}", warnings.size(), warnings.size() == 1 ? "" : "s"), kAccent);
  ui::tooltip(joined(warnings, "\n"));
}

void draw_statistics(const State& state, const Scene& scene) {
  const StreamStats& streamed = scene.streamer().stats();
  const std::string line = fmt::format("{}{:.1f} ms   {} triangles   {} chunks   {} MiB",
                                       streamed.limited_by_budget ? "memory budget reached   "
                                       : scene.is_loaded()        ? ""
                                                                  : "streaming   ",
                                       state.frame_ms.back(), grouped(scene.stats().triangles), scene.stats().chunks,
                                       streamed.resident_bytes >> 20);
  ImGui::SameLine(ImGui::GetWindowWidth() - ImGui::CalcTextSize(line.c_str()).x - ui::em(1));
  ui::faint(line);
}

}  // namespace

void draw_status_bar(State& state) {
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({0, screen.y - ImGui::GetFrameHeight()});
  ImGui::SetNextWindowSize({screen.x, 0});
  ImGui::SetNextWindowBgAlpha(1);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ui::em(0.6F), ImGui::GetStyle().FramePadding.y});
  const bool is_visible = ImGui::Begin(
      "status", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
  ImGui::PopStyleVar(2);
  if (is_visible && state.document) {
    draw_position(*state.document);
    draw_statistics(state, state.document->scene);
  }
  ImGui::End();
}

}  // namespace overland::app
