#include "demos/overland/viewer/preferences.h"

#include <type_traits>
#include <utility>

#include <fmt/core.h>

#include "demos/overland/arguments.h"
#include "demos/overland/option_values.h"
#include "engine/tools/json.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/output_file.h"
#include "formats/text.h"

namespace overland::app {
namespace fs = std::filesystem;
namespace {

constexpr int64_t kVersion = 1;

template <typename T>
constexpr const char* kind_name() {
  if (std::is_same_v<T, bool>) return "true or false";
  if (std::is_same_v<T, int64_t>) return "a whole number";
  if (std::is_same_v<T, std::string>) return "text in quotes";
  return std::is_same_v<T, Record> ? "in braces" : "a list";
}

class Reader {
 public:
  explicit Reader(std::string file) : file_(std::move(file)) {}

  [[nodiscard]] Preferences read(const Value& root) const {
    Preferences result;
    result.inspector = get(root, "inspector", result.inspector);
    result.map = get(root, "map", result.map);
    result.labels = get(root, "labels", result.labels);
    result.quality = quality(trimmed(get(root, "quality", std::string())));
    for (const Value& paths : get(root, "recent", Value::List())) result.recent.push_back(texts(paths));
    for (const Value& each : get(root, "bookmarks", Value::List())) {
      result.bookmarks.push_back({get(each, "name", std::string()), texts(get(each, "paths", Value::List())),
                                  get(each, "part", std::string()), pose(get(each, "camera", std::string()))});
    }
    return result;
  }

  /// Names match in any letter case.
  template <typename T>
  [[nodiscard]] T get(const Value& record, std::string_view name, T otherwise) const {
    for (const Field& field : as<Record>(record, "an entry")) {
      if (equal_ignoring_case(field.name, name) && field.value.get_if<std::monostate>() == nullptr)
        return as<T>(field.value, name);
    }
    return otherwise;
  }

 private:
  template <typename T>
  [[nodiscard]] const T& as(const Value& value, std::string_view name) const {
    if (value.get_if<T>() == nullptr)
      throw InputError(file_, fmt::format("{} must be {}, not {}", name, kind_name<T>(), to_json(value)));
    return *value.get_if<T>();
  }

  [[nodiscard]] std::optional<Quality> quality(std::string_view name) const {
    for (const Quality each : {Quality::kFast, Quality::kFull}) {
      if (equal_ignoring_case(name, kQualityNames.at(static_cast<size_t>(each)))) return each;
    }
    if (name.empty()) return std::nullopt;
    throw InputError(file_, fmt::format("quality must be fast, full or null, not \"{}\"", name));
  }

  [[nodiscard]] Pose pose(const std::string& text) const {
    try {
      return parse_pose("camera", text);
    } catch (const UsageError& error) {
      throw InputError(file_, error.what());
    }
  }

  [[nodiscard]] std::vector<std::string> texts(const Value& list) const {
    std::vector<std::string> result;
    for (const Value& item : as<Value::List>(list, "a list of paths"))
      result.push_back(as<std::string>(item, "a path"));
    return result;
  }

  std::string file_;
};

Value to_value(const Preferences& preferences) {
  Value::List recent;
  Value::List bookmarks;
  for (const std::vector<std::string>& paths : preferences.recent) recent.push_back(Value::list_of(paths));
  for (const auto& [name, paths, part, pose] : preferences.bookmarks) {
    bookmarks.emplace_back(Record{{"name", name},
                                  {"paths", Value::list_of(paths)},
                                  {"part", part},
                                  {"camera", fmt::format("{},{},{},{},{}", pose.position.x, pose.position.y,
                                                         pose.position.z, pose.heading, pose.pitch)}});
  }
  return Record{
      {"version", kVersion},
      {"inspector", preferences.inspector},
      {"map", preferences.map},
      {"labels", preferences.labels},
      {"quality", preferences.quality ? Value(kQualityNames.at(static_cast<size_t>(*preferences.quality))) : Value()},
      {"recent", recent},
      {"bookmarks", bookmarks}};
}

fs::path unused_name_beside(const fs::path& path) {
  std::error_code ignored;
  fs::path name = path.string() + ".broken";
  for (int number = 2; fs::exists(name, ignored); ++number) name = fmt::format("{}.broken{}", path.string(), number);
  return name;
}

}  // namespace

Preferences parse_preferences(std::string_view text, const std::string& file, bool& is_later) {
  const Value root = parse_json(decode_text_file(text), file);
  const Reader reader(file);
  is_later = reader.get(root, "version", kVersion) > kVersion;
  return reader.read(root);
}

Preferences PreferenceFile::load(std::string& warning) {
  std::error_code ignored;
  is_read_only_ = path_.empty();
  if (is_read_only_ || !fs::exists(path_, ignored)) return saved_;
  try {
    saved_ = parse_preferences(as_text(read_file(path_)), path_.string(), is_read_only_);
  } catch (const InputError& error) {
    is_broken_ = !is_read_only_;
    if (is_broken_)
      warning = fmt::format("{}. The defaults are used, and the file will be kept as {}", error.what(),
                            unused_name_beside(path_).filename().string());
  }
  if (is_read_only_) warning = path_.string() + ": is from a later release, so changes to settings will not be saved";
  return saved_;
}

void PreferenceFile::save(const Preferences& preferences) {
  if (is_read_only_ || preferences == saved_) return;
  saved_ = preferences;
  is_read_only_ = true;  // until it has worked, so that a failure is reported once
  std::error_code error;
  fs::create_directories(path_.parent_path(), error);
  if (!error && std::exchange(is_broken_, false)) fs::rename(path_, unused_name_beside(path_), error);
  if (error) throw InputError(path_.string(), "cannot be written: " + error.message());
  write_file(path_, as_bytes(to_json(to_value(preferences)) + "\n"));
  is_read_only_ = false;
}

}  // namespace overland::app
