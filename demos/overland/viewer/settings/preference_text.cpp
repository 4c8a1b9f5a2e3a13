#include "demos/overland/viewer/settings/preference_text.h"

#include <algorithm>
#include <type_traits>

#include <fmt/core.h>

#include "demos/overland/common/option_values.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/sources/option.h"
#include "engine/tools/json.h"
#include "engine/tools/json_salvage.h"
#include "formats/text/text.h"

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

Value parse_leniently(std::string_view stored, const std::string& file, Warnings& faults) {
  const std::string text = decode_text_file(stored);
  try {
    return parse_json(text, file);
  } catch (const InputError& error) {
    faults.emplace_back(error.what());
    return salvage_json(text);
  }
}

/// Nothing for a panel of a later release.
std::optional<PanelId> panel_named(std::string_view title) {
  for (size_t i = 0; i < kPanelKinds.size(); ++i) {
    if (equal_ignoring_case(title, kPanelKinds.at(i).title)) return static_cast<PanelId>(i);
  }
  return std::nullopt;
}

/// A value that is wrong is noted, and costs nothing but itself.
class Reader {
 public:
  Reader(std::string file, Warnings& faults) : file_(std::move(file)), faults_(faults) {}

  Preferences read(const Value& root) {
    Preferences result;
    result.workspace = workspace(get(root, "workspace", Record()));
    // Release 1.0 knows only these two keys, and may have changed them since.
    for (const PanelId panel : {PanelId::kInspector, PanelId::kMap}) {
      const bool was_open = result.workspace.is_open(panel);
      if (get(root, title_of(panel), was_open) != was_open)
        was_open ? result.workspace.close(panel) : result.workspace.show(panel);
    }
    result.labels = get(root, "labels", result.labels);
    attempt([&] {
      if (const std::string name = get(root, "quality", std::string()); !trimmed(name).empty())
        result.quality = parse_quality("quality", trimmed(name));
    });
    for (const Value& paths : get(root, "recent", Value::List())) {
      if (std::vector<std::string> found = texts(paths); !found.empty()) result.recent.push_back(std::move(found));
    }
    for (const Value& each : get(root, "bookmarks", Value::List()))
      attempt([&] { result.bookmarks.push_back(bookmark(each)); });
    result.options = options(root, "options");
    for (const Value& each : get(root, "imports", Value::List()))
      result.imports.push_back({texts(each, "paths"), get(each, "bytes", int64_t{0}), options(each, "options")});
    for (const Value& each : get(root, "worlds", Value::List()))
      result.worlds.push_back({texts(each, "paths"), texts(each, "options"), get(each, "mode", std::string()),
                               get(each, "extent", std::string())});
    attempt([&] { result.window = window(get(root, "window", Record())); });
    const Value steering = get(root, "steering", Record());
    result.steering = {get(steering, "glides", true), get(steering, "inverts look", false),
                       get(steering, "hints", false), options(steering, "keys")};
    result.is_newcomer = get(root, "newcomer", false);
    return result;
  }

  /// Names match in any letter case.
  template <typename T>
  T get(const Value& record, std::string_view name, T otherwise) {
    const auto* fields = as<Record>(record, "an entry");
    if (fields == nullptr) return otherwise;
    for (const Field& field : *fields) {
      if (!equal_ignoring_case(field.name, name) || field.value.get_if<std::monostate>() != nullptr) continue;
      if (const T* value = as<T>(field.value, field.name)) return *value;
    }
    return otherwise;
  }

 private:
  template <typename T>
  const T* as(const Value& value, std::string_view name) {
    if (value.get_if<T>() == nullptr)
      faults_.push_back(
          fmt::format("{}: {} must be {}, not {}", file_, name, kind_name<T>(), to_json(value).substr(0, 60)));
    return value.get_if<T>();
  }

  template <typename Step>
  void attempt(const Step& step) {
    try {
      step();
    } catch (const OptionError& error) {
      faults_.push_back(file_ + ": " + error.what());
    }
  }

  Bookmark bookmark(const Value& entry) {
    Bookmark result{get(entry, "name", std::string()), texts(entry, "paths"), get(entry, "part", std::string()),
                    parse_pose("camera", get(entry, "camera", std::string()))};
    if (const std::string hour = get(entry, "hour", std::string()); !hour.empty())
      attempt([&] { result.hour = parse_between("hour", hour, 0, 24); });
    return result;
  }

  Workspace workspace(const Value& stored) {
    Workspace result;
    if (stored["panels"].get_if<Value::List>() != nullptr) result.open.clear();
    for (const std::string& title : texts(stored, "panels")) {
      if (const std::optional<PanelId> panel = panel_named(title)) result.show(*panel);
    }
    for (const auto& [title, place] : options(stored, "moved")) {
      const size_t dock = std::find(kDockNames.begin(), kDockNames.end(), place) - kDockNames.begin();
      if (const std::optional<PanelId> panel = panel_named(title); panel && dock < kDockNames.size())
        result.moved[*panel] = static_cast<Dock>(dock);
    }
    const auto read_pair = [&](const char* name, glm::dvec2 range, glm::dvec2& pair) {
      const std::string text = get(stored, name, std::string());
      if (text.empty()) return;
      const std::vector<double> numbers = parse_numbers(name, text, "LEFT,RIGHT");
      pair = glm::clamp(glm::dvec2(numbers[0], numbers[1]), range.x, range.y);
    };
    attempt([&] { read_pair("widths", Workspace::kWidthRange, result.widths); });
    attempt([&] { read_pair("splits", Workspace::kSplitRange, result.splits); });
    return result;
  }

  std::optional<WindowPlace> window(const Value& stored) {
    constexpr double kFarthest = 100'000;
    const std::string size = get(stored, "size", std::string());
    if (size.empty()) return std::nullopt;
    const std::vector<double> corner = parse_numbers("corner", get(stored, "corner", std::string("0,0")), "X,Y");
    return WindowPlace{glm::clamp(glm::dvec2(corner[0], corner[1]), -kFarthest, kFarthest), parse_size("size", size),
                       get(stored, "maximised", false)};
  }

  std::vector<std::string> texts(const Value& owner, std::string_view name) {
    return texts(get(owner, name, Value::List()));
  }

  std::vector<std::string> texts(const Value& list) {
    std::vector<std::string> result;
    const auto* items = as<Value::List>(list, "a list of names");
    for (size_t i = 0; items != nullptr && i < items->size(); ++i) {
      if (const auto* text = as<std::string>((*items)[i], "a name")) result.push_back(bytes_kept_in(*text));
    }
    return result;
  }

  std::map<std::string, std::string> options(const Value& owner, std::string_view name) {
    std::map<std::string, std::string> result;
    for (const Field& field : get(owner, name, Record())) {
      if (const auto* text = as<std::string>(field.value, field.name))
        result[lower_case(field.name)] = bytes_kept_in(*text);
    }
    return result;
  }

  std::string file_;
  Warnings& faults_;
};

/// JSON holds only Unicode, and a path may be any bytes.
Value exact_texts(std::vector<std::string> texts) {
  for (std::string& text : texts) text = with_bytes_kept(text);
  return Value::list_of(texts);
}

Record options_record(const std::map<std::string, std::string>& options) {
  Record record;
  for (const auto& [name, text] : options) record.push_back({name, with_bytes_kept(text)});
  return record;
}

template <typename Pair>
std::string pair_text(Pair pair, char separator = ',') {
  return fmt::format("{}{}{}", pair.x, separator, pair.y);
}

Record to_record(const Workspace& workspace) {
  Value::List panels;
  Record moved;
  for (const PanelId panel : workspace.open) panels.emplace_back(title_of(panel));
  for (const auto& [panel, dock] : workspace.moved) moved.push_back({title_of(panel), kDockNames.at(dock)});
  return {{"panels", panels},
          {"moved", moved},
          {"widths", pair_text(workspace.widths)},
          {"splits", pair_text(workspace.splits)}};
}

Record to_record(const Preferences& preferences) {
  Value::List recent;
  Value::List bookmarks;
  Value::List imports;
  Value::List worlds;
  Value window;
  for (const std::vector<std::string>& paths : preferences.recent) recent.push_back(exact_texts(paths));
  for (const auto& [name, paths, part, pose, hour] : preferences.bookmarks) {
    Record entry{{"name", name},
                 {"paths", exact_texts(paths)},
                 {"part", part},
                 {"camera", fmt::format("{},{},{},{},{}", pose.position.x, pose.position.y, pose.position.z,
                                        pose.heading, pose.pitch)}};
    if (hour) entry.push_back({"hour", fmt::format("{}", *hour)});
    bookmarks.emplace_back(entry);
  }
  for (const auto& [paths, bytes, options] : preferences.imports)
    imports.emplace_back(Record{{"paths", exact_texts(paths)}, {"bytes", bytes}, {"options", options_record(options)}});
  for (const auto& [paths, words, mode, extent] : preferences.worlds)
    worlds.emplace_back(
        Record{{"paths", exact_texts(paths)}, {"options", exact_texts(words)}, {"mode", mode}, {"extent", extent}});
  if (const std::optional<WindowPlace>& place = preferences.window)
    window = Record{{"corner", pair_text(place->corner)},
                    {"size", pair_text(place->size, 'x')},
                    {"maximised", place->is_maximised}};
  return Record{{"version", kVersion},
                {"inspector", preferences.workspace.is_open(PanelId::kInspector)},
                {"map", preferences.workspace.is_open(PanelId::kMap)},
                {"labels", preferences.labels},
                {"quality", preferences.quality ? Value(name_of(*preferences.quality)) : Value()},
                {"recent", recent},
                {"bookmarks", bookmarks},
                {"options", options_record(preferences.options)},
                {"imports", imports},
                {"workspace", to_record(preferences.workspace)},
                {"window", window},
                {"worlds", worlds},
                {"steering", Record{{"glides", preferences.steering.glides},
                                    {"inverts look", preferences.steering.inverts_look},
                                    {"hints", preferences.steering.shows_hints},
                                    {"keys", options_record(preferences.steering.keys)}}},
                {"newcomer", preferences.is_newcomer}};
}

}  // namespace

ParsedPreferences parse_preferences(std::string_view stored, const std::string& file) {
  ParsedPreferences parsed;
  const Value root = parse_leniently(stored, file, parsed.faults);
  Reader reader(file, parsed.faults);
  parsed.is_later = reader.get(root, "version", kVersion) > kVersion;
  parsed.preferences = reader.read(root);
  parsed.faults.erase(std::unique(parsed.faults.begin(), parsed.faults.end()), parsed.faults.end());
  return parsed;
}

std::string format_preferences(const Preferences& preferences, std::string_view old_text) {
  const Record known = to_record(preferences);
  Record all = known;
  Warnings reported_before;
  const Value old = parse_leniently(old_text, {}, reported_before);
  if (const auto* fields = old.get_if<Record>()) {
    for (const Field& field : *fields) {
      const auto is_same = [&](const Field& each) { return equal_ignoring_case(each.name, field.name); };
      if (std::none_of(known.begin(), known.end(), is_same)) all.push_back(field);
    }
  }
  return to_json(all) + "\n";
}

}  // namespace overland::app
