#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace overland {

/// A stored path in the one spelling used for look-ups: lower case, with forward slashes.
std::string folded_path(std::string_view stored);

/// The same in UTF-8, with letters beyond ASCII in lower case too, and without doubled or leading slashes.
std::string path_key(std::string_view stored);

/// Finds `relative` below `folder` as Windows would: in any letter case and with either slash. Paths come from
/// untrusted files, so one that leads outside `folder`, by ".." or by a drive letter, finds nothing.
std::optional<std::filesystem::path> find_in_folder(const std::filesystem::path& folder, std::string_view relative);

/// The entries of a folder, sorted; none if it cannot be listed.
std::vector<std::filesystem::path> list_folder(const std::filesystem::path& folder);

/// The folder that holds `path`; "." for a bare name.
std::filesystem::path folder_of(const std::filesystem::path& path);

/// Each by `platform::path_from_text`.
std::vector<std::filesystem::path> paths_from_texts(const std::vector<std::string>& texts);

/// `suffix` is added to the name as it is, after any extension.
std::filesystem::path with_suffix(std::filesystem::path path, std::string_view suffix);

bool is_present(const std::filesystem::path& path);
bool is_folder(const std::filesystem::path& path);
bool has_extension(const std::filesystem::path& path, std::string_view extension_with_dot);
bool has_any_extension(const std::filesystem::path& path, std::initializer_list<std::string_view> extensions);

}  // namespace overland
