#include "demos/overland/viewer/search.h"

#include <algorithm>

#include "demos/overland/viewer/bindings.h"
#include "engine/render/light/conditions.h"
#include "engine/tools/camera/viewpoints.h"
#include "engine/tools/inspect/object_list.h"
#include "formats/text/suggestions.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

constexpr size_t kMostMatches = 14;

enum Fit : uint8_t { kWhole, kStart, kWordStart, kInside, kSlip, kNone };

class Finder {
 public:
  explicit Finder(std::string_view query) : wanted_(case_folded(trimmed(query))) {}

  [[nodiscard]] Fit fit(std::string_view name) const {
    const std::string folded = case_folded(name);
    const size_t at = folded.find(wanted_);
    if (at == 0) return folded.size() == wanted_.size() ? kWhole : kStart;
    if (at != std::string::npos) return folded[at - 1] == ' ' ? kWordStart : kInside;
    constexpr size_t kShortestWithSlips = 4;
    // The name may be typed only in part.
    for (size_t length = wanted_.size() - 1; wanted_.size() >= kShortestWithSlips && length <= wanted_.size() + 1;
         ++length) {
      if (folded[0] == wanted_[0] &&
          slips_between(wanted_, std::string_view(folded).substr(0, length)) <= forgivable_slips(wanted_.size()))
        return kSlip;
    }
    return kNone;
  }

  void add(Fit how, SearchMatch match) {
    if (how != kNone) found_.emplace_back(how, std::move(match));
  }

  void add(Fit how, const Place& place) {
    const auto is_it = [&](const auto& each) {
      return each.second.place && each.second.place->position == place.position;
    };
    if (std::any_of(found_.begin(), found_.end(), is_it)) return;
    add(how, {place.name, place.description,
              [place](State& state) { state.document->fly_to(view_of(*state.document->source, place)); }, place});
  }

  void add_places(std::span<const Place> places) {
    std::vector<std::tuple<Fit, int, const Place*>> ranked;
    for (const Place& place : places) {
      if (const Fit how = fit(place.name); how != kNone) ranked.emplace_back(how, -place.importance, &place);
    }
    std::sort(ranked.begin(), ranked.end());
    for (const auto& [how, rank, place] : std::span(ranked).first(std::min(ranked.size(), kMostMatches)))
      add(how, *place);
  }

  std::vector<SearchMatch> best() {
    std::stable_sort(found_.begin(), found_.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    std::vector<SearchMatch> matches;
    for (size_t i = 0; i < std::min(found_.size(), kMostMatches); ++i) matches.push_back(std::move(found_[i].second));
    return matches;
  }

 private:
  std::string wanted_;
  std::vector<std::pair<Fit, SearchMatch>> found_;
};

void add_scenery(const World& world, Finder& finder) {
  for (size_t i = 0; i < kWeatherNames.size(); ++i) {
    const auto choose = [i](State& state) {
      state.document->change_scene([&](SceneSettings& settings) { settings.weather = static_cast<Weather>(i); });
    };
    finder.add(finder.fit(kWeatherNames.at(i)), {kWeatherNames.at(i), "weather", choose});
  }
  for (const Setting& setting : world.settings) {
    const Option* option = option_named(setting.option);
    if (option == nullptr || !option->is_scenery) continue;
    for (const std::string& choice : option->choices) {
      const auto choose = [option, choice](State& state) {
        option->parse(choice, state.document->arguments.open);
        state.loader.reopen(state.document->arguments);
      };
      finder.add(finder.fit(choice), {choice, lower_case(option->label), choose});
    }
  }
}

}  // namespace

std::vector<SearchMatch> search_for(const State& state, std::string_view query) {
  Finder finder(query);
  if (const Document* document = state.document.get()) {
    for (const Bookmark& bookmark : state.preferences.bookmarks) {
      if (state.is_here(bookmark))
        finder.add(finder.fit(bookmark.name),
                   {bookmark.name, "bookmark", [bookmark](State& later) { later.go_to(bookmark); }});
    }
    finder.add_places(document->world().places);
    finder.add_places(document->map.regions());
    if (const std::optional<Place> patch = patch_numbered(*document->source, query);
        patch && document->world().layout.extent().contains(patch->position))
      finder.add(kWhole, *patch);
    add_scenery(document->world(), finder);
    if (const std::optional<Place> spot = place_at_coordinates(*document->source, query);
        spot && document->world().layout.extent().contains(spot->position))
      finder.add(kWhole, *spot);
    for (const Place& object :
         find_objects(*document->source, query, document->navigator.camera().pose.position, kMostMatches / 2)) {
      const Fit how = finder.fit(object.name);
      finder.add(how >= kSlip ? kWhole : how, object);  // found by its id, then
    }
    for (const Overlay& view : document->views)
      finder.add(finder.fit(view.name),
                 {view.name, "view: " + view.title, [name = view.name](State& later) { later.set_view(name); }});
  }
  for (const Action& action : actions()) {
    if (state.document || !action.needs_world)
      finder.add(finder.fit(action.label),
                 {action.label, std::string(action.menu) + "  " + shortcut_of(action.label, state.preferences.steering),
                  action.run});
  }
  return finder.best();
}

}  // namespace overland::app
