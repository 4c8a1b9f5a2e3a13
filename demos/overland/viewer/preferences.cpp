#include "demos/overland/viewer/preferences.h"

#include <algorithm>
#include <type_traits>
#include <utility>

#include <fmt/core.h>

#include "demos/overland/option_values.h"
#include "engine/platform/files.h"
#include "engine/render/quality_settings.h"
#include "engine/sources/open_world.h"
#include "engine/tools/json.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/text.h"

namespace overland::app {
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
    result.options = options(root);
    for (const Value& each : get(root, "imports", Value::List()))
      result.imports.push_back(
          {texts(get(each, "paths", Value::List())), get(each, "bytes", int64_t{0}), options(each)});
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
    if (const std::optional<Quality> named = quality_named(name)) return named;
    if (name.empty()) return std::nullopt;
    throw InputError(file_, fmt::format("quality must be fast, full or null, not \"{}\"", name));
  }

  [[nodiscard]] Pose pose(const std::string& text) const {
    try {
      return parse_pose("camera", text);
    } catch (const OptionError& error) {
      throw InputError(file_, error.what());
    }
  }

  [[nodiscard]] std::vector<std::string> texts(const Value& list) const {
    std::vector<std::string> result;
    for (const Value& item : as<Value::List>(list, "a list of paths"))
      result.push_back(as<std::string>(item, "a path"));
    return result;
  }

  [[nodiscard]] std::map<std::string, std::string> options(const Value& owner) const {
    std::map<std::string, std::string> result;
    for (const Field& field : get(owner, "options", Record()))
      result[lower_case(field.name)] = as<std::string>(field.value, field.name);
    return result;
  }

  std::string file_;
};

Record options_record(const std::map<std::string, std::string>& options) {
  Record record;
  for (const auto& [name, text] : options) record.push_back({name, text});
  return record;
}

Import import_of(std::span<const std::filesystem::path> paths) {
  Import import;
  for (const std::filesystem::path& path : paths) {
    import.paths.push_back(platform::full_path(path).string());
    import.bytes += static_cast<int64_t>(platform::status_of(path).size);
  }
  return import;
}

Record to_record(const Preferences& preferences) {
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
  Value::List imports;
  for (const auto& [paths, bytes, options] : preferences.imports)
    imports.emplace_back(
        Record{{"paths", Value::list_of(paths)}, {"bytes", bytes}, {"options", options_record(options)}});
  return Record{{"version", kVersion},
                {"inspector", preferences.inspector},
                {"map", preferences.map},
                {"labels", preferences.labels},
                {"quality", preferences.quality ? Value(settings_of(*preferences.quality).name) : Value()},
                {"recent", recent},
                {"bookmarks", bookmarks},
                {"options", options_record(preferences.options)},
                {"imports", imports}};
}

template <typename T>
T merged(const T& base, const T& ours, const T& theirs) {
  return ours == base ? theirs : ours;
}

template <typename T>
std::vector<T> merged(const std::vector<T>& base, const std::vector<T>& ours, const std::vector<T>& theirs) {
  const auto has = [](const std::vector<T>& list, const T& item) {
    return std::find(list.begin(), list.end(), item) != list.end();
  };
  if (ours == base) return theirs;
  std::vector<T> result = ours;
  std::erase_if(result, [&](const T& item) { return has(base, item) && !has(theirs, item); });
  for (const T& item : theirs) {
    if (!has(base, item) && !has(ours, item)) result.push_back(item);
  }
  return result;
}

}  // namespace

const Option* option_named(const std::string& name) {
  for (const WorldFormat& format : world_formats()) {
    for (const Option& option : format.options) {
      if (option.name == name) return &option;
    }
  }
  return nullptr;
}

void remember_import(std::span<const std::filesystem::path> paths, std::span<const Setting> settings,
                     const OpenOptions& open, Preferences& preferences) {
  Import import = import_of(paths);
  for (const Setting& setting : settings) {
    const Option* option = option_named(setting.option);
    if (const std::optional<std::string> text = option != nullptr ? option->spell(open) : std::nullopt)
      import.options[setting.option] =
          option->kind == Option::Kind::kPath ? platform::full_path(platform::path_from_text(*text)).string() : *text;
  }
  std::erase_if(preferences.imports, [&](const Import& each) { return each.paths == import.paths; });
  if (!import.options.empty()) preferences.imports.insert(preferences.imports.begin(), import);
}

bool apply_import(const Preferences& preferences, std::span<const std::filesystem::path> paths, OpenOptions& open) {
  const Import wanted = import_of(paths);
  const auto import = std::find_if(preferences.imports.begin(), preferences.imports.end(),
                                   [&](const Import& each) { return each.paths == wanted.paths; });
  if (import == preferences.imports.end()) return false;
  const OpenOptions before = open;
  for (const auto& [name, text] : import->options) {
    const Option* option = option_named(name);
    if (option == nullptr || option->spell(open)) continue;
    // These could keep the files from opening at all, and then the panel could not mend them.
    const bool is_layout = name == "columns" || name == "samples";
    if ((is_layout && import->bytes != wanted.bytes) ||
        (option->kind == Option::Kind::kPath && !is_present(platform::path_from_text(text))))
      continue;
    try {
      option->parse(text, open);
    } catch (const OptionError&) {
      continue;  // a later release may know more values
    }
  }
  return open != before;
}

void apply_preferred_options(const Preferences& preferences, OpenOptions& open) {
  for (const WorldFormat& format : world_formats()) {
    for (const Option& option : format.options) {
      const auto text = preferences.options.find(option.name);
      if (!option.is_a_preference || option.spell(open) || text == preferences.options.end()) continue;
      const auto is_named = [&](const std::string& choice) { return equal_ignoring_case(choice, text->second); };
      if (std::any_of(option.choices.begin(), option.choices.end(), is_named)) option.parse(text->second, open);
    }
  }
}

Preferences parse_preferences(std::string_view text, const std::string& file, bool& is_later) {
  const Value root = parse_json(decode_text_file(text), file);
  const Reader reader(file);
  is_later = reader.get(root, "version", kVersion) > kVersion;
  return reader.read(root);
}

std::string format_preferences(const Preferences& preferences, std::string_view old_text) {
  const Record known = to_record(preferences);
  Record all = known;
  const Value old = old_text.empty() ? Value() : parse_json(decode_text_file(old_text), "settings");
  if (const auto* fields = old.get_if<Record>()) {
    for (const Field& field : *fields) {
      const auto is_same = [&](const Field& each) { return equal_ignoring_case(each.name, field.name); };
      if (std::none_of(known.begin(), known.end(), is_same)) all.push_back(field);
    }
  }
  return to_json(all) + "\n";
}

Preferences merge_preferences(const Preferences& base, const Preferences& ours, const Preferences& theirs) {
  const auto merge = [&](auto member) { return merged(base.*member, ours.*member, theirs.*member); };
  return {merge(&Preferences::inspector), merge(&Preferences::map),    merge(&Preferences::labels),
          merge(&Preferences::quality),   merge(&Preferences::recent), merge(&Preferences::bookmarks),
          merge(&Preferences::options),   merge(&Preferences::imports)};
}

}  // namespace overland::app
