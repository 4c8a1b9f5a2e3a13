#include "demos/overland/viewer/shader_watch.h"

#include <utility>

#include "demos/overland/common/console.h"
#include "engine/render/gl/shader_folder.h"

namespace overland::app {

bool ShaderWatch::poll(State& state) {
  const bool is_stale =
      std::exchange(folder_, state.shaders) != state.shaders || watcher_.poll() == FileWatcher::News::kChanged;
  if (is_stale) {
    const auto now = std::chrono::system_clock::now();
    std::vector<std::filesystem::path> files;
    read_fault_.clear();
    try {
      ShaderFolder found = use_shaders_from(folder_);
      files = std::move(found.files);
      if (std::exchange(warning_, found.warning) != found.warning && !warning_.empty()) print_warning(warning_);
    } catch (const InputError& error) {
      read_fault_ = error.what();
    }
    if (!folder_.empty()) files.push_back(folder_);  // it changes when a file is added
    watcher_.watch(files, now);
  }
  // Programs are built when they are first needed, so a fault may show at any time.
  const std::string& fault = read_fault_.empty() ? shader_fault() : read_fault_;
  if (std::exchange(state.shader_trouble, fault) == fault) return is_stale;
  print_log(fault);
  return true;
}

}  // namespace overland::app
