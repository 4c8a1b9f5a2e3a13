#include <algorithm>
#include <atomic>
#include <csignal>
#include <ctime>
#include <fstream>
#include <sstream>
#include <string>
#include <thread>

#include <malloc.h>
#include <sched.h>
#include <semaphore.h>
#include <sys/resource.h>
#include <unistd.h>

#include "engine/platform/process.h"
#include "engine/platform/temporaries.h"

namespace overland::platform {
namespace {

double seconds_on(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

size_t status_bytes(std::string_view label) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(label)) return std::stoull(line.substr(label.size())) * 1024;
  }
  return 0;
}

sem_t interrupted;
std::atomic<int> interruption = 0;

/// Little is safe in a handler, so it only wakes the thread that cleans up.
void on_interruption(int signal) {
  interruption = signal;
  sem_post(&interrupted);
  if (signal != SIGPIPE) return;
  for (;;) pause();  // or the writer would go on, to report a failure of its own
}

void clean_up_and_end() {
  while (sem_wait(&interrupted) != 0) continue;
  const int signal = interruption;
  remove_temporaries_for_good();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void prepare_process() {
  std::signal(SIGXFSZ, SIG_IGN);
  sem_init(&interrupted, 0, 0);
  std::thread(clean_up_and_end).detach();
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE}) {
    if (std::signal(signal, on_interruption) == SIG_IGN) std::signal(signal, SIG_IGN);  // as under nohup
  }
}

int core_count() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? std::max(CPU_COUNT(&allowed), 1) : 1;
}

void lower_thread_priority() {
  constexpr int kNiceness = 5;
  setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, 0) + kNiceness);  // on Linux niceness is per thread
  // Waking such a thread never takes the core from the one that woke it.
  const sched_param none{};
  sched_setscheduler(0, SCHED_BATCH, &none);
}

std::chrono::microseconds courtesy_after_waking() { return std::chrono::microseconds(400); }

void sleep_until(std::chrono::steady_clock::time_point time) { std::this_thread::sleep_until(time); }

size_t peak_memory_bytes() { return status_bytes("VmHWM:"); }
size_t memory_bytes() { return status_bytes("VmRSS:"); }

void release_free_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

double seconds_since_process_start() {
  constexpr int kFieldsFromStateToStartTime = 20;
  std::string stat;
  std::getline(std::ifstream("/proc/self/stat"), stat);
  std::istringstream fields(stat.substr(stat.rfind(')') + 1));
  std::string ticks = "0";
  for (int i = 0; i < kFieldsFromStateToStartTime; ++i) fields >> ticks;
  return seconds_on(CLOCK_BOOTTIME) -
         static_cast<double>(std::stoull(ticks)) / static_cast<double>(sysconf(_SC_CLK_TCK));
}

double thread_cpu_seconds() { return seconds_on(CLOCK_THREAD_CPUTIME_ID); }

}  // namespace overland::platform
