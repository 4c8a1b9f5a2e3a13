#include "engine/platform/dialogs.h"

namespace overland::platform {

// Each desktop has its own, and none can be relied on.
bool has_file_dialogs() { return false; }
std::vector<std::filesystem::path> ask_for_files(const FileDialog& /*dialog*/) { return {}; }

}  // namespace overland::platform
