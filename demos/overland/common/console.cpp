#include "demos/overland/common/console.h"

#include <algorithm>
#include <chrono>
#include <cstdio>

#include <fmt/core.h>

#include "engine/platform/terminal.h"
#include "engine/tools/json.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

bool is_list_of_records(const Value& value) {
  const auto* list = value.get_if<Value::List>();
  return list != nullptr && !list->empty() && list->front().get_if<Record>() != nullptr;
}

void print_record(const Record& record, const std::string& indent) {
  size_t width = 0;
  for (const Field& field : record) width = std::max(width, field.name.size());
  for (const Field& field : record) {
    if (const auto* inner = field.value.get_if<Record>()) {
      print_line(indent + field.name);
      print_record(*inner, indent + "  ");
    } else if (is_list_of_records(field.value)) {
      print_line(indent + field.name);
      for (const Value& item : *field.value.get_if<Value::List>()) print_line(indent + "  " + item.to_text());
    } else {
      print_line(indent + field.name + std::string(width + 2 - field.name.size(), ' ') + field.value.to_text());
    }
  }
}

}  // namespace

void print_line(std::string_view text) { platform::write_text(stdout, on_one_line(text) + "\n"); }

void print_note(std::string_view text) { platform::write_text(stderr, "overland: " + on_one_line(text) + "\n"); }

void print_log(std::string_view text) {
  for (const std::string& line : lines_of(text, "")) print_note(line);
}

void print_warning(std::string_view text) { print_note("warning: " + std::string(text)); }

void print_result(const Value& result, bool as_json) {
  if (as_json) {
    platform::write_text(stdout, to_json(result) + "\n");
  } else if (const auto* record = result.get_if<Record>()) {
    print_record(*record, "");
  } else if (const auto* list = result.get_if<Value::List>()) {
    for (const Value& item : *list) {
      if (&item != list->data()) print_line("");
      print_result(item, false);
    }
  }
}

void JsonList::add(const Value& item) {
  std::string text = is_empty_ ? "[\n  " : ",\n  ";
  is_empty_ = false;
  for (const char c : to_json(item)) c == '\n' ? text += "\n  " : text += c;
  platform::write_text(stdout, text);
}

void JsonList::finish() const { platform::write_text(stdout, is_empty_ ? "[]\n" : "\n]\n"); }

ProgressScope console_progress(const char* activity) {
  using Clock = std::chrono::steady_clock;
  return ProgressScope([activity, due = Clock::now() + std::chrono::seconds(1)](double share) mutable {
    if (Clock::now() < due) return;
    due = Clock::now() + std::chrono::seconds(2);
    print_note(fmt::format("{}: {:.0f}%", activity, share * 100));
  });
}

}  // namespace overland::app
