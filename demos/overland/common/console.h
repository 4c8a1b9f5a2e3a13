#pragma once

#include <string_view>

#include "engine/terrain/value.h"
#include "formats/progress_scope.h"

/// All terminal output goes through here, so that no name from a file can carry an escape code or a line break.
namespace overland::app {

/// A line on standard output.
void print_line(std::string_view text);
/// A line on standard error, after the program's name.
void print_note(std::string_view text);
/// A note for each line of a compiler's log.
void print_log(std::string_view text);
/// A note on something that does not stop the command.
void print_warning(std::string_view text);
/// A command's result: JSON, or an indented list for people.
void print_result(const Value& result, bool as_json);

/// Prints a list as JSON, item by item, so that a long one is never held whole.
class JsonList {
 public:
  void add(const Value& item);
  void finish() const;

 private:
  bool is_empty_ = true;
};

/// Reports on standard error, as long as it lives, once the work has turned out to be long.
ProgressScope console_progress(const char* activity);

}  // namespace overland::app
