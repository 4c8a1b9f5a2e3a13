#include <algorithm>

#include <fmt/core.h>

#include "demos/overland/panels/chrome.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/document/command_line.h"
#include "demos/overland/viewer/document/world_memory.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/stream/streamer.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

/// All that makes the picture differ from the plain world.
std::vector<std::string> alterations(const State& state, const Document& document) {
  const SceneSettings& settings = document.scene.settings();
  std::vector<std::string> found;
  if (settings.frozen) found.emplace_back("selection frozen");
  if (!settings.stitching) found.emplace_back("no stitching");
  if (!state.shaders.empty()) found.emplace_back("own shaders");
  if (!document.arguments.old_version.empty())
    found.push_back("compared with " + document.arguments.old_version.back().filename().string());
  if (document.arguments.compares_with_last_save) found.emplace_back("compared with the last save");
  if (document.shows_old) found.insert(found.begin(), "OLD VERSION");
  constexpr std::array<std::string_view, 11> kOnlyChoices{
      "time", "day", "weather", "camera", "top", "region", "world", "quality", "diff", "game-data", "code-page"};
  for (std::string word : option_words(document)) {
    const size_t sign = word.erase(0, 2).find('=');
    if (std::count(kOnlyChoices.begin(), kOnlyChoices.end(), word.substr(0, sign)) > 0) continue;
    if (const Option* option = option_named(word.substr(0, sign));
        option != nullptr && (option->is_a_preference || option->is_scenery))
      continue;
    found.push_back(sign != std::string::npos ? word.replace(sign, 1, " ") : word);
  }
  return found;
}

float item_width(const std::string& text) { return ImGui::CalcTextSize(ui::shown(text).c_str()).x + ui::em(1); }

/// The first of `texts` that fits, if any does.
bool add_item(std::initializer_list<std::string> texts, float room, ImU32 colour) {
  ImGui::SameLine(0, ui::em(1));
  for (const std::string& text : texts) {
    if (ImGui::GetCursorPosX() + item_width(text) > room) continue;
    ui::text(text, colour);
    return true;
  }
  ImGui::Dummy({0, 0});
  return false;
}

void draw_items(State& state, const Document& document) {
  const Scene& scene = document.scene;
  const StreamStats& streamed = scene.streamer().stats();
  const std::string chosen = scene.settings().quality == Quality::kAuto
                                 ? fmt::format("auto: {} at {:.0f}%   ", name_of(scene.quality()), 100 * scene.scale())
                                 : "";
  const std::string timing = fmt::format("{}{}{:.1f} ms",
                                         scene.is_short_of_video_memory() ? "short of video memory   "
                                         : streamed.limited_by_budget     ? "memory budget reached   "
                                         : scene.is_loaded()              ? ""
                                                                          : "streaming   ",
                                         chosen, state.frame_ms.back());
  const float room =
      ImGui::GetWindowWidth() - std::max(item_width(timing), item_width("streaming   000.0 ms" + chosen));
  const ImU32 faint = ImGui::GetColorU32(ImGuiCol_TextDisabled);

  const Camera& camera = document.navigator.camera();
  ui::text(document.playback            ? (document.playback->is_autopilot ? "Autopilot" : "Film")
           : state.cruises              ? "Cruise"
           : document.tour              ? "Tour"
           : camera.orthographic_height ? "From above"
                                        : mode_name(document.navigator.mode()));
  ui::tooltip("F flies, O orbits, G walks");
  const glm::dvec3 eye = camera.pose.position;
  add_item({fmt::format("{:.0f}, {:.0f}, {:.0f}", eye.x, eye.y, eye.z)}, room, faint);
  if (const std::string region = region_at(*document.source, eye); !region.empty()) add_item({region}, room, faint);
  add_item({ui::clock_text(scene.settings().hour)}, room, faint);
  if (const size_t warnings = document.world().warnings.size() + document.source->later_warnings().size();
      warnings > 0 && add_item({counted(warnings, "warning")}, HUGE_VALF, kAlarm)) {
    ui::tooltip("A click shows them");
    if (ImGui::IsItemClicked()) state.show(PanelId::kWorld);
  }
  if (const std::vector<std::string> changes = alterations(state, document); !changes.empty()) {
    add_item({joined(changes), some_of(changes, 2), some_of(changes, 1), counted(changes.size(), "change")}, room,
             kAccent);
    ui::tooltip(joined(changes, "\n"));
  }
  const bool is_outside = !document.world().layout.extent().contains(eye);
  add_item({fmt::format("heading {:.0f}°   {}", glm::mod(std::round(camera.pose.heading), 360.0),
                        is_outside ? "outside the map"
                                   : ui::length_text(document.world(), document.clearance) + " above ground")},
           room, faint);

  const std::string counts = fmt::format("   {} triangles   {} chunks   {} MiB", grouped(scene.stats().triangles),
                                         scene.stats().chunks, streamed.resident_bytes >> 20);
  const std::string line = ImGui::GetItemRectMax().x + item_width(counts) < room ? timing + counts : timing;
  ImGui::SameLine(ImGui::GetWindowWidth() - item_width(line));
  ui::faint(line);
}

}  // namespace

void draw_status_bar(State& state) {
  // Without panels it shows only when there is something to be told.
  const Document* document = state.document.get();
  if (state.arrangement.groups.empty() &&
      (document == nullptr || (document->world().warnings.empty() && document->source->later_warnings().empty() &&
                               !document->scene.is_limited_by_budget() && alterations(state, *document).empty())))
    return;
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({0, screen.y - ImGui::GetFrameHeight()});
  ImGui::SetNextWindowSize({screen.x, ImGui::GetFrameHeight()});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ui::em(0.6F), ImGui::GetStyle().FramePadding.y});
  ImGui::PushStyleColor(ImGuiCol_WindowBg, ImGui::GetColorU32(ImGuiCol_MenuBarBg));
  const bool is_visible =
      ImGui::Begin("status", nullptr,
                   ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing |
                       ImGuiWindowFlags_NoBringToFrontOnFocus);
  ImGui::PopStyleColor();
  ImGui::PopStyleVar(2);
  if (is_visible && state.document) draw_items(state, *state.document);
  ImGui::End();
}

}  // namespace overland::app
