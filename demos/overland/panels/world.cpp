#include <algorithm>

#include <fmt/core.h>

#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/file_choices.h"
#include "demos/overland/viewer/state.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/platform/page.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

/// Returns whether its cross was clicked.
bool draw_choice(const char* title, const std::vector<std::filesystem::path>& paths, void (*choose)(State&),
                 State& state) {
  if (ImGui::Button(title)) choose(state);
  if (paths.empty() || paths[0].empty()) return false;
  ImGui::SameLine();
  ImGui::PushID(title);
  const bool is_cleared = ImGui::Button("×");
  ImGui::PopID();
  for (const std::filesystem::path& path : paths) ui::remark(path.string());
  return is_cleared;
}

void draw_details(Document& document) {
  if (!ImGui::CollapsingHeader("Details")) return;
  if (const std::optional<Summary>& summary = document.summary) {
    ui::facts({{"heights", fmt::format("{:g} to {:g}", summary->bounds.min.z, summary->bounds.max.z)}});
    return ui::facts(summary->details);
  }
  Background<Summary>& reading = document.summary_in_making;
  if (reading.is_busy()) {
    if (ui::progress(reading.progress())) reading.cancel();
  } else if (document.trouble.empty() && (!reading.is_cancelled() || ImGui::Button("Read"))) {
    reading.start([&source = *document.source] { return source.summarise(); });
  }
}

class WorldPanel final : public SidePanel {
 public:
  void draw(State& state, Document& document) override {
    const World& world = document.world();
    const glm::dvec2 size = world.layout.extent().size();
    ui::facts({{"name", world.name},
               {"format", world.format},
               {"size", ui::length_text(world, size.x) + " by " + ui::length_text(world, size.y)},
               {"places", grouped(world.places.size())},
               {"files", grouped(world.files.size())}});
    if (const std::optional<size_t> chosen =
            world.parts.size() > 1 ? ui::choose("World or chapter", world.parts, world.part) : std::nullopt)
      state.loader.open_part(document.arguments, world.parts[*chosen]);
    ImGui::Separator();
    if (draw_choice("Compare with an earlier version…", document.arguments.old_version, choose_old_version, state))
      state.compare_with({});
    if (!platform::kIsPage &&
        draw_choice("Take game data from…", {document.arguments.open.game_data}, choose_game_data, state))
      state.take_game_data_from({});
    const std::array<std::string, 8> pages{"0", "932", "936", "949", "950", "1250", "1251", "1252"};
    const std::array<std::string, 8> names{"Not stated",
                                           "932 Japanese",
                                           "936 Chinese",
                                           "949 Korean",
                                           "950 Chinese, traditional",
                                           "1250 Central European",
                                           "1251 Cyrillic",
                                           "1252 Western"};
    const std::string page = std::to_string(document.arguments.open.code_page);
    const size_t current = std::find(pages.begin(), pages.end(), page) - pages.begin();
    if (const std::optional<size_t> chosen =
            ui::choose("Code page", names, current < names.size() ? names.at(current) : page)) {
      Arguments arguments = document.arguments;
      arguments.open.code_page = std::stoi(pages.at(*chosen));
      state.loader.amend(arguments);
    }
    ui::tooltip("How to read names that are not UTF-8");
    draw_details(document);
    for (const Warnings& warnings : {world.warnings, document.source->later_warnings()}) {
      for (const std::string& warning : warnings) ui::wrapped(warning, kAccent);
    }
  }
};

}  // namespace

std::unique_ptr<SidePanel> make_world_panel() { return std::make_unique<WorldPanel>(); }

}  // namespace overland::app
