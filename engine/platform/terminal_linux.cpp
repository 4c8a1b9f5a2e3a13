#include "engine/platform/terminal.h"

namespace overland::platform {

std::vector<std::string> command_words(int count, const char* const* words) {
  return {words + (count > 0 ? 1 : 0), words + count};
}

void write_text(std::FILE* stream, std::string_view text) { std::fwrite(text.data(), 1, text.size(), stream); }

void make_output_binary() {}

// Desktops open no terminal for a program, and keep what it prints in their log.
void leave_own_terminal() {}
void alert_if_unheard(std::string_view /*text*/) {}

Shell usual_shell() { return Shell::kBash; }

}  // namespace overland::platform
