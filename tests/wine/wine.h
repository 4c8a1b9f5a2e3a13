#pragma once

#include "tests/support/shell.h"
#include "tests/support/testing.h"

/// These tests are a Linux program that works the Windows build from outside. `scripts/windows test` runs them.
namespace overland::testing {

/// A file in the Windows build's folder.
std::filesystem::path windows_build(std::string_view name);
/// Drive C:, and the folders that Windows programs know as %APPDATA% and %USERPROFILE%.
std::filesystem::path drive_c();
std::filesystem::path app_data();
std::filesystem::path user_profile();
/// With a drive letter and backslashes.
std::string windows_name(const std::filesystem::path& path);

std::string wine_command(const std::filesystem::path& program, const std::vector<std::string>& arguments);
inline Outcome wine(const std::filesystem::path& program, const std::vector<std::string>& arguments) {
  return shell(wine_command(program, arguments));
}

}  // namespace overland::testing
