#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/imgui_versions.h"
#include "demos/overland/viewer/theme.h"

namespace overland::app {
namespace {

constexpr ImGuiWindowFlags kBannerFlags =
    ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoInputs | ImGuiWindowFlags_AlwaysAutoResize;

void draw_progress(const Loader& loader) {
  const ui::Panel panel("loading", nullptr, {0.5F, 0.45F}, {26, 0}, kBannerFlags);
  ui::wrapped("Opening " + loader.subject());
  ImGui::ProgressBar(static_cast<float>(std::fmod(ImGui::GetTime(), 1.0)), {-1, ui::em(0.4F)}, "");
}

void draw_error(State& state) {
  constexpr const char* kTitle = "That did not work";
  ImGui::OpenPopup(kTitle);
  ImGui::SetNextWindowPos(ui::to_imgui(ui::to_glm(ImGui::GetIO().DisplaySize) / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({ui::em(34), 0});
  if (!ImGui::BeginPopupModal(kTitle, nullptr, ImGuiWindowFlags_NoResize)) return;
  ui::wrapped(state.error);
  ImGui::Spacing();
  bool is_dismissed =
      ImGui::Button("OK", {ui::em(6), 0}) || ui::was_pressed(ImGuiKey_Enter) || ui::was_pressed(ImGuiKey_Escape);
  if (!state.document) {
    ImGui::SameLine();
    if (ImGui::Button("Open the built-in world")) {
      state.open({});
      is_dismissed = true;
    }
    ImGui::SameLine();
    state.wants_quit |= ImGui::Button("Quit", {ui::em(6), 0});
  }
  if (is_dismissed) {
    state.error.clear();
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndPopup();
}

}  // namespace

void draw_messages(State& state) {
  if (state.loader.is_busy() && !state.loader.is_reopening()) draw_progress(state.loader);
  if (state.loader.is_busy() && state.loader.is_reopening()) {
    const ui::Panel panel("reloading", nullptr, {0.5F, 0}, {0, 0}, kBannerFlags);
    ui::text("Reloading…");
  } else if (state.document && !state.document->trouble.empty()) {
    const ui::Panel panel("trouble", nullptr, {0.5F, 0}, {28, 0}, kBannerFlags);
    ui::text("This is the last version that could be read.", kAlarm);
    ui::wrapped(state.document->trouble);
  }
  if (state.notice_seconds > 0) {
    const ui::Panel panel("notice", nullptr, {0.5F, 1}, {0, 0}, kBannerFlags);
    ui::text(state.notice);
  }
  if (!state.error.empty()) draw_error(state);
}

}  // namespace overland::app
