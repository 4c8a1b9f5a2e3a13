#include <algorithm>

#include "demos/overland/common/imgui_versions.h"
#include "demos/overland/panels/chrome.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/platform/page.h"

namespace overland::app {
namespace {

constexpr ImGuiWindowFlags kBannerFlags = ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoInputs;

/// Whatever is under way, each with its progress.
void draw_work(State& state) {
  const Loader& loader = state.loader;
  const bool is_loading = loader.is_busy() && !loader.is_cancelled();
  const bool is_exporting = state.exporting.is_busy() && !state.exporting.is_cancelled();
  if (!is_loading && !is_exporting && !state.filming) return;
  const ui::Panel panel("work", nullptr, state.document ? state.arrangement.terrain : ui::screen(),
                        {0.5F, state.document ? 0.92F : 0.45F}, 24, ImGuiWindowFlags_NoDecoration);
  const auto is_cancelled = [](const std::string& title, double share) {
    ImGui::PushID(title.c_str());
    ui::wrapped(title);
    const bool is_clicked = ui::progress(share);
    ImGui::PopID();
    return is_clicked;
  };
  if (is_loading &&
      is_cancelled(loader.is_reopening() ? "Reloading" : "Opening " + loader.subject(), loader.progress()))
    state.cancel_loading();
  if (is_exporting && is_cancelled("Exporting", state.exporting.progress())) state.exporting.cancel();
  if (state.filming && is_cancelled("Rendering the film", state.filming->film.progress())) state.filming.reset();
}

void draw_troubles(const State& state) {
  const std::string world_trouble = state.document && !state.loader.is_busy() ? state.document->trouble : "";
  if (world_trouble.empty() && state.shader_trouble.empty() && state.settings_trouble.empty()) return;
  const ui::Panel panel("trouble", nullptr, state.arrangement.terrain, {0.5F, 0}, 36, kBannerFlags);
  if (!world_trouble.empty()) {
    ui::wrapped("This is the last version that could be read.", kAlarm);
    ui::wrapped(world_trouble);
  }
  if (!state.settings_trouble.empty()) {
    ui::wrapped("Bookmarks and settings are not saved yet. Overland keeps trying.", kAlarm);
    ui::wrapped(state.settings_trouble);
  }
  if (!state.shader_trouble.empty()) {
    ui::wrapped("These are the last shaders that worked.", kAlarm);
    ui::wrapped(state.shader_trouble.substr(0, state.shader_trouble.find('\n', 300)));
  }
}

bool begin_dialog(const char* title) {
  ImGui::OpenPopup(title);
  ImGui::SetNextWindowPos(ui::to_imgui(ui::to_glm(ImGui::GetIO().DisplaySize) / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({std::min(ui::em(34), ImGui::GetIO().DisplaySize.x), 0});
  return ImGui::BeginPopupModal(title, nullptr, ImGuiWindowFlags_NoResize);
}

void ask_before_quitting(State& state) {
  if (!begin_dialog("Quit now?")) return;
  ui::wrapped(state.filming ? "A film is still being rendered." : "An export is still running.");
  ui::wrapped("Overland quits as soon as it is done.");
  ImGui::Spacing();
  if (ImGui::Button("Stay") || ui::was_pressed(ImGuiKey_Escape)) {
    state.wants_quit = false;
    ImGui::CloseCurrentPopup();
  }
  ImGui::SameLine();
  state.may_drop_work = ImGui::Button("Drop it and quit") || ui::was_pressed(ImGuiKey_Enter);
  ImGui::EndPopup();
}

void draw_error(State& state) {
  if (!begin_dialog("That did not work")) return;
  ui::wrapped(state.error);
  ImGui::Spacing();
  bool is_dismissed =
      ImGui::Button("OK", {ui::em(6), 0}) || ui::was_pressed(ImGuiKey_Enter) || ui::was_pressed(ImGuiKey_Escape);
  if (!state.document && !state.loader.is_busy()) {
    ImGui::SameLine();
    if (ImGui::Button("Open something else")) {
      state.shows_start = true;
      is_dismissed = true;
    }
    if (!platform::kIsPage) {
      ImGui::SameLine();
      state.wants_quit |= ImGui::Button("Quit", {ui::em(6), 0});
    }
  }
  if (is_dismissed) {
    state.error.clear();
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndPopup();
}

}  // namespace

void draw_messages(State& state) {
  draw_work(state);
  draw_troubles(state);
  if (state.notice_seconds > 0) {
    const float lines = ImGui::CalcTextSize(ui::shown(state.notice).c_str()).x / ui::em(1) + 1.5F;
    const ui::Panel panel("notice", nullptr, state.arrangement.terrain, {0.5F, 1}, lines, kBannerFlags);
    ui::wrapped(state.notice);
  }
  if (!state.error.empty()) {
    draw_error(state);
  } else if (state.wants_quit && state.is_writing()) {
    ask_before_quitting(state);
  }
}

}  // namespace overland::app
