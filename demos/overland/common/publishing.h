#pragma once

#include "demos/overland/common/arguments.h"

namespace overland::app {

/// The folder with the viewer for browsers: in the package, or in the checkout that this was built in. Empty if it has
/// not been built.
std::filesystem::path find_page();

constexpr const char* kHowToGetThePage =
    "this copy of Overland lacks the files of its web page. Run scripts/web in its sources, and put the folder "
    "build/web beside the program";

struct Published {
  std::string title;
  std::vector<std::string> files;     ///< of the world, by their names in the site
  std::vector<std::string> left_out;  ///< files that are not its maker's, and a folder's other maps
  Warnings warnings;                  ///< that a visitor will have
};

/// Writes a static site to `arguments.output` that shows the world as `arguments` opened it. It draws the preview, so
/// a context must be current. Throws `InputError` and `UsageError`.
Published publish_site(const World& world, const Arguments& arguments);

}  // namespace overland::app
