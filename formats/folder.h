#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace overland {

/// A stored path in the one spelling used for look-ups: lower case, with forward slashes.
std::string folded_path(std::string_view stored);

/// Finds `relative` below `folder` as Windows would: in any letter case and with either slash. Paths come from
/// untrusted files, so one that leads outside `folder`, by ".." or by a drive letter, finds nothing.
std::optional<std::filesystem::path> find_in_folder(const std::filesystem::path& folder, std::string_view relative);

/// The entries of a folder, sorted; none if it cannot be listed.
std::vector<std::filesystem::path> list_folder(const std::filesystem::path& folder);

/// The folder that holds `path`; "." for a bare name.
std::filesystem::path folder_of(const std::filesystem::path& path);

bool is_folder(const std::filesystem::path& path);
bool has_extension(const std::filesystem::path& path, std::string_view extension_with_dot);

}  // namespace overland
