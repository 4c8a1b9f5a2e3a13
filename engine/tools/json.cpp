#include "engine/tools/json.h"

#include <nlohmann/json.hpp>

#include "formats/input_error.h"

namespace overland {
namespace {

using Json = nlohmann::ordered_json;
constexpr int kMaxDepth = 32;

Json convert(const Value& value);

struct JsonWriter {
  template <typename Scalar>
  Json operator()(const Scalar& scalar) const {
    return scalar;
  }
  Json operator()(std::monostate /*null*/) const { return nullptr; }
  Json operator()(const Value::List& list) const {
    Json array = Json::array();
    for (const Value& item : list) array.push_back(convert(item));
    return array;
  }
  Json operator()(const Record& record) const {
    Json object = Json::object();
    for (const Field& field : record) object[field.name] = convert(field.value);
    return object;
  }
};

Json convert(const Value& value) { return std::visit(JsonWriter{}, value.data()); }

Value convert(const Json& json) {
  if (json.is_boolean()) return json.get<bool>();
  if (json.is_number_integer()) return json.get<int64_t>();
  if (json.is_number()) return json.get<double>();
  if (json.is_string()) return json.get<std::string>();
  if (json.is_array()) {
    Value::List list;
    for (const Json& item : json) list.push_back(convert(item));
    return list;
  }
  if (!json.is_object()) return {};
  Record record;
  for (const auto& [name, item] : json.items()) record.push_back({name, convert(item)});
  return record;
}

}  // namespace

std::string to_json(const Value& value) { return convert(value).dump(2, ' ', true, Json::error_handler_t::replace); }

Value parse_json(std::string_view text, std::string_view file) {
  const auto limit_depth = [&](int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
    if (depth > kMaxDepth) throw InputError(file, "is nested too deeply");
    return true;
  };
  try {
    return convert(Json::parse(text, limit_depth));
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw InputError(file, "is not valid JSON:" + std::string(message.substr(message.find(']') + 1)));
  }
}

}  // namespace overland
