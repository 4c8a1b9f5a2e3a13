#include "demos/overland/viewer/preference_file.h"

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/output_file.h"

namespace overland::app {
namespace fs = std::filesystem;
namespace {

struct Stored {
  std::optional<Preferences> preferences;
  std::string text;   ///< empty unless it could be read
  std::string fault;  ///< why it could not
  bool is_later = false;
};

Stored read_stored(const fs::path& path) {
  Stored stored;
  if (!is_present(path)) return stored;
  try {
    std::string text(as_text(read_file(path)));
    stored.preferences = parse_preferences(text, path.string(), stored.is_later);
    stored.text = std::move(text);
  } catch (const InputError& error) {
    stored.fault = error.what();
  }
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
  } else if (!stored.fault.empty()) {
    warning = fmt::format("{}. The defaults are used, and the file will be kept as {}", stored.fault,
                          unused_name_beside(path_).filename().string());
  }
  saved_ = stored.preferences.value_or(Preferences());
  return saved_;
}

std::string PreferenceFile::save(const Preferences& preferences) {
  if (is_read_only_ || preferences == saved_) return {};
  is_read_only_ = true;  // until it has worked, so that a failure is reported once
  const Stored stored = read_stored(path_);
  if (stored.is_later) return later_warning(path_);
  std::string warning;
  std::error_code error = platform::make_folder(path_.parent_path());
  if (!error && !stored.fault.empty()) {
    const fs::path aside = unused_name_beside(path_);
    error = platform::rename_file(path_, aside);
    warning = fmt::format("{}: could not be read, and is kept as {}", path_.string(), aside.filename().string());
  }
  if (error) throw InputError(path_.string(), "cannot be written: " + error.message());
  const Preferences all = merge_preferences(saved_, preferences, stored.preferences.value_or(saved_));
  write_file(path_, as_bytes(format_preferences(all, stored.text)));
  saved_ = preferences;
  is_read_only_ = false;
  return warning;
}

}  // namespace overland::app
