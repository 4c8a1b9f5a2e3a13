#include <algorithm>
#include <cstdint>
#include <thread>

#include <unistd.h>

#include "engine/platform/process.h"

namespace overland::platform {
namespace {

const std::chrono::steady_clock::time_point kProcessStart = std::chrono::steady_clock::now();

}  // namespace

void prepare_process() {}

int core_count() {
  constexpr int kMostCores = 6;  // each thread is a worker, with a JavaScript engine of its own
  return std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, kMostCores);
}

void lower_thread_priority() {}
std::chrono::microseconds courtesy_after_waking() { return {}; }
void sleep_until(std::chrono::steady_clock::time_point time) { std::this_thread::sleep_until(time); }

// WebAssembly's memory never shrinks.
size_t peak_memory_bytes() { return reinterpret_cast<uintptr_t>(sbrk(0)); }
size_t memory_bytes() { return peak_memory_bytes(); }
void release_free_memory() {}

double seconds_since_process_start() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - kProcessStart).count();
}

// A browser tells no thread its share of the processor.
double thread_cpu_seconds() { return seconds_since_process_start(); }

}  // namespace overland::platform
