#include <algorithm>

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/file_choices.h"
#include "demos/overland/viewer/state.h"
#include "engine/platform/files.h"
#include "engine/platform/page.h"
#include "engine/tools/camera/camera_path.h"
#include "formats/folder.h"

namespace overland::app {
namespace {

constexpr std::array<glm::ivec2, 4> kFilmSizes{{{640, 360}, {1280, 720}, {1920, 1080}, {3840, 2160}}};
/// The first three need ffmpeg.
constexpr std::array<SavedKind, 6> kFilmKinds{{{"overland-film", ".mp4", "MP4"},
                                               {"overland-film", ".webm", "WebM"},
                                               {"overland-film", ".gif", "GIF"},
                                               {"overland-film", ".y4m", "Raw video"},
                                               {"overland-frame", ".png", "PNG frames"},
                                               {"overland-frame", ".jpg", "JPEG frames"}}};

struct FilmChoices {
  double leg_seconds = 4;
  size_t size = 1;                                             ///< in `kFilmSizes`
  size_t first_format = VideoEncoder::is_available() ? 0 : 3;  ///< in `kFilmKinds`, like the next
  size_t format = first_format;
};

std::vector<FlightFrame> flight_through_bookmarks(const State& state, const FilmChoices& film,
                                                  double frames_per_second) {
  std::vector<FlightFrame> stops;
  for (const Bookmark& bookmark : state.preferences.bookmarks) {
    if (state.is_here(bookmark))
      stops.push_back({bookmark.pose, bookmark.hour.value_or(state.document->scene.settings().hour)});
  }
  return smooth_flight(*state.document->source, stops,
                       static_cast<int>(std::lround(film.leg_seconds * frames_per_second)));
}

void start_film(State& state, const FilmChoices& film, const std::filesystem::path& path) {
  const Document& document = *state.document;
  Arguments arguments = document.arguments;
  arguments.scene = document.scene.settings();
  arguments.scene.frozen.reset();
  arguments.scene.loading = true;
  arguments.fov = document.navigator.camera().fov;
  arguments.exaggeration = document.navigator.camera().exaggeration;
  arguments.size = kFilmSizes.at(film.size);
  arguments.fps = Film::kUsualRate;
  arguments.output = path;
  if (!has_extension(path, ".y4m") && !VideoEncoder::writes(path)) {
    // Frames get a folder of their own, since the dialog has asked about replacing only one name.
    const std::filesystem::path folder = path.parent_path() / path.stem();
    if (!list_folder(folder).empty())
      throw InputError(folder.string(), "is not empty, so no frames are written into it");
    arguments.output = folder / platform::path_from_text("%04d" + path.extension().string());
  }
  const std::vector<FlightFrame> frames = flight_through_bookmarks(state, film, Film::kUsualRate);
  if (!frames.empty()) state.filming = std::make_unique<Filming>(document.source, arguments, frames);
}

/// After the place that the camera is at or looks towards.
std::string name_for_view(const State& state, const Document& document, size_t number) {
  const Navigator& navigator = document.navigator;
  const glm::dvec3 middle = navigator.point_under(glm::dvec2(navigator.camera().size) / 2.0);
  const glm::dvec3 eye = navigator.camera().pose.position;
  const double reach = 5 * document.clearance;
  const glm::dvec2 seen = glm::mix(eye, middle, std::min(reach / glm::distance(eye, middle), 1.0));
  const Place* place = nearest_place(document.world(), seen);
  const std::string stem = place != nullptr && glm::distance(place->position, seen) < 3 * place->radius + reach
                               ? place->name
                               : region_at(*document.source, seen);
  const auto is_taken = [&](const Bookmark& other) { return other.name == stem && state.is_here(other); };
  const std::vector<Bookmark>& all = state.preferences.bookmarks;
  return stem.empty() || std::any_of(all.begin(), all.end(), is_taken)
             ? fmt::format("{} {}", stem.empty() ? "View" : stem, number)
             : stem;
}

/// Those that were removed, the latest last, each with the place that it had in the list.
using Removed = std::vector<std::pair<size_t, Bookmark>>;

void draw_list(State& state, const std::vector<int>& here, Removed& undo) {
  std::vector<Bookmark>& bookmarks = state.preferences.bookmarks;
  std::optional<int> removed;
  for (size_t i = 0; i < here.size(); ++i) {
    Bookmark& bookmark = bookmarks[here[i]];
    ImGui::PushID(here[i]);
    if (ImGui::SmallButton("×")) removed = here[i];
    ui::tooltip("Remove");
    ImGui::SameLine(0, 1);
    ImGui::BeginDisabled(i == 0);
    if (ImGui::SmallButton("↑")) std::swap(bookmark, bookmarks[here[i - 1]]);
    ImGui::EndDisabled();
    ImGui::SameLine();
    if (ui::row(0, bookmark.name, bookmark.hour ? ui::clock_text(*bookmark.hour) : "")) state.go_to(bookmark);
    ImGui::PopID();
  }
  if (removed) {
    undo.emplace_back(*removed, bookmarks[*removed]);
    bookmarks.erase(bookmarks.begin() + *removed);
  } else if (!undo.empty() &&
             ImGui::SmallButton(("Bring back " + ui::without_id_marks(ui::shown(undo.back().second.name))).c_str())) {
    bookmarks.insert(bookmarks.begin() + static_cast<ptrdiff_t>(std::min(undo.back().first, bookmarks.size())),
                     undo.back().second);
    undo.pop_back();
  }
}

class BookmarksPanel final : public SidePanel {
 public:
  void draw(State& state, Document& document) override {
    std::vector<Bookmark>& bookmarks = state.preferences.bookmarks;
    std::vector<int> here;
    for (int i = 0; i < std::ssize(bookmarks); ++i) {
      if (state.is_here(bookmarks[i])) here.push_back(i);
    }
    ImGui::SetNextItemWidth(-ui::em(7.5F));
    const bool entered =
        ImGui::InputTextWithHint("##name", "Name", name_.data(), name_.size(), ImGuiInputTextFlags_EnterReturnsTrue);
    ImGui::SameLine();
    if (ImGui::Button("Add this view", {-1, 0}) || entered) {
      const std::string typed = name_.data();
      bookmarks.push_back({typed.empty() ? name_for_view(state, document, here.size() + 1) : typed, document.paths(),
                           document.world().part, document.navigator.camera().pose, document.scene.settings().hour});
      name_ = {};
    }
    draw_list(state, here, removed_);
    ImGui::Separator();
    here.size() < 2 ? ui::remark("Two or more make a film, each with its time of day.") : draw_film(state, document);
  }

 private:
  void draw_film(State& state, Document& document) {
    ui::slider("Between views", film_.leg_seconds, {0.5, 60}, "%.1f s", true);
    ui::tooltip("For views that lie near each other. A long way takes longer");
    if (ImGui::Button(document.playback ? "Stop" : "Play")) {
      const bool was_playing = document.playback.has_value();
      document.end_rides();
      if (!was_playing) document.playback = {flight_through_bookmarks(state, film_, kAutopilotRate)};
    }
    ImGui::SameLine();
    if (ImGui::Button("Save as a flight…")) {
      const std::string text = format_flight(flight_through_bookmarks(state, film_, Film::kUsualRate));
      save_as(state, kFlightFile, {text.begin(), text.end()});
    }
    ui::tooltip("30 frames a second, for render --flight and bench");
    if (platform::kIsPage) return;
    ui::same_line_for("Render…");
    ImGui::BeginDisabled(state.filming != nullptr);
    if (ImGui::Button("Render…"))
      ask_where_to_save(
          state, kFilmKinds.at(film_.format),
          [film = film_](State& later, const std::filesystem::path& path) { start_film(later, film, path); });
    ImGui::EndDisabled();

    std::vector<std::string> sizes(kFilmSizes.size());
    std::vector<std::string> kinds(kFilmKinds.size());
    std::transform(kFilmSizes.begin(), kFilmSizes.end(), sizes.begin(),
                   [](glm::ivec2 size) { return fmt::format("{} x {}", size.x, size.y); });
    std::transform(kFilmKinds.begin(), kFilmKinds.end(), kinds.begin(),
                   [](const SavedKind& kind) { return fmt::format("{} ({})", kind.title, kind.extension); });
    film_.size = ui::choose("Size", sizes, sizes[film_.size]).value_or(film_.size);
    if (const std::optional<size_t> chosen =
            ui::choose("Format", std::span(kinds).subspan(film_.first_format), kinds[film_.format]))
      film_.format = film_.first_format + *chosen;
    if (film_.first_format > 0) ui::remark("MP4, WebM and GIF need ffmpeg, on the PATH or beside Overland.");
  }

  std::array<char, 64> name_{};
  Removed removed_;
  FilmChoices film_;
};

}  // namespace

std::unique_ptr<SidePanel> make_bookmarks_panel() { return std::make_unique<BookmarksPanel>(); }

}  // namespace overland::app
