#pragma once

#include <optional>
#include <string>

#include "formats/byte_reader.h"

namespace overland {

/// Files by relative name: a folder, or an archive. Names match in any letter case and with either slash.
class FileStore {
 public:
  virtual ~FileStore() = default;

  /// Nothing if there is no such file. Throws `InputError` if there is, but it cannot be read.
  [[nodiscard]] virtual std::optional<Bytes> read(std::string_view name) const = 0;
  /// What to call that file in a message.
  [[nodiscard]] virtual std::string describe(std::string_view name) const = 0;
};

}  // namespace overland
