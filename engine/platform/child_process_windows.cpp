#include <bit>
#include <system_error>
#include <utility>

#include "engine/platform/child_process.h"
#include "engine/platform/desktop.h"
#include "engine/platform/files.h"
#include "engine/platform/win32.h"

namespace overland::platform {
namespace {

/// As the C runtime takes a command line apart: backslashes count only before a quote.
std::wstring quoted_argument(std::wstring_view word) {
  std::wstring text = L"\"";
  size_t backslashes = 0;
  for (const wchar_t letter : word) {
    if (letter == L'"') text.append(backslashes + 1, L'\\');
    backslashes = letter == L'\\' ? backslashes + 1 : 0;
    text += letter;
  }
  return text.append(backslashes, L'\\') + L"\" ";
}

}  // namespace

std::optional<std::filesystem::path> find_program(const std::string& name) {
  const std::wstring folders =
      text_from([](wchar_t* text, DWORD size) { return GetEnvironmentVariableW(L"PATH", text, size); }) + L";" +
      program_folder().native() + L";";
  for (size_t start = 0, end = 0; (end = folders.find(L';', start)) != std::wstring::npos; start = end + 1) {
    std::wstring folder = folders.substr(start, end - start);
    std::erase(folder, L'"');
    const std::filesystem::path file = path_from_text(narrowed(folder)) / (name + ".exe");
    if (folder.size() > 2 && (folder[1] == L':' || folder[1] == L'\\') && status_of(file).kind == FileStatus::kFile)
      return file;
  }
  return std::nullopt;
}

ChildProcess::ChildProcess(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                           const std::filesystem::path& log) {
  std::wstring line = quoted_argument(program.native());
  for (const std::string& argument : arguments) line += quoted_argument(widened(argument));
  SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
  STARTUPINFOW start{};
  start.cb = sizeof start;
  start.dwFlags = STARTF_USESTDHANDLES;
  HANDLE input = nullptr;
  if (CreatePipe(&start.hStdInput, &input, &inherited, 1 << 20) == 0)
    throw std::system_error(static_cast<int>(GetLastError()), std::system_category());
  SetHandleInformation(input, HANDLE_FLAG_INHERIT, 0);
  start.hStdOutput = start.hStdError =
      CreateFileW(system_name(log).c_str(), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_DELETE, &inherited, CREATE_NEW,
                  FILE_ATTRIBUTE_TEMPORARY, nullptr);
  PROCESS_INFORMATION made{};
  const bool has_started =
      start.hStdError != INVALID_HANDLE_VALUE && CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE,
                                                                CREATE_NO_WINDOW, nullptr, nullptr, &start, &made) != 0;
  const auto error = static_cast<int>(GetLastError());
  for (HANDLE handle : {start.hStdInput, start.hStdError, has_started ? made.hThread : input}) CloseHandle(handle);
  if (!has_started) throw std::system_error(error, std::system_category());
  process_ = std::bit_cast<intptr_t>(made.hProcess);
  input_ = std::bit_cast<intptr_t>(input);
}

ChildProcess::~ChildProcess() {
  if (process_ == 0) return;
  TerminateProcess(std::bit_cast<HANDLE>(process_), 1);
  finish();
}

bool ChildProcess::write(std::span<const std::byte> bytes) const {
  for (DWORD sent = 0; !bytes.empty(); bytes = bytes.subspan(sent)) {
    if (WriteFile(std::bit_cast<HANDLE>(input_), bytes.data(), static_cast<DWORD>(bytes.size()), &sent, nullptr) == 0)
      return false;
  }
  return true;
}

bool ChildProcess::finish() {
  if (process_ == 0) return false;
  CloseHandle(std::bit_cast<HANDLE>(input_));
  auto* process = std::bit_cast<HANDLE>(std::exchange(process_, 0));
  DWORD status = 1;
  WaitForSingleObject(process, INFINITE);
  GetExitCodeProcess(process, &status);
  CloseHandle(process);
  return status == 0;
}

}  // namespace overland::platform
