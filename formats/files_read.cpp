#include "formats/files_read.h"

#include <mutex>
#include <optional>
#include <set>

#include "engine/platform/files.h"
#include "formats/folder.h"
#include "formats/input_error.h"

namespace overland::files_read {
namespace {

std::mutex mutex;
std::optional<std::set<std::filesystem::path>> noted;
thread_local int glances = 0;

}  // namespace

void start_afresh() {
  const std::lock_guard lock(mutex);
  noted.emplace();
}

void note(const std::filesystem::path& path) {
  const std::lock_guard lock(mutex);
  if (noted && glances == 0) noted->insert(path);
}

void protect_from(const std::filesystem::path& output) {
  const std::lock_guard lock(mutex);
  if (!noted || !is_present(output)) return;
  for (const std::filesystem::path& input : *noted) {
    if (platform::is_same_file(output, input))
      throw InputError(output.string(), "is an input, so it will not be overwritten");
  }
}

Glance::Glance() { ++glances; }
Glance::~Glance() { --glances; }

}  // namespace overland::files_read
