#pragma once

#include <chrono>
#include <ratio>
#include <utility>

namespace overland {

class Stopwatch {
 public:
  /// Milliseconds since it was made or last asked.
  double lap_ms() {
    const Clock::time_point now = Clock::now();
    return std::chrono::duration<double, std::milli>(now - std::exchange(start_, now)).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

}  // namespace overland
