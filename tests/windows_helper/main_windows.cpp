// Does to Overland what other Windows programs do:
//   overwrite NEW FILE    saves by opening FILE for itself alone
//   replace NEW FILE      saves by renaming a copy over FILE
//   click COMMAND_LINE    starts it as Explorer would, and succeeds once it has given up its console
//   prompt COMMAND_LINE   has the Command Prompt run it
//   fault                 crashes on a worker thread
#include <thread>

#include "engine/platform/files.h"
#include "engine/platform/process.h"
#include "engine/platform/terminal.h"
#include "engine/platform/win32.h"
#include "formats/input_file.h"

namespace {

using namespace overland;

bool overwrite(const std::wstring& name, ByteSpan bytes) {
  HANDLE file = CreateFileW(name.c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr, CREATE_ALWAYS, 0, nullptr);
  DWORD written = 0;
  return file != INVALID_HANDLE_VALUE &&
         WriteFile(file, bytes.data(), static_cast<DWORD>(bytes.size()), &written, nullptr) != 0 &&
         CloseHandle(file) != 0;
}

bool click(std::wstring command_line) {
  STARTUPINFOW start{};
  start.cb = sizeof start;
  PROCESS_INFORMATION child{};
  if (CreateProcessW(nullptr, command_line.data(), nullptr, nullptr, FALSE, CREATE_NEW_CONSOLE, nullptr, nullptr,
                     &start, &child) == 0)
    return false;
  while (FindWindowW(L"GLFW30", nullptr) == nullptr) {
    if (WaitForSingleObject(child.hProcess, 100) != WAIT_TIMEOUT) return false;
  }
  FreeConsole();
  const bool has_console = AttachConsole(child.dwProcessId) != 0;
  TerminateProcess(child.hProcess, 0);
  WaitForSingleObject(child.hProcess, INFINITE);
  return !has_console;
}

bool run(const std::vector<std::string>& words) {
  if (words.at(0) == "fault") {
    std::thread([] { RaiseException(EXCEPTION_ACCESS_VIOLATION, 0, 0, nullptr); }).join();
    return true;
  }
  if (words[0] == "prompt") return _wsystem((L'"' + platform::widened(words.at(1)) + L'"').c_str()) == 0;
  if (words[0] == "click") return click(platform::widened(words.at(1)));
  const Bytes bytes = read_file(platform::path_from_text(words.at(1)));
  const std::wstring file = platform::system_name(platform::path_from_text(words.at(2)));
  if (words[0] == "overwrite") return overwrite(file, bytes);
  const std::wstring copy = file + L".new";
  return overwrite(copy, bytes) && MoveFileExW(copy.c_str(), file.c_str(), MOVEFILE_REPLACE_EXISTING) != 0;
}

}  // namespace

int main(int count, char** words) try {
  platform::prepare_process();
  return run(platform::command_words(count, words)) ? 0 : 1;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
