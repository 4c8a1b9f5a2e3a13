#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace overland::platform {

/// In a folder of the PATH, or beside this program; never in the working folder. `name` has no extension.
std::optional<std::filesystem::path> find_program(const std::string& name);

/// Another program, started without a shell, that reads what is written to it. It is stopped if it is not waited for.
class ChildProcess {
 public:
  /// What it prints goes to the new file `log`. Throws `std::system_error`.
  ChildProcess(const std::filesystem::path& program, const std::vector<std::string>& arguments,
               const std::filesystem::path& log);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// False if it has stopped reading.
  [[nodiscard]] bool write(std::span<const std::byte> bytes) const;
  /// Ends its input, and waits. Returns whether it ended well.
  bool finish();

 private:
  intptr_t process_ = 0;  ///< 0 once it has ended
  intptr_t input_ = 0;
};

}  // namespace overland::platform
