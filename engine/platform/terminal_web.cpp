#include "engine/platform/page_calls.h"
#include "engine/platform/terminal.h"

namespace overland::platform {

std::vector<std::string> command_words(int count, const char* const* words) { return {words + 1, words + count}; }

void write_text(std::FILE* stream, std::string_view text) { std::fwrite(text.data(), 1, text.size(), stream); }
void make_output_binary() {}
void leave_own_terminal() {}

// Whatever fails after the context is lost, fails for that reason.
void alert_if_unheard(std::string_view text) {
  page_has_lost_context() ? page::ask("loseContext") : page::ask("fail", {std::string(text)});
}

Shell usual_shell() { return Shell::kBash; }

}  // namespace overland::platform
