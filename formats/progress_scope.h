#pragma once

#include <cstddef>
#include <functional>

namespace overland {

/// Carries the progress of long work from its depths to whoever waits for it, on one thread. It is the only way in
/// which progress travels; `Source::check` has an argument for it, which starts a scope. Without a listener, reports
/// cost next to nothing.
class ProgressScope {
 public:
  /// As long as it lives, `listener` is told shares from 0 to 1. It may throw to stop the work.
  explicit ProgressScope(std::function<void(double share)> listener);
  /// As long as it lives, reports are about one of `count` equal steps of the scope around it.
  ProgressScope(size_t step, size_t count);
  /// The same for a part of the work, from one share of it to another.
  static ProgressScope part(double from, double to) { return {Part{from, to}}; }
  ProgressScope(const ProgressScope&) = delete;
  ProgressScope& operator=(const ProgressScope&) = delete;
  ~ProgressScope();

  static void report(double done, double total = 1);
  /// That of the innermost scope, for code outside the library. It must not outlive that scope.
  static std::function<void(double)> listener();

 private:
  struct Part {
    double from;
    double to;
  };
  ProgressScope(Part part);

  std::function<void(double)> listener_;
  ProgressScope* outer_;
};

}  // namespace overland
