#include "demos/overland/viewer/review_actions.h"

#include "demos/overland/common/map_pool.h"
#include "engine/terrain/game_view.h"
#include "engine/tools/diff/diff_view.h"

namespace overland::app {

void toggle_game_view(State& state) {
  const std::vector<Setting>& settings = state.document->world().settings;
  if (std::none_of(settings.begin(), settings.end(),
                   [](const Setting& each) { return each.option == kGameViewOption; }))
    return state.notify("This world has no game view");
  Arguments arguments = state.document->arguments;
  option_named(kGameViewOption)->set(arguments.open, state.document->source->game_view() == nullptr ? 1.0 : 0.0);
  state.loader.reopen(arguments);
  state.after_loading = [](State& later) {
    Navigator& navigator = later.document->navigator;
    const GameView* game = later.document->source->game_view();
    const glm::dvec3 target = navigator.point_under(glm::dvec2(navigator.camera().size) / 2.0);
    navigator.set_fov(game != nullptr ? game->fov : Camera().fov);
    if (game == nullptr) return;
    const Camera looking{.pose = {.pitch = game->pitch}};
    later.document->fly_to({target - looking.forward() * game->distance, 0, game->pitch});
  };
}

void flip_versions(State& state) {
  Document& document = *state.document;
  const Source* old_version = old_version_in(*document.source);
  if (old_version == nullptr) return state.notify("Compare with an earlier version first");
  if (document.source->survey() != nullptr &&
      old_version->world().layout.extent().max != document.world().layout.extent().max)
    return state.notify("The two versions cover different ground");
  state.set_view({});
  if (!document.old_scene) document.old_scene = std::make_unique<Scene>(*old_version, document.scene.settings());
  document.shows_old = !document.shows_old;
  state.notify(document.shows_old ? "The old version" : "The new version");
}

void toggle_last_save(State& state) {
  const Arguments& arguments = state.document->arguments;
  if (!arguments.last_save) return state.notify("No map has been saved since this was opened");
  state.compare_with({}, !arguments.compares_with_last_save);
}

void step_through_maps(State& state, int step) {
  const World& world = state.document->world();
  if (!is_pool(world)) return state.notify("Open a folder of maps first");
  // From the last that was asked for, so that one that is slow or damaged can be passed.
  const auto place_of = [&](const std::string& part) {
    return std::find(world.parts.begin(), world.parts.end(), part) - world.parts.begin();
  };
  const ptrdiff_t count = std::ssize(world.parts);
  const ptrdiff_t asked = place_of(state.loader.options().world);
  state.loader.open_part(state.document->arguments,
                         world.parts[((asked < count ? asked : place_of(world.part)) + count + step) % count]);
}

}  // namespace overland::app
