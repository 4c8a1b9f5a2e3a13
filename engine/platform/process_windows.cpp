#include <algorithm>
#include <array>
#include <bit>
#include <cstdio>

#include "engine/platform/process.h"
#include "engine/platform/temporaries.h"
#include "engine/platform/win32.h"

// clang-format off: it needs windows.h before it.
#include <psapi.h>
// clang-format on

// On a laptop with two GPUs, NVIDIA's and AMD's drivers give the faster one to a program that exports these.
extern "C" {
__declspec(dllexport) DWORD NvOptimusEnablement = 1;
__declspec(dllexport) DWORD AmdPowerXpressRequestHighPerformance = 1;
}

namespace overland::platform {
namespace {

constexpr double kTickSeconds = 1e-7;

/// Without it, Wine lets a process whose worker has crashed end with status 0.
LONG WINAPI end_after_fault(EXCEPTION_POINTERS* fault) {
  constexpr UINT kStatus = 3;  // as after abort()
  const EXCEPTION_RECORD& record = *fault->ExceptionRecord;
  std::array<char, 96> line{};
  const int length =
      std::snprintf(line.data(), line.size(), "overland: crashed with fault %08lx at %p, loaded at %p\r\n",
                    record.ExceptionCode, record.ExceptionAddress, static_cast<void*>(GetModuleHandleW(nullptr)));
  DWORD written = 0;
  WriteFile(GetStdHandle(STD_ERROR_HANDLE), line.data(), length, &written, nullptr);
  TerminateProcess(GetCurrentProcess(), kStatus);
  return EXCEPTION_EXECUTE_HANDLER;
}

/// For Ctrl+C and a closed console. It runs on a thread of its own, and the system then ends the process.
BOOL WINAPI clean_up_at_interruption(DWORD /*event*/) {
  remove_temporaries_for_good();
  return FALSE;
}

PROCESS_MEMORY_COUNTERS memory_counters() {
  PROCESS_MEMORY_COUNTERS counters{};
  GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
  return counters;
}

struct Times {
  FILETIME start;
  FILETIME end;
  FILETIME in_kernel;
  FILETIME in_user;
};

}  // namespace

void prepare_process() {
  SetUnhandledExceptionFilter(end_after_fault);
  SetConsoleCtrlHandler(clean_up_at_interruption, TRUE);
  SetErrorMode(SEM_FAILCRITICALERRORS);  // an empty drive is an error, not a dialog
}

int core_count() {
  DWORD_PTR allowed = 0;
  DWORD_PTR all = 0;
  GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all);
  return allowed != 0 ? std::popcount(allowed) : static_cast<int>(GetActiveProcessorCount(ALL_PROCESSOR_GROUPS));
}

void lower_thread_priority() {
  SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
  SetThreadPriorityBoost(GetCurrentThread(), TRUE);  // or being woken would lift it above the thread that woke it
}

/// Priorities are strict here, and the shortest wait may last 16 ms.
std::chrono::microseconds courtesy_after_waking() { return {}; }

void sleep_until(std::chrono::steady_clock::time_point time) {
  constexpr DWORD kHighResolution = 2;  // since Windows 10 1803
  const double seconds = std::chrono::duration<double>(time - std::chrono::steady_clock::now()).count();
  if (seconds <= 0) return;
  HANDLE timer = CreateWaitableTimerExW(nullptr, nullptr, kHighResolution, TIMER_ALL_ACCESS);
  if (timer == nullptr) return Sleep(static_cast<DWORD>(seconds * 1000));
  const LARGE_INTEGER from_now{.QuadPart = -static_cast<LONGLONG>(seconds / kTickSeconds)};
  if (SetWaitableTimer(timer, &from_now, 0, nullptr, nullptr, FALSE) != 0) WaitForSingleObject(timer, INFINITE);
  CloseHandle(timer);
}

size_t peak_memory_bytes() { return memory_counters().PeakWorkingSetSize; }
size_t memory_bytes() { return memory_counters().WorkingSetSize; }

double seconds_since_process_start() {
  Times times{};
  GetProcessTimes(GetCurrentProcess(), &times.start, &times.end, &times.in_kernel, &times.in_user);
  FILETIME now{};
  GetSystemTimeAsFileTime(&now);
  return static_cast<double>(ticks_of(now) - ticks_of(times.start)) * kTickSeconds;
}

double thread_cpu_seconds() {
  Times times{};
  GetThreadTimes(GetCurrentThread(), &times.start, &times.end, &times.in_kernel, &times.in_user);
  return static_cast<double>(ticks_of(times.in_kernel) + ticks_of(times.in_user)) * kTickSeconds;
}

void release_free_memory() { HeapCompact(GetProcessHeap(), 0); }

}  // namespace overland::platform
