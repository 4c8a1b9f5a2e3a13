#include <cmath>
#include <map>

#include "demos/overland/common/map_pool.h"
#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/state.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/tools/map/overview_map.h"

namespace overland::app {
namespace {

struct Thumbnail {
  std::string part;
  std::string title;  ///< or why it cannot be read
  Image picture;
};

Thumbnail make_thumbnail(const Arguments& arguments, const std::string& part) {
  constexpr int kSide = 256;
  try {
    const std::unique_ptr<Source> source = open_map_of_pool(arguments, part);
    const World& world = source->world();
    return {part, world.name, overview_map(*source, world.focus.value_or(world.layout.extent()), kSide).picture};
  } catch (const InputError& error) {
    return {part, error.what(), {}};
  }
}

/// Thumbnails are made one at a time, for the maps that are in view.
class GalleryPanel final : public SidePanel {
 public:
  void draw(State& state, Document& document) override {
    if (const std::optional<Thumbnail> made = making_.take()) {
      cards_[made->part] = {made->title,
                            made->picture.empty() ? gl::Texture() : gl::make_texture({&made->picture, 1}),
                            {made->picture.width(), made->picture.height()}};
    }
    if (std::exchange(paths_, document.paths()) != paths_) {
      making_.cancel();
      cards_.clear();
    }
    const World& world = document.world();
    const float room = ImGui::GetContentRegionAvail().x + ImGui::GetStyle().ItemSpacing.x;
    const int across = std::max(static_cast<int>(room / ui::em(9)), 1);
    const float side = std::max(std::floor(room / static_cast<float>(across) - ImGui::GetStyle().ItemSpacing.x), 1.0F);
    const bool has_moved = std::exchange(shown_, world.part) != world.part;
    for (size_t i = 0; i < world.parts.size(); ++i) {
      const std::string& part = world.parts[i];
      if (i % across != 0) ImGui::SameLine();
      ImGui::PushID(static_cast<int>(i));
      if (ImGui::InvisibleButton("map", {side, side})) state.loader.open_part(document.arguments, part);
      ImGui::PopID();
      if (has_moved && part == world.part) ImGui::SetScrollHereY();
      if (!ImGui::IsItemVisible()) continue;
      if (!cards_.contains(part) && !making_.is_busy())
        making_.start([arguments = document.arguments, part] { return make_thumbnail(arguments, part); });
      draw_thumbnail(part, part == world.part);
    }
  }

  [[nodiscard]] bool wants_frames() const override { return making_.is_busy(); }

 private:
  struct Card {
    std::string title;
    gl::Texture texture;
    glm::vec2 size{1};
  };

  /// Over the last item.
  void draw_thumbnail(const std::string& part, bool is_open) const {
    const glm::vec2 low = ui::to_glm(ImGui::GetItemRectMin());
    const glm::vec2 high = ui::to_glm(ImGui::GetItemRectMax());
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.PushClipRect(ui::to_imgui(low), ui::to_imgui(high), true);
    canvas.AddRectFilled(ui::to_imgui(low), ui::to_imgui(high), IM_COL32_BLACK);
    if (const auto found = cards_.find(part); found != cards_.end()) {
      const Card& card = found->second;
      const glm::vec2 margin = (high - low) * (1.0F - card.size / std::max({card.size.x, card.size.y, 1.0F})) / 2.0F;
      if (card.texture)
        canvas.AddImage(ui::texture_id(card.texture), ui::to_imgui(low + margin), ui::to_imgui(high - margin));
      ui::outlined(canvas, {low.x + ui::em(0.3F), high.y - ui::em(2.15F)},
                   card.texture ? ui::shown(card.title) : "Cannot be read", ui::em(1));
      ui::tooltip(card.title);
    }
    ui::outlined(canvas, {low.x + ui::em(0.3F), high.y - ui::em(1.05F)}, ui::shown(part), ui::em(0.8F), 0.8F);
    if (is_open || ImGui::IsItemHovered())
      canvas.AddRect(ui::to_imgui(low), ui::to_imgui(high), is_open ? kAccent : IM_COL32_WHITE, 0, 0, ui::em(0.25F));
    canvas.PopClipRect();
  }

  std::vector<std::string> paths_;
  std::string shown_;
  std::map<std::string, Card> cards_;
  Background<Thumbnail> making_;
};

}  // namespace

std::unique_ptr<SidePanel> make_gallery_panel() { return std::make_unique<GalleryPanel>(); }

}  // namespace overland::app
