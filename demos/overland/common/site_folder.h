#pragma once

#include <filesystem>
#include <map>
#include <string>

/// A folder that holds a published site. A list in it names the files that are ours, and no others are ever touched.
namespace overland::app {

/// Whether it is missing, empty but for hidden files, or an earlier site.
bool can_hold_site(const std::filesystem::path& folder);

/// Copies each file to its name in the site, and removes what only an earlier site had. Names have forward slashes.
/// Throws `InputError`; for a folder that is not ours, a file in the way or an input, before anything is written.
void write_site(const std::filesystem::path& folder, const std::map<std::string, std::filesystem::path>& files);

/// With its folder. Throws `InputError`.
void copy_whole_file(const std::filesystem::path& from, const std::filesystem::path& to);

}  // namespace overland::app
