#pragma once

#include <array>
#include <filesystem>
#include <stdexcept>
#include <vector>

#include "engine/render/scene.h"
#include "engine/sources/open_options.h"
#include "engine/tools/export/export_options.h"

namespace overland::app {

enum ExitStatus : uint8_t { kDone = 0, kFoundSomething = 1, kFailed = 2 };

enum class Command : uint8_t {
  kViewer,
  kInfo,
  kProbe,
  kObjects,
  kCheck,
  kDiff,
  kExport,
  kRender,
  kBench,
  kRoute,
  kReport,
  kPublish,
  kListViews
};

class UsageError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Everything that the command line can say. Each command reads the part that it offers.
struct Arguments {
  Command command = Command::kViewer;
  std::vector<std::filesystem::path> paths;
  std::vector<std::filesystem::path> old_version;  ///< what `paths` are compared with
  OpenOptions open;
  bool json = false;
  bool markdown = false;
  /// In the viewer: the map as it was before its file last changed, and whether that is what it is compared with.
  std::shared_ptr<const Source> last_save;
  bool compares_with_last_save = false;

  std::optional<Pose> pose;
  std::string place;
  bool top = false;
  std::optional<Rect> region;
  bool playable = false;  ///< the map is of the world's focus
  glm::ivec2 size{1280, 720};
  bool is_size_given = false;
  double fov = 60;
  bool is_fov_given = false;
  double exaggeration = 1;
  SceneSettings scene;
  bool labels = false;
  std::optional<std::vector<std::string>> marks;  ///< the kinds to show on a map; by default all
  std::filesystem::path shaders;                  ///< a folder with GLSL to use in place of the built-in

  CheckScope check;
  std::string rules;  ///< the sorter to write the plan for; empty for none
  bool strict = false;

  /// For `probe`.
  struct Point {
    glm::dvec2 at;
    bool is_in_source = false;  ///< in a survey's own coordinates
  };
  std::vector<Point> points;
  std::array<glm::dvec2, 2> ends{};  ///< of a route
  std::optional<double> width;
  std::string kind;  ///< of objects
  std::optional<double> step;
  std::optional<Engine> engine;
  std::filesystem::path flight;
  std::optional<double> fps;
  bool jumps = false;
  std::filesystem::path output;
  std::filesystem::path depth_output;
  std::string address;  ///< of a published site
};

}  // namespace overland::app
