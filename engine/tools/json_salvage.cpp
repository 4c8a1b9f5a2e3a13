#include "engine/tools/json_salvage.h"

#include <algorithm>
#include <optional>

#include "engine/tools/json.h"
#include "formats/input_error.h"

namespace overland {
namespace {

class Salvager {
 public:
  explicit Salvager(std::string_view text) : rest_(text.substr(std::min(text.find('{'), text.size()))) {}

  /// Nothing at a closing bracket, or at the end.
  std::optional<Value> next(int depth) {
    constexpr int kMaxSalvageDepth = 16;
    skip_gap();
    if (rest_.empty() || depth > kMaxSalvageDepth) return std::nullopt;
    if (rest_[0] == '"') return text();
    if (std::string_view("{[]}").find(rest_[0]) == std::string_view::npos) return word();
    const char bracket = take(1)[0];
    if (bracket == '{') return record(depth);
    if (bracket != '[') return std::nullopt;
    Value::List list;
    while (std::optional<Value> item = next(depth + 1)) list.push_back(std::move(*item));
    return list;
  }

 private:
  std::string_view take(size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void skip_gap() {
    for (take(rest_.find_first_not_of(" \t\n,:")); rest_.starts_with("//"); take(rest_.find_first_not_of(" \t\n,:")))
      take(rest_.find('\n'));
  }

  static Value parsed(std::string_view token, std::string_view otherwise) {
    try {
      return parse_json(token, {});
    } catch (const InputError&) {
      return otherwise;
    }
  }

  Value word() {
    const std::string_view token = take(rest_.find_first_of(" \t\n,:{}[]\"", 1));
    return parsed(token, token);
  }

  /// One that lacks its closing quote ends with its line.
  Value text() {
    size_t end = 1;
    while (end < rest_.size() && rest_[end] != '"' && rest_[end] != '\n') end += rest_[end] == '\\' ? 2 : 1;
    const std::string_view token = take(end + 1);
    return parsed(token, token.substr(1, end - 1));
  }

  Record record(int depth) {
    Record fields;
    while (const std::optional<Value> name = next(depth + 1)) {
      take(rest_.find_first_not_of(" \t\n"));
      if (!rest_.starts_with(':') || name->get_if<std::string>() == nullptr) continue;
      take(rest_.find_first_not_of(" \t\n", 1));
      if (rest_.starts_with(',')) continue;
      std::optional<Value> value = next(depth + 1);
      if (!value) break;
      fields.push_back({*name->get_if<std::string>(), std::move(*value)});
    }
    return fields;
  }

  std::string_view rest_;
};

}  // namespace

Value salvage_json(std::string_view text) { return Salvager(text).next(0).value_or(Record()); }

}  // namespace overland
