#pragma once

#include "demos/overland/viewer/document/file_watcher.h"
#include "demos/overland/viewer/state.h"

namespace overland::app {

/// Keeps the programs in step with `State::shaders` and the files in it.
class ShaderWatch {
 public:
  /// Returns whether they have been built again, or a fault has come up.
  bool poll(State& state);

 private:
  std::filesystem::path folder_;
  FileWatcher watcher_;
  std::string read_fault_;
  std::string warning_;  ///< that was printed last
};

}  // namespace overland::app
