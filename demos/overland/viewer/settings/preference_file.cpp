#include "demos/overland/viewer/settings/preference_file.h"

#include <fmt/core.h>

#include "demos/overland/viewer/settings/preference_text.h"
#include "engine/platform/files.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/output_file.h"
#include "formats/text/text.h"

namespace overland::app {
namespace fs = std::filesystem;
namespace {

struct Stored : ParsedPreferences {
  bool exists = false;
  std::string text;
};

Stored read_stored(const fs::path& path) {
  Stored stored;
  stored.exists = is_present(path);
  if (!stored.exists) return stored;
  warn_on_error(stored.faults, [&] {
    stored.text = as_text(read_file(path));
    static_cast<ParsedPreferences&>(stored) = parse_preferences(stored.text, path.string());
  });
  return stored;
}

std::string later_warning(const fs::path& path) {
  return path.string() + ": is from a later release, so changes to settings will not be saved";
}

fs::path unused_name_beside(const fs::path& path) {
  fs::path name = with_suffix(path, ".broken");
  for (int number = 2; is_present(name); ++number) name = with_suffix(path, fmt::format(".broken{}", number));
  return name;
}

}  // namespace

Preferences PreferenceFile::load(std::string& warning) {
  const Stored stored = read_stored(path_);
  is_read_only_ = path_.empty() || stored.is_later;
  if (stored.is_later) {
    warning = later_warning(path_);
  } else if (!stored.faults.empty()) {
    warning = fmt::format("{}. All else is used, and the file as it is will be kept as {}", some_of(stored.faults, 3),
                          unused_name_beside(path_).filename().string());
  }
  saved_ = stored.preferences;
  return saved_;
}

std::string PreferenceFile::save(const Preferences& preferences) {
  if (is_read_only_ || preferences == saved_) return {};
  const Stored stored = read_stored(path_);
  is_read_only_ = stored.is_later;
  if (stored.is_later) return later_warning(path_);
  std::string warning;
  std::error_code error = platform::make_folder(path_.parent_path());
  if (!error && !stored.faults.empty()) {
    const fs::path aside = unused_name_beside(path_);
    error = platform::rename_file(platform::real_path(path_), aside);
    warning = fmt::format("{}: could not be read whole, and is kept as {}", path_.string(), aside.filename().string());
  }
  if (error) throw InputError(path_.string(), "cannot be written: " + error.message());
  // What a damaged file lacks was not removed on purpose.
  const Preferences theirs =
      stored.exists && stored.faults.empty() ? stored.preferences : merge_preferences({}, saved_, stored.preferences);
  const Preferences all = merge_preferences(saved_, preferences, theirs);
  write_file(path_, as_bytes(format_preferences(all, stored.text)));
  saved_ = preferences;
  return warning;
}

}  // namespace overland::app
