#pragma once

#include <functional>

namespace overland {

/// Calls `work` with every index below `count`, on all cores, and waits. Rethrows the first exception.
void parallel_for(size_t count, const std::function<void(size_t)>& work);

inline void in_parallel(std::initializer_list<std::function<void()>> jobs) {
  parallel_for(jobs.size(), [&](size_t index) { jobs.begin()[index](); });
}

}  // namespace overland
