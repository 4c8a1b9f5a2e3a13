#include "demos/overland/viewer/window/touch.h"

#include <cmath>

#include <imgui.h>
#include <imgui_internal.h>

#include "engine/platform/page.h"

namespace overland::app {

bool is_touched() {
  if constexpr (platform::kIsPage) return platform::page::is_touched();
  return false;
}

void scroll_by_dragging() {
  ImGuiWindow* window = GImGui->HoveredWindow;
  const ImVec2 drag = ImGui::GetMouseDragDelta();
  if (window == nullptr || window->ScrollMax.y == 0 || !ImGui::IsMouseDragging(ImGuiMouseButton_Left) ||
      std::abs(drag.y) <= std::abs(drag.x) || !window->InnerRect.Contains(ImGui::GetIO().MouseClickedPos[0]))
    return;
  ImGui::ClearActiveID();
  ImGui::SetScrollY(window, window->Scroll.y - ImGui::GetIO().MouseDelta.y);
}

}  // namespace overland::app
