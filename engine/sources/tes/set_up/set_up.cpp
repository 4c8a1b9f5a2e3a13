#include "engine/sources/tes/set_up/set_up.h"

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"

namespace overland::tes {

std::string read_set_up_file(const std::filesystem::path& path) {
  const InputFile file(path);
  if (file.size() > limits::kSetUpFileBytes)
    throw InputError(file.name(), fmt::format("is over {} MiB, which is too large for a list or an ini",
                                              limits::kSetUpFileBytes / limits::kMiB));
  return std::string(as_text(file.read(0, file.size())));
}

std::string SetUp::read_text(const std::filesystem::path& path) {
  files.push_back(path);
  return read_set_up_file(path);
}

}  // namespace overland::tes
