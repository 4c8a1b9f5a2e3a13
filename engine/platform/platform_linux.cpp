#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <sstream>
#include <string>

#include <malloc.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include "engine/platform/platform.h"

namespace overland::platform {
namespace {

double seconds_on(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

size_t status_bytes(std::string_view label) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(label)) return std::stoull(line.substr(label.size())) * 1024;
  }
  return 0;
}

}  // namespace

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

size_t peak_memory_bytes() { return status_bytes("VmHWM:"); }
size_t memory_bytes() { return status_bytes("VmRSS:"); }

void release_free_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

void survive_file_size_limit() { std::signal(SIGXFSZ, SIG_IGN); }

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

bool has_display() { return !environment("DISPLAY").empty() || !environment("WAYLAND_DISPLAY").empty(); }

std::filesystem::path settings_file() {
  const std::filesystem::path config = environment("XDG_CONFIG_HOME");
  return (config.is_absolute() ? config : std::filesystem::path(environment("HOME")) / ".config") /
         "overland/settings.json";
}

std::filesystem::path pictures_folder() {
  const std::filesystem::path folder = std::filesystem::path(environment("HOME")) / "Pictures";
  std::error_code ignored;
  return is_directory(folder, ignored) ? folder : ".";
}

std::vector<std::filesystem::path> game_libraries() {
  std::vector<std::filesystem::path> libraries;
  for (const char* folder :
       {"Games", "GOG Games", "Games/Heroic", ".steam/steam/steamapps/common", ".local/share/Steam/steamapps/common",
        ".var/app/com.valvesoftware.Steam/data/Steam/steamapps/common", ".wine/drive_c/Program Files (x86)"})
    libraries.push_back(std::filesystem::path(environment("HOME")) / folder);
  return libraries;
}

}  // namespace overland::platform
