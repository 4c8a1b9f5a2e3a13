#include <system_error>

#include "engine/platform/child_process.h"

// A page can start no program.
namespace overland::platform {

std::optional<std::filesystem::path> find_program(const std::string& /*name*/) { return std::nullopt; }

ChildProcess::ChildProcess(const std::filesystem::path& /*program*/, const std::vector<std::string>& /*arguments*/,
                           const std::filesystem::path& /*log*/) {
  throw std::system_error(make_error_code(std::errc::not_supported));
}

ChildProcess::~ChildProcess() { finish(); }
bool ChildProcess::write(std::span<const std::byte> /*bytes*/) const { return input_ != 0; }
bool ChildProcess::finish() { return process_ != 0; }

}  // namespace overland::platform
