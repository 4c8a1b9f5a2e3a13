#pragma once

#include <vector>

#include "formats/input_file.h"

namespace overland {

struct TarMember {
  std::string name;  ///< as safe as a zip's
  uint64_t offset = 0;
  uint64_t size = 0;
  int64_t saved_at = 0;  ///< nanoseconds since 1970
};

bool is_tar(const InputFile& file);
/// Its plain files; links are left out. Throws `InputError` if it is damaged, or has more than a zip may.
std::vector<TarMember> list_tar(const InputFile& file);

}  // namespace overland
