#include "demos/overland/panels/widgets.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <type_traits>

#include <fmt/core.h>

#include "demos/overland/common/fonts.h"
#include "formats/text/text.h"

namespace overland::app::ui {

ImTextureID texture_id(const gl::Texture& texture) {
  // A pointer or an integer, by ImGui's version.
  return std::bit_cast<ImTextureID>(std::conditional_t<sizeof(ImTextureID) == 8, uint64_t, uint32_t>{texture.id()});
}

Panel::Panel(const char* title, bool* open, const Rect& room, glm::vec2 anchor, float lines, ImGuiWindowFlags flags) {
  const glm::vec2 free = glm::max(glm::vec2(room.size()) - em(1), 1.0F);
  ImGui::SetNextWindowPos(to_imgui(glm::vec2(room.min) + em(0.5F) + free * anchor), ImGuiCond_Always, to_imgui(anchor));
  ImGui::SetNextWindowSize({std::min(em(lines), free.x), 0});
  ImGui::SetNextWindowSizeConstraints({0, 0}, to_imgui(free));
  is_visible_ = ImGui::Begin(title, open,
                             flags | ImGuiWindowFlags_NoFocusOnAppearing | ImGuiWindowFlags_NoResize |
                                 ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoCollapse);
}

Rect screen() { return {{0, 0}, to_glm(ImGui::GetIO().DisplaySize)}; }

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

void outlined(ImDrawList& canvas, glm::vec2 corner, const std::string& words, float size, float opacity,
              glm::vec3 colour) {
  corner = glm::round(corner);
  for (const glm::vec2 offset : {glm::vec2(1, 0), {-1, 0}, {0, 1}, {0, -1}})
    canvas.AddText(nullptr, size, to_imgui(corner + offset), ImGui::GetColorU32({0, 0, 0, 0.6F * opacity}),
                   words.c_str());
  canvas.AddText(nullptr, size, to_imgui(corner), ImGui::GetColorU32({colour.r, colour.g, colour.b, opacity}),
                 words.c_str());
}

void faint(std::string_view words) { text(words, ImGui::GetColorU32(ImGuiCol_TextDisabled)); }

namespace {

float width_of(std::string_view words) { return ImGui::CalcTextSize(words.data(), words.data() + words.size()).x; }

/// The bytes of `line` that fit. ImGui's own wrapping also breaks after a decimal point.
size_t fitting_part(std::string_view line, float width) {
  const char* stop = nullptr;
  ImGui::GetFont()->CalcTextSizeA(em(1), width, 0, line.data(), line.data() + line.size(), &stop);
  const size_t fits = stop - line.data();
  if (fits == line.size()) return fits;
  if (const size_t space = line.find_last_of(' ', fits); space != std::string_view::npos && space > 0) return space;
  // A number is never split; a long name or path is.
  if (line.find_first_not_of("-+.,0123456789[]") >= fits) return std::min(line.find(' ', 1), line.size());
  const size_t joint = line.substr(0, fits).find_last_of("/\\_");
  return joint != std::string_view::npos && joint > 0 ? joint + 1 : fits;
}

std::string with_breaks(std::string_view words, float width) {
  const std::string safe = shown(words);
  std::vector<std::string> lines;
  for (std::string_view line : split(safe, '\n')) {
    do {
      line.remove_prefix(lines.emplace_back(line.substr(0, fitting_part(line, std::max(width, em(3))))).size());
      if (line.starts_with(' ')) line.remove_prefix(1);
    } while (!line.empty());
  }
  return joined(lines, "\n");
}

void add_facts(const Record& record) {
  for (const Field& field : record) {
    ImGui::TableNextColumn();
    remark(field.name);
    ImGui::TableNextColumn();
    const auto* inner = field.value.get_if<Record>();
    if (inner == nullptr) {
      constexpr size_t kMostBytes = 600;
      const std::string value = field.value.to_text();
      wrapped(value.size() > kMostBytes ? value.substr(0, value.rfind(' ', kMostBytes)) + " …" : value);
      continue;
    }
    ImGui::Indent(em(0.6F));
    add_facts(*inner);
    ImGui::Unindent(em(0.6F));
  }
}

}  // namespace

void wrapped(std::string_view words) {
  ImGui::TextUnformatted(with_breaks(words, ImGui::GetContentRegionAvail().x).c_str());
}

void wrapped(std::string_view words, ImU32 colour) {
  text(with_breaks(words, ImGui::GetContentRegionAvail().x), colour);
}

void remark(std::string_view words) { wrapped(words, ImGui::GetColorU32(ImGuiCol_TextDisabled)); }

void tooltip(std::string_view words) {
  if (!ImGui::IsItemHovered()) return;
  ImGui::BeginTooltip();
  text(with_breaks(words, em(32)));
  ImGui::EndTooltip();
}

bool slider(const char* label, double& value, glm::dvec2 range, const std::string& format, bool is_logarithmic) {
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
  const glm::vec2 size(ImGui::CalcItemWidth(), ImGui::GetFrameHeight());
  // Typing into a slider would drop a decimal comma.
  const bool has_changed =
      ImGui::SliderScalar(label, ImGuiDataType_Double, &value, &range.x, &range.y, format.c_str(),
                          ImGuiSliderFlags_NoInput | (is_logarithmic ? ImGuiSliderFlags_Logarithmic : 0));
  const double share = is_logarithmic ? std::log(value / range.x) / std::log(range.y / range.x)
                                      : (value - range.x) / (range.y - range.x);
  const float end = glm::mix(em(0.2F), size.x, std::clamp(static_cast<float>(share), 0.0F, 1.0F));
  ImGui::GetWindowDrawList()->AddRectFilled(to_imgui(corner + glm::vec2(0, size.y - em(0.16F))),
                                            to_imgui(corner + glm::vec2(end, size.y)),
                                            ImGui::GetColorU32(ImGuiCol_CheckMark));
  return has_changed;
}

bool progress(double share) {
  ImGui::AlignTextToFramePadding();
  const bool is_known = share > 0 && share < 1;
  text(is_known ? fmt::format("{:.0f}%", std::floor(share * 100)) : "");
  ImGui::SameLine(ImGui::GetCursorStartPos().x + em(3));
  ImGui::ProgressBar(is_known ? static_cast<float>(share) : 0, {-em(5.5F), 0}, "");
  if (!is_known) {
    const glm::vec2 low = to_glm(ImGui::GetItemRectMin());
    const glm::vec2 size = to_glm(ImGui::GetItemRectSize());
    const float start = low.x + size.x * static_cast<float>(0.375 - 0.375 * std::cos(3 * ImGui::GetTime()));
    ImGui::GetWindowDrawList()->AddRectFilled({start, low.y}, {start + size.x / 4, low.y + size.y},
                                              ImGui::GetColorU32(ImGuiCol_PlotHistogram),
                                              ImGui::GetStyle().FrameRounding);
  }
  ImGui::SameLine();
  return ImGui::Button("Cancel", {-1, 0});
}

void same_line_for(const char* label) {
  ImGui::SameLine();
  if (ImGui::GetContentRegionAvail().x < width_of(label) + em(1.8F)) ImGui::NewLine();
}

void facts(const Record& record) {
  if (record.empty() || !ImGui::BeginTable(record[0].name.c_str(), 2)) return;
  float widest = em(5);
  for (const Field& field : record) widest = std::max(widest, width_of(field.name) + 1);
  ImGui::TableSetupColumn("name", ImGuiTableColumnFlags_WidthFixed, std::min(widest, em(10)));
  add_facts(record);
  ImGui::EndTable();
}

std::string clock_text(double hour) {
  const auto minutes = static_cast<int>(std::lround(hour * 60));
  return fmt::format("{:02}:{:02}", minutes / 60, minutes % 60);
}

bool row(int id, std::string_view label, std::string_view note, bool selected) {
  ImGui::PushID(id);
  const float left = ImGui::GetCursorPosX();
  const bool clicked = ImGui::Selectable("##row", selected);
  ImGui::SameLine();
  ImGui::SetCursorPosX(left);
  text(label);
  ImGui::SameLine();
  faint(note);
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
