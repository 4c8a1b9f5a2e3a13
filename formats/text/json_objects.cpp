#include "formats/text/json_objects.h"

#include <nlohmann/json.hpp>

#include "formats/input_error.h"
#include "formats/text/text.h"

namespace overland {
namespace {

using Json = nlohmann::json;

class ObjectVisitor final : public Json::json_sax_t {
 public:
  ObjectVisitor(std::string_view file, const std::function<void(const JsonTexts&)>& visit)
      : file_(file), visit_(visit) {}

  bool start_object(size_t /*count*/) override { return enter(); }
  bool start_array(size_t /*count*/) override { return enter(); }
  bool end_object() override {
    visit_(open_.back());
    return end_array();
  }
  bool end_array() override {
    open_.pop_back();
    return end_value();
  }
  bool key(std::string& name) override {
    key_ = name;
    return true;
  }
  bool string(std::string& text) override {
    if (!key_.empty()) open_.back()[key_] = text;
    return end_value();
  }
  bool null() override { return end_value(); }
  bool boolean(bool /*value*/) override { return end_value(); }
  bool number_integer(Json::number_integer_t /*value*/) override { return end_value(); }
  bool number_unsigned(Json::number_unsigned_t /*value*/) override { return end_value(); }
  bool number_float(double /*value*/, const std::string& /*text*/) override { return end_value(); }
  bool binary(Json::binary_t& /*value*/) override { return end_value(); }
  bool parse_error(size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
    const std::string_view message = error.what();
    throw InputError(file_, "is not valid JSON:" + std::string(message.substr(message.find(']') + 1)));
  }

 private:
  bool enter() {
    constexpr size_t kDeepest = 32;
    if (open_.size() == kDeepest) throw InputError(file_, "is nested too deeply");
    open_.emplace_back();
    return end_value();
  }
  bool end_value() {
    key_.clear();
    return true;
  }

  std::string_view file_;
  const std::function<void(const JsonTexts&)>& visit_;
  std::vector<JsonTexts> open_;
  std::string key_;
};

}  // namespace

void each_json_object(std::string_view stored, std::string_view file,
                      const std::function<void(const JsonTexts&)>& visit) {
  ObjectVisitor visitor(file, visit);
  Json::sax_parse(decode_text_file(stored), &visitor);
}

}  // namespace overland
