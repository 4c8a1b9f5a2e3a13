#include "demos/overland/viewer/window/theme.h"

#include <cmath>

#include "demos/overland/common/fonts.h"
#include "demos/overland/common/imgui_versions.h"
#include "demos/overland/viewer/window/touch.h"

namespace overland::app {
namespace {

constexpr float kFontPoints = 15;

}  // namespace

void apply_theme(float content_scale, float pixels_per_unit) {
  ImGuiStyle& style = ImGui::GetStyle() = {};
  ui::use_font([](ImFontAtlas& atlas, float size) { window_fonts().add_to(atlas, size, 2); },
               std::round(kFontPoints * content_scale), pixels_per_unit);
  style.WindowRounding = style.PopupRounding = 5;
  style.FrameRounding = style.GrabRounding = 3;
  style.WindowBorderSize = 0;
  style.WindowMinSize = {4, 4};
  style.GrabMinSize = 1;
  style.ScrollbarSize = 10;
  style.CellPadding = {4, 1};
  if (is_touched()) {
    style.FramePadding = {7, 7};
    style.ItemSpacing = {12, 11};
  }
  style.ScaleAllSizes(content_scale / pixels_per_unit);

  const auto set = [&](std::initializer_list<ImGuiCol> parts, ImU32 colour) {
    for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(colour);
  };
  set({ImGuiCol_Text}, IM_COL32(232, 234, 238, 255));
  set({ImGuiCol_TextDisabled}, IM_COL32(150, 160, 172, 255));
  set({ImGuiCol_WindowBg}, IM_COL32(20, 24, 30, 255));
  set({ImGuiCol_PopupBg, ImGuiCol_MenuBarBg}, IM_COL32(24, 28, 35, 255));
  set({ImGuiCol_TitleBg, ImGuiCol_TitleBgActive, ImGuiCol_TitleBgCollapsed}, IM_COL32(36, 43, 54, 255));
  set({ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Header, ImGuiCol_Tab}, IM_COL32(50, 60, 75, 255));
  set({ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered}, IM_COL32(70, 85, 106, 255));
  set({ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive}, IM_COL32(90, 108, 134, 255));
  set({ImGuiCol_CheckMark, ImGuiCol_PlotLines, ImGuiCol_PlotHistogram}, kAccent);
  // `ui::slider` draws a bar under its value, where a handle would cover it.
  set({ImGuiCol_ResizeGrip, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive}, 0);
  set({ImGuiCol_TableHeaderBg}, IM_COL32(36, 43, 54, 255));
  set({ImGuiCol_TableRowBgAlt}, IM_COL32(255, 255, 255, 8));
  set({ImGuiCol_ModalWindowDimBg}, IM_COL32(0, 0, 0, 110));
}

}  // namespace overland::app
