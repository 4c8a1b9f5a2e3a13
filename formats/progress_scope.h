#pragma once

#include <cstddef>
#include <functional>

namespace overland {

/// Carries the progress of opening or summarising a world from the depths of its decoders to whoever waits for it, on
/// one thread. Without a listener, reports cost next to nothing.
class ProgressScope {
 public:
  /// As long as it lives, `listener` is told shares from 0 to 1. It may throw to stop the work.
  explicit ProgressScope(std::function<void(double share)> listener);
  /// As long as it lives, reports are about one of `count` equal steps of the scope around it.
  ProgressScope(size_t step, size_t count);
  ProgressScope(const ProgressScope&) = delete;
  ProgressScope& operator=(const ProgressScope&) = delete;
  ~ProgressScope();

  static void report(double done, double total = 1);

 private:
  std::function<void(double)> listener_;
  ProgressScope* outer_;
};

}  // namespace overland
