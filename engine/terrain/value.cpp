#include "engine/terrain/value.h"

#include <fmt/core.h>

#include "formats/text/text.h"

namespace overland {
namespace {

struct TextWriter {
  std::string operator()(std::monostate /*null*/) const { return "none"; }
  std::string operator()(bool flag) const { return flag ? "yes" : "no"; }
  std::string operator()(int64_t number) const { return std::to_string(number); }
  std::string operator()(double number) const {
    std::string digits = fmt::format("{:.3f}", number);
    digits.erase(digits.find_last_not_of('0') + 1);
    if (digits.back() == '.') digits.pop_back();
    return digits == "-0" ? "0" : digits;
  }
  std::string operator()(const std::string& text) const { return text.empty() ? "\"\"" : text; }
  std::string operator()(const Value::List& list) const {
    std::vector<std::string> parts;
    parts.reserve(list.size());
    for (const Value& item : list) parts.push_back(item.to_text());
    return fmt::format("[{}]", joined(parts));
  }
  std::string operator()(const Record& record) const {
    std::vector<std::string> parts;
    parts.reserve(record.size());
    for (const Field& field : record) parts.push_back(field.name + ": " + field.value.to_text());
    return fmt::format("{{{}}}", joined(parts));
  }
};

}  // namespace

Value::Value() = default;
Value::Value(bool flag) : data_(flag) {}
Value::Value(Whole number) : data_(static_cast<int64_t>(number)) {}
Value::Value(double number) : data_(number) {}
Value::Value(const char* text) : data_(std::string(text)) {}
Value::Value(std::string_view text) : data_(std::string(text)) {}
Value::Value(std::string text) : data_(std::move(text)) {}
Value::Value(List list) : data_(std::move(list)) {}
Value::Value(Record record) : data_(std::move(record)) {}
Value::Value(const Value& other) = default;
Value::Value(Value&& other) noexcept = default;
Value& Value::operator=(const Value& other) = default;
Value& Value::operator=(Value&& other) noexcept = default;
Value::~Value() = default;

const Value& Value::operator[](std::string_view name) const {
  static const Value null;
  if (const auto* record = get_if<Record>()) {
    for (const Field& field : *record) {
      if (field.name == name) return field.value;
    }
  }
  return null;
}

std::string Value::to_text() const { return std::visit(TextWriter{}, data_); }

}  // namespace overland
