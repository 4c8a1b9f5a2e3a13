#include "demos/overland/common/imgui_versions.h"

#include <backends/imgui_impl_opengl3.h>
#include <imgui_internal.h>

namespace overland::app::ui {

#if IMGUI_VERSION_NUM >= 18700
bool was_pressed(ImGuiKey key) { return ImGui::IsKeyPressed(key); }
bool has_queued_input() { return !GImGui->InputEventsQueue.empty(); }
#else
bool was_pressed(ImGuiKey key) { return ImGui::IsKeyPressed(ImGui::GetKeyIndex(key)); }
bool has_queued_input() { return false; }
#endif

void with_recovery(const std::function<void()>& step) {
#if IMGUI_VERSION_NUM >= 19130
  ImGuiErrorRecoveryState before;
  ImGui::ErrorRecoveryStoreState(&before);
  const auto recover = [&] {
    ImGui::GetIO().ConfigErrorRecoveryEnableAssert = ImGui::GetIO().ConfigErrorRecoveryEnableTooltip = false;
    ImGui::ErrorRecoveryTryToRecoverState(&before);
  };
#else
  const auto recover = [] { ImGui::ErrorCheckEndFrameRecover(nullptr); };
#endif
  try {
    step();
  } catch (...) {
    recover();
    throw;
  }
}

#if IMGUI_VERSION_NUM >= 19200
void use_font(const std::function<void(ImFontAtlas&, float size)>& add, float pixels, float pixels_per_unit) {
  // These releases rasterise a font at whatever size and density it is drawn.
  ImGui::GetIO().Fonts->ClearFonts();
  add(*ImGui::GetIO().Fonts, pixels / pixels_per_unit);
  ImGui::GetStyle().FontSizeBase = pixels / pixels_per_unit;
}

const ImFontGlyph& glyph_of(ImFont& font, float size, ImWchar code) {
  return *font.GetFontBaked(size)->FindGlyph(code);
}
#else
void use_font(const std::function<void(ImFontAtlas&, float size)>& add, float pixels, float pixels_per_unit) {
  ImGuiIO& io = ImGui::GetIO();
  const bool is_uploaded = io.Fonts->TexID != ImTextureID{};  // if not, the first frame sees to it
  io.Fonts->Clear();
  add(*io.Fonts, pixels);
  io.FontGlobalScale = 1 / pixels_per_unit;
  if (!is_uploaded) return;
  // Only the texture: 1.86 would go on trusting the sizes of vertex buffers that were made again.
  ImGui_ImplOpenGL3_DestroyFontsTexture();
  ImGui_ImplOpenGL3_CreateFontsTexture();
}

const ImFontGlyph& glyph_of(ImFont& font, float /*size*/, ImWchar code) { return *font.FindGlyph(code); }
#endif

}  // namespace overland::app::ui
