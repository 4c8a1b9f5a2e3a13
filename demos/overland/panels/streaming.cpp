#include <fmt/core.h>

#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/panels/world_options.h"
#include "demos/overland/viewer/state.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/stream/streamer.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

constexpr ImU32 kDrawnColour = IM_COL32(90, 190, 110, 170);
constexpr ImU32 kResidentColour = IM_COL32(130, 145, 170, 150);
constexpr ImU32 kBuildingColour = IM_COL32(255, 170, 50, 220);
constexpr ImU32 kQueuedColour = IM_COL32(90, 140, 255, 170);

/// The chunks from above, around the camera that chooses them.
void draw_tree(const Document& document, float side, double zoom) {
  const Streamer& streamer = document.scene.streamer();
  const Layout& layout = document.world().layout;
  const glm::dvec2 centre = document.scene.settings().frozen.value_or(document.navigator.camera()).pose.position;
  const double reach =
      std::min(layout.spacing * layout.span(layout.root().level) * 2, 64 * layout.spacing * kChunkCells);
  const double scale = side / std::max(reach, 24 * document.clearance) * std::exp2(zoom);
  const glm::vec2 corner = ui::to_glm(ImGui::GetCursorScreenPos());
  const auto to_screen = [&](glm::dvec2 position) {
    return ui::to_imgui(corner + glm::clamp(glm::vec2((position - centre) * glm::dvec2(scale, -scale)), -side, side) +
                        side / 2);
  };
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.PushClipRect(ui::to_imgui(corner), ui::to_imgui(corner + side), true);
  canvas.AddRectFilled(ui::to_imgui(corner), ui::to_imgui(corner + side), IM_COL32(8, 10, 14, 255));
  const auto mark = [&](ChunkKey key, ImU32 colour, bool is_filled) {
    const ImVec2 a = to_screen(layout.to_world(layout.cells_of(key).min));
    const ImVec2 b = to_screen(layout.to_world(layout.cells_of(key).max));
    is_filled ? canvas.AddRectFilled({a.x, b.y}, {b.x, a.y}, colour) : canvas.AddRect({a.x, b.y}, {b.x, a.y}, colour);
  };
  std::vector<ChunkKey> queued;
  std::vector<ChunkKey> building;
  streamer.queue().list(queued, building);
  for (const ResidentChunk* resident : streamer.drawn()) mark(resident->chunk.key, kDrawnColour, true);
  for (const ChunkKey key : queued) mark(key, kQueuedColour, true);
  for (const ChunkKey key : building) mark(key, kBuildingColour, true);
  for (const auto& [key, resident] : streamer.cache().chunks()) mark(key, kResidentColour, false);
  canvas.AddCircleFilled(to_screen(document.navigator.camera().pose.position), ui::em(0.2F), kAccent);
  canvas.PopClipRect();
  ImGui::Dummy({side, side});
}

void draw_figures(const Scene& scene) {
  const StreamStats& streamed = scene.streamer().stats();
  const DrawStats& drawn = scene.stats();
  const auto ms = [](double value) { return fmt::format("{:.2f} ms", value); };
  ui::figures({{"Chunks", fmt::format("{} of {}", drawn.chunks, streamed.resident_chunks)},
               {"Wanted", std::to_string(streamed.wanted_chunks)},
               {"Triangles", grouped(drawn.triangles)},
               {"Draws", grouped(drawn.draws)},
               {"GL calls", grouped(drawn.gl_calls)},
               {"Uploaded", grouped((drawn.uploaded_bytes + streamed.uploaded_bytes) >> 10) + " KiB"},
               {"Workers", ms(streamed.build_ms)},
               {"Upload", ms(streamed.upload_ms)},
               {"Select", ms(streamed.select_ms)},
               {"Stitch", ms(streamed.stitch_ms)},
               {"Submit", ms(drawn.submit_ms)}});
}

class StreamingPanel final : public SidePanel {
 public:
  void draw(State& state, Document& document) override {
    const Streamer& streamer = document.scene.streamer();
    const float side = std::clamp(ImGui::GetContentRegionAvail().x - ui::em(12), ui::em(6), ui::em(24));
    ImGui::BeginGroup();
    draw_tree(document, side, zoom_);
    ImGui::SetNextItemWidth(side);
    ui::slider("##zoom", zoom_, {0, document.world().layout.root().level + 1}, "zoom");
    ImGui::EndGroup();
    ImGui::SameLine();
    ImGui::BeginGroup();
    draw_figures(document.scene);
    ImGui::EndGroup();
    for (const auto& [colour, meaning] : {std::pair(kDrawnColour, "drawn"),
                                          {kResidentColour, "resident"},
                                          {kBuildingColour, "building"},
                                          {kQueuedColour, "queued"}}) {
      if (colour != kDrawnColour) ui::same_line_for(meaning);
      ui::key(colour, meaning);
    }

    const size_t used = streamer.stats().resident_bytes;
    const size_t budget = streamer.settings().budget_bytes;
    ImGui::ProgressBar(static_cast<float>(used) / static_cast<float>(budget), {-1, 0},
                       fmt::format("{} of {} MiB", used >> 20, budget >> 20).c_str());
    const float slowest = *std::max_element(state.frame_ms.begin(), state.frame_ms.end());
    ImGui::PlotLines("##frames", state.frame_ms.data(), static_cast<int>(state.frame_ms.size()), 0,
                     fmt::format("frame time, up to {:.0f} ms", slowest).c_str(), 0, slowest * 1.4F + 1,
                     {ImGui::GetContentRegionAvail().x, ui::em(3.5F)});
    document.change_scene([&](SceneSettings& settings) {
      bool is_frozen = settings.frozen.has_value();
      if (ImGui::Checkbox("Freeze selection", &is_frozen))
        settings.frozen = is_frozen ? std::optional(document.navigator.camera()) : std::nullopt;
      if (!is_frozen) settings.outlines_frozen = true;
      ui::same_line_for("Stitching");
      ImGui::Checkbox("Stitching", &settings.stitching);
      if (is_frozen) ImGui::Checkbox("Its frustum and boxes", &settings.outlines_frozen);
    });
    if (edit_debugging_options(document.world(), document.arguments.open)) state.loader.reopen(document.arguments);
  }

 private:
  double zoom_ = 2;  ///< of the map, as a power of two
};

}  // namespace

std::unique_ptr<SidePanel> make_streaming_panel() { return std::make_unique<StreamingPanel>(); }

}  // namespace overland::app
