#pragma once

#include <string>
#include <string_view>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <imgui.h>

#include "engine/render/gl/gl_objects.h"
#include "engine/terrain/source.h"

/// Pieces that panels share. Those that take a `string_view` show it as it is, so "%s" and "##" in a name are safe.
namespace overland::app::ui {

inline ImVec2 to_imgui(glm::vec2 v) { return {v.x, v.y}; }
inline glm::vec2 to_glm(ImVec2 v) { return {v.x, v.y}; }
/// A length in lines of text, which follows the screen's scale.
inline float em(float lines) { return lines * ImGui::GetFontSize(); }
ImTextureID texture_id(const gl::Texture& texture);

/// A window that floats at `anchor` of `room`, from (0, 0) top left to (1, 1) bottom right. It is `lines` wide, or with
/// 0 fits its content, and is never larger than the room.
class Panel {
 public:
  Panel(const char* title, bool* open, const Rect& room, glm::vec2 anchor, float lines, ImGuiWindowFlags flags = 0);
  Panel(const Panel&) = delete;
  Panel& operator=(const Panel&) = delete;
  ~Panel() { ImGui::End(); }
  explicit operator bool() const { return is_visible_; }

 private:
  bool is_visible_;
};

/// Safe to give to ImGui, whose font will have its characters from the next frame on.
std::string shown(std::string_view words);
void text(std::string_view words);
void text(std::string_view words, ImU32 colour);
void faint(std::string_view words);
/// Lines break at spaces, never inside a number.
void wrapped(std::string_view words);
void remark(std::string_view words);  ///< wrapped and faint
void wrapped(std::string_view words, ImU32 colour);
/// Over the world or a map. `size` is the height of the text.
void outlined(ImDrawList& canvas, glm::vec2 corner, const std::string& words, float size, float opacity = 1,
              glm::vec3 colour = glm::vec3(1));
/// For the item before it.
void tooltip(std::string_view words);
/// A line of a list with a remark after it. Returns whether it was clicked.
bool row(int id, std::string_view label, std::string_view note, bool selected = false);
/// A drop-down list that shows `current`. Returns which of `names` was clicked.
std::optional<size_t> choose(const char* label, std::span<const std::string> names, std::string_view current);

/// Its value is written as `format` says. Returns whether it changed.
bool slider(const char* label, double& value, glm::dvec2 range, const std::string& format, bool is_logarithmic = false);
/// With its percentage, or a bar that runs to and fro while that is not known. Returns whether Cancel was clicked.
bool progress(double share);
/// Stays on the line of the item before it, if something with that label fits there.
void same_line_for(const char* label);
/// Names and values, of which records are indented.
void facts(const Record& record);
/// All of the window.
Rect screen();
std::string clock_text(double hour);

/// Labels and their values, in two columns.
void figures(std::initializer_list<std::pair<const char*, std::string>> rows);
/// A line of a legend.
void key(ImU32 colour, std::string_view meaning);
/// For the few ImGui calls that only take a label, where "##" would hide the rest.
std::string without_id_marks(std::string_view words);

/// "12.5 km" in a world of metres, else "12500 units".
std::string length_text(const World& world, double length);

}  // namespace overland::app::ui
