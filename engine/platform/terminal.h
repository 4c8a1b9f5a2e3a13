#pragma once

#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

/// The terminal that the program was started from, if any. All text is UTF-8.
namespace overland::platform {

/// The words after the program's name, given `main`'s arguments.
std::vector<std::string> command_words(int count, const char* const* words);

/// `stream` is `stdout` or `stderr`.
void write_text(std::FILE* stream, std::string_view text);

/// From here on, standard output passes bytes as they are.
void make_output_binary();

/// For a program that is about to open a window: closes a terminal that was opened for it alone, as by a double click.
void leave_own_terminal();
/// Shows `text` in a dialog, if `leave_own_terminal` has left standard error without a reader.
void alert_if_unheard(std::string_view text);

/// Whose rules quote a command line for this system's users.
enum class Shell : bool { kBash, kCommandPrompt };
Shell usual_shell();

}  // namespace overland::platform
