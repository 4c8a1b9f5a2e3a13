#pragma once

#include <string>
#include <string_view>

namespace overland {

/// `text` quoted, if need be, so that Bash reads it back as one word with the same bytes.
std::string shell_word(std::string_view text);

/// The same for a program started from Windows' Command Prompt. PowerShell reads it alike unless it has one of $`%".
std::string command_prompt_word(std::string_view text);

}  // namespace overland
