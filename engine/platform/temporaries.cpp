#include "engine/platform/temporaries.h"

#include <map>
#include <random>

#include <fmt/core.h>

#include "engine/platform/desktop.h"
#include "engine/platform/files.h"

namespace overland::platform {
namespace {

struct Temporaries {
  std::recursive_mutex mutex;
  std::map<std::filesystem::path, std::function<void()>> releases;
};

/// Never destroyed, since an interruption may come while the process ends.
Temporaries& temporaries() {
  static auto* const kAll = new Temporaries;
  return *kAll;
}

void remove_tree(const std::filesystem::path& path) {
  for (const std::filesystem::path& name : names_in_folder(path)) remove_tree(path / name);
  remove_entry(path);
}

}  // namespace

std::unique_lock<std::recursive_mutex> hold_off_interruption() { return std::unique_lock(temporaries().mutex); }

void add_temporary(const std::filesystem::path& path, std::function<void()> release) {
  const auto held = hold_off_interruption();
  temporaries().releases[path] = std::move(release);
}

void remove_temporary(const std::filesystem::path& path) {
  const auto held = hold_off_interruption();
  if (temporaries().releases.erase(path) > 0) remove_tree(path);
}

TemporaryFolder::TemporaryFolder() {
  std::random_device random;
  path_ = full_path(temporary_folder() / path_from_text(fmt::format("overland-{:08x}{:08x}", random(), random())));
  add_temporary(path_);
}

void remove_temporaries_for_good() {
  temporaries().mutex.lock();
  for (const auto& [path, release] : temporaries().releases) {
    if (release) release();
  }
  for (const auto& [path, release] : temporaries().releases) remove_tree(path);
}

}  // namespace overland::platform
