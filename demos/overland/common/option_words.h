#pragma once

#include <string>
#include <vector>

#include "engine/render/scene_settings.h"
#include "engine/sources/open_options.h"
#include "engine/stream/camera.h"
#include "engine/terrain/source.h"

/// Settings as the words of a command line, unquoted, such as "--time=18:00". Usual values are left out.
namespace overland::app {

std::vector<std::string> world_words(const OpenOptions& open, const World& world);
std::vector<std::string> view_words(const SceneSettings& scene, const Camera& camera, bool with_viewpoint = true);

/// The option's, without its dashes.
std::string name_in(const std::string& word);
/// Whether it chooses a quality or a comparison, which a view that is kept or sent does not take along.
bool is_for_this_machine(const std::string& word);

}  // namespace overland::app
