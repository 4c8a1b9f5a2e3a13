#include <algorithm>
#include <atomic>

#include <fcntl.h>
#include <io.h>

#include "engine/platform/terminal.h"
#include "engine/platform/win32.h"

// clang-format off: it needs windows.h before it.
#include <shellapi.h>
// clang-format on

namespace overland::platform {
namespace {

std::atomic<bool> is_unheard = false;

bool is_console(HANDLE handle) {
  DWORD mode = 0;
  return GetConsoleMode(handle, &mode) != 0;
}

/// Windows PowerShell passes a folder on as "C:\My Games\", and to the system that last quote is a letter. It is taken
/// to close the word if no quote was escaped before it in that word, and those after it pair up.
std::wstring with_folders_closed(std::wstring line) {
  bool is_quoted = false;
  bool has_escaped_quote = false;
  for (size_t at = line.find(L'"'); at != std::wstring::npos; at = line.find(L'"', at + 1)) {
    bool is_escaped = at > 0 && (at - 1 - line.find_last_not_of(L'\\', at - 1)) % 2 == 1;
    const std::wstring_view rest = std::wstring_view(line).substr(at + 1);
    if (is_escaped && is_quoted && !has_escaped_quote && (rest.empty() || rest[0] == L' ') &&
        std::count(rest.begin(), rest.end(), L'"') % 2 == 0) {
      line.insert(at++, 1, L'\\');
      is_escaped = false;
    }
    has_escaped_quote = is_escaped;
    is_quoted ^= !is_escaped;
  }
  return line;
}

}  // namespace

/// `main`'s own words have lost whatever the system's code page cannot spell.
std::vector<std::string> command_words(int count, const char* const* /*words*/) {
  std::vector<std::string> words;
  wchar_t** wide = CommandLineToArgvW(with_folders_closed(GetCommandLineW()).c_str(), &count);
  for (int i = 1; wide != nullptr && i < count; ++i) words.push_back(narrowed(wide[i]));
  LocalFree(wide);
  return words;
}

/// A console takes UTF-16, whatever its code page; pipes and files get UTF-8.
void write_text(std::FILE* stream, std::string_view text) {
  if (stream == stderr && is_unheard) return;
  HANDLE handle = GetStdHandle(stream == stderr ? STD_ERROR_HANDLE : STD_OUTPUT_HANDLE);
  if (!is_console(handle)) {
    std::fwrite(text.data(), 1, text.size(), stream);
    return;
  }
  const std::wstring wide = widened(text);
  DWORD written = 0;
  WriteConsoleW(handle, wide.data(), static_cast<DWORD>(wide.size()), &written, nullptr);
}

/// The program is built for the console, as only then do shells wait for it and take its exit status.
void make_output_binary() { _setmode(_fileno(stdout), _O_BINARY); }

void leave_own_terminal() {
  DWORD process = 0;
  if (GetConsoleProcessList(&process, 1) > 1) return;
  HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
  is_unheard = is_console(errors) || GetFileType(errors) == FILE_TYPE_UNKNOWN;
  FreeConsole();
}

void alert_if_unheard(std::string_view text) {
  if (is_unheard) MessageBoxW(nullptr, widened(text).c_str(), L"Overland cannot start", MB_OK | MB_ICONERROR);
}

Shell usual_shell() { return Shell::kCommandPrompt; }

}  // namespace overland::platform
