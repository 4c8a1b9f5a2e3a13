#pragma once

#include <chrono>
#include <cstddef>

/// The process, its threads and its memory.
namespace overland::platform {

/// Call it first in `main`. A write past the limit on file sizes then fails like any other, a fault on any thread
/// ends the process with a status that says so, and an interruption first removes its temporary files.
void prepare_process();

/// The cores that this process may use.
int core_count();

/// Makes the calling thread yield to the others whenever they want to run.
void lower_thread_priority();
/// How long such a thread should wait when it is woken, lest it take a core that the graphics driver is about to need.
std::chrono::microseconds courtesy_after_waking();
/// To within about a millisecond.
void sleep_until(std::chrono::steady_clock::time_point time);

size_t peak_memory_bytes();
size_t memory_bytes();  ///< resident now
double seconds_since_process_start();
/// Windows counts it in steps of 16 ms, so only sums of many differences mean something there.
double thread_cpu_seconds();

/// Hands the heap's unused pages back to the system. It may take a few milliseconds.
void release_free_memory();

}  // namespace overland::platform
