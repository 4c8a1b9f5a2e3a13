#include "demos/overland/panels/widgets.h"

#include <bit>

#include <fmt/core.h>
#include <imgui_internal.h>

#include "demos/overland/viewer/fonts.h"
#include "formats/text.h"

namespace overland::app::ui {

ImTextureID texture_id(const gl::Texture& texture) {
  return std::bit_cast<ImTextureID>(uint64_t{texture.id()});  // a pointer or an integer, by ImGui's version
}

Panel::Panel(const char* title, bool* open, glm::vec2 anchor, glm::vec2 size, ImGuiWindowFlags flags) {
  const glm::vec2 margin(em(0.4F), ImGui::GetFrameHeight() + em(0.4F));
  const glm::vec2 free = to_glm(ImGui::GetIO().DisplaySize) - 2.0F * margin;
  ImGuiWindow* window = ImGui::FindWindowByName(title);
  const ImGuiID moved = ImHashStr("moved");
  const bool is_held =
      window != nullptr && GImGui->MovingWindow != nullptr && GImGui->MovingWindow->RootWindow == window;
  if (is_held && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) window->StateStorage.SetBool(moved, true);
  if (window == nullptr || !window->StateStorage.GetBool(moved)) {
    ImGui::SetNextWindowPos(to_imgui(margin + free * anchor), ImGuiCond_Always, to_imgui(anchor));
  }
  ImGui::SetNextWindowSize(to_imgui(size * em(1)), size.y == 0 ? ImGuiCond_Always : ImGuiCond_FirstUseEver);
  ImGui::SetNextWindowSizeConstraints({0, 0}, to_imgui(glm::max(free, 1.0F)));
  is_visible_ = ImGui::Begin(
      title, open, flags | ImGuiWindowFlags_NoFocusOnAppearing | (size.y == 0 ? ImGuiWindowFlags_NoResize : 0));
}

std::string shown(std::string_view words) {
  std::string safe = printable(words);
  window_fonts().need(safe);
  return safe;
}

void text(std::string_view words) { ImGui::TextUnformatted(shown(words).c_str()); }

void text(std::string_view words, ImU32 colour) {
  ImGui::PushStyleColor(ImGuiCol_Text, colour);
  text(words);
  ImGui::PopStyleColor();
}

void faint(std::string_view words) { text(words, ImGui::GetColorU32(ImGuiCol_TextDisabled)); }

void wrapped(std::string_view words) {
  ImGui::PushTextWrapPos(0);
  text(words);
  ImGui::PopTextWrapPos();
}

void wrapped(std::string_view words, ImU32 colour) {
  ImGui::PushTextWrapPos(0);
  text(words, colour);
  ImGui::PopTextWrapPos();
}

void tooltip(std::string_view words) {
  if (!ImGui::IsItemHovered()) return;
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(em(32));
  text(words);
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
}

bool row(int id, std::string_view label, std::string_view remark, bool selected) {
  ImGui::PushID(id);
  const float left = ImGui::GetCursorPosX();
  const bool clicked = ImGui::Selectable("##row", selected);
  ImGui::SameLine(left);
  text(label);
  ImGui::SameLine();
  faint(remark);
  ImGui::PopID();
  return clicked;
}

std::optional<size_t> choose(const char* label, std::span<const std::string> names, std::string_view current) {
  if (!ImGui::BeginCombo(label, without_id_marks(current).c_str())) return std::nullopt;
  std::optional<size_t> chosen;
  for (size_t i = 0; i < names.size(); ++i) {
    if (row(static_cast<int>(i), names[i], {}, names[i] == current)) chosen = i;
  }
  ImGui::EndCombo();
  return chosen;
}

void figures(std::initializer_list<std::pair<const char*, std::string>> rows) {
  if (!ImGui::BeginTable("figures", 2, ImGuiTableFlags_SizingFixedFit)) return;
  for (const auto& [label, value] : rows) {
    ImGui::TableNextColumn();
    faint(label);
    ImGui::TableNextColumn();
    text(value);
  }
  ImGui::EndTable();
}

void key(ImU32 colour, std::string_view meaning) {
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
  ImGui::GetWindowDrawList()->AddRectFilled(to_imgui(corner + em(0.1F)), to_imgui(corner + em(0.9F)), colour,
                                            em(0.15F));
  ImGui::Dummy({em(0.7F), em(1)});
  ImGui::SameLine();
  text(meaning);
}

std::string without_id_marks(std::string_view words) {
  std::string label = shown(words);
  for (size_t at = label.find("##"); at != std::string::npos; at = label.find("##", at)) label.insert(++at, " ");
  return label;
}

std::string length_text(const World& world, double length) {
  if (world.metres_per_unit != 1) return fmt::format("{:.0f} units", length);
  return std::abs(length) >= 10'000 ? fmt::format("{:.1f} km", length / 1000) : fmt::format("{:.1f} m", length);
}

}  // namespace overland::app::ui
