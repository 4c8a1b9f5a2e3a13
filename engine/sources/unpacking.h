#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "engine/platform/temporaries.h"
#include "formats/byte_reader.h"

namespace overland {

/// A zip, or a .gz of one file or of a tar.
bool is_archive(ByteSpan start);

/// Archives, unpacked into a temporary folder that goes with this object.
class Unpacking {
 public:
  struct Contents {
    std::filesystem::path folder;  ///< has the archive's name
    std::vector<std::filesystem::path> files;
  };

  /// Files keep their dates, by which old games order plugins. Throws `InputError`.
  Contents add(const std::filesystem::path& archive);
  /// With each archive's name in place of its folder's, which means nothing to the user.
  [[nodiscard]] std::string reworded(std::string message) const;
  /// The archives, and the side files that were copied from beside them.
  [[nodiscard]] const std::vector<std::filesystem::path>& inputs() const { return inputs_; }

 private:
  class Writer;

  [[nodiscard]] std::filesystem::path folder_for(size_t number) const;

  platform::TemporaryFolder root_;
  std::vector<std::filesystem::path> archives_;
  std::vector<std::filesystem::path> inputs_;
  uint64_t bytes_ = 0;
};

}  // namespace overland
