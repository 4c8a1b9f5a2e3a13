#pragma once

#include <future>
#include <optional>

#include "engine/platform/platform.h"

namespace overland::app {

/// A result being worked out on another thread. Destroying it waits for that thread.
template <typename T>
class Background {
 public:
  /// Only while it is not busy.
  template <typename Work>
  void start(Work work) {
    future_ = std::async(std::launch::async, [work = std::move(work)]() mutable {
      platform::lower_thread_priority();
      return work();
    });
  }

  /// From `start` until the result has been taken.
  [[nodiscard]] bool is_busy() const { return future_.valid(); }

  /// The result, once. Rethrows what the work threw.
  std::optional<T> take() {
    if (!is_busy() || future_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return std::nullopt;
    return future_.get();
  }

 private:
  std::future<T> future_;
};

}  // namespace overland::app
