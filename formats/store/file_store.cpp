#include "formats/store/file_store.h"

#include "engine/platform/files.h"
#include "formats/folder.h"
#include "formats/input_file.h"

namespace overland {

std::optional<Bytes> FolderStore::read(std::string_view name) const {
  const std::optional<std::filesystem::path> path = find_in_folder(folder_, name);
  if (!path || is_folder(*path)) return std::nullopt;
  return read_file(*path);
}

std::string FolderStore::describe(std::string_view name) const {
  return find_in_folder(folder_, name).value_or(folder_ / platform::path_from_text(name)).string();
}

}  // namespace overland
