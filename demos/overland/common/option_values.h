#pragma once

#include <string_view>
#include <vector>

#include "engine/render/scene_settings.h"
#include "engine/terrain/geometry.h"

/// How the values of options are spelled. The parsers throw `OptionError`, naming `option`.
namespace overland::app {

/// As many numbers as `form` has words, such as "X,Y".
std::vector<double> parse_numbers(std::string_view option, std::string_view text, std::string_view form,
                                  char separator = ',');
double parse_between(std::string_view option, std::string_view text, double low, double high);
Pose parse_pose(std::string_view option, std::string_view text);
Rect parse_region(std::string_view option, std::string_view text);
glm::ivec2 parse_size(std::string_view option, std::string_view text, int largest_side = 8192);
Quality parse_quality(std::string_view option, std::string_view text);
Weather parse_weather(std::string_view option, std::string_view text);
double parse_hour(std::string_view option, std::string_view text);

}  // namespace overland::app
