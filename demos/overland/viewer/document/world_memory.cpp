#include "demos/overland/viewer/document/world_memory.h"

#include <algorithm>

#include <fmt/core.h>

#include "demos/overland/common/option_words.h"
#include "demos/overland/common/parse_arguments.h"
#include "demos/overland/viewer/document/command_line.h"
#include "engine/platform/files.h"
#include "engine/sources/order_edits.h"
#include "engine/tools/camera/viewpoints.h"

namespace overland::app {
namespace {

constexpr size_t kMostWorlds = 50;

std::string extent_text(const World& world) {
  const Rect extent = world.layout.extent();
  return fmt::format("{:.0f},{:.0f},{:.0f},{:.0f}", extent.min.x, extent.min.y, extent.max.x, extent.max.y);
}

bool is_kept(const std::string& word, const Document& document) {
  const std::string name = name_in(word);
  if (is_for_this_machine(word)) return false;
  if (std::any_of(order_options().begin(), order_options().end(),
                  [&](const Option& option) { return option.name == name; }))
    return false;
  const Option* option = option_named(name);
  return option == nullptr || (!option->is_a_preference && document.world().import_facts.empty());
}

bool is_plain(const Arguments& arguments) {
  Arguments usual;
  usual.open.opens_what_is_edited = true;
  const SceneSettings& scene = arguments.scene;
  return arguments.old_version.empty() && !arguments.pose && arguments.place.empty() && !arguments.top &&
         arguments.fov == usual.fov && arguments.exaggeration == usual.exaggeration && arguments.open == usual.open &&
         scene == SceneSettings{.quality = scene.quality,
                                .memory_mib = scene.memory_mib,
                                .tuning = scene.tuning,
                                .scale = scene.scale};
}

}  // namespace

const char* mode_name(Navigator::Mode mode) {
  return mode == Navigator::Mode::kFly ? "Fly" : mode == Navigator::Mode::kOrbit ? "Orbit" : "Walk";
}

void remember_world(const Document& document, Preferences& preferences) {
  WorldMemory memory{document.paths(), option_words(document), mode_name(document.navigator.mode()),
                     extent_text(document.world())};
  std::erase_if(memory.words, [&](const std::string& word) { return !is_kept(word, document); });
  std::vector<WorldMemory>& worlds = preferences.worlds;
  std::erase_if(worlds, [&](const WorldMemory& each) { return each.paths == memory.paths; });
  worlds.insert(worlds.begin(), std::move(memory));
  worlds.resize(std::min(worlds.size(), kMostWorlds));
}

const WorldMemory* memory_for(const Arguments& arguments, const Preferences& preferences) {
  std::vector<std::string> paths(arguments.paths.size());
  std::transform(arguments.paths.begin(), arguments.paths.end(), paths.begin(),
                 [](const auto& path) { return platform::full_path(path).string(); });
  const auto found = std::find_if(preferences.worlds.begin(), preferences.worlds.end(),
                                  [&](const WorldMemory& each) { return each.paths == paths; });
  return found != preferences.worlds.end() && is_plain(arguments) ? &*found : nullptr;
}

Arguments as_remembered(const Arguments& arguments, const WorldMemory& memory) {
  try {
    Arguments result = parse_arguments(memory.words).value_or(arguments);
    result.paths = arguments.paths;
    result.scene.quality = arguments.scene.quality;
    result.scene.memory_mib = arguments.scene.memory_mib;
    result.scene.scale = arguments.scene.scale;
    result.scene.tuning = arguments.scene.tuning;
    return result;
  } catch (const std::exception&) {
    return arguments;  // a later release may know more options
  }
}

void resume(Document& document, const WorldMemory& memory) {
  Navigator& navigator = document.navigator;
  if (memory.extent != extent_text(document.world()))
    return navigator.jump_to(first_view(*document.source, navigator.camera()));
  for (const Navigator::Mode mode : {Navigator::Mode::kFly, Navigator::Mode::kOrbit, Navigator::Mode::kWalk}) {
    if (memory.mode == mode_name(mode) && mode != navigator.mode() && !navigator.camera().orthographic_height)
      navigator.set_mode(mode);
  }
}

}  // namespace overland::app
