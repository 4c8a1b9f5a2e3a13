#pragma once

#include <atomic>
#include <future>
#include <optional>

#include "engine/platform/process.h"
#include "formats/progress_scope.h"

namespace overland::app {

/// A result being worked out on another thread. Destroying it stops the work at its next report to the `ProgressScope`.
template <typename T>
class Background {
 public:
  Background() = default;
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;
  ~Background() { is_cancelled_ = true; }

  /// Only while it is not busy.
  void start(std::function<T()> work) {
    progress_ = 0;
    is_cancelled_ = false;
    future_ = std::async(std::launch::async, [this, work = std::move(work)] {
      platform::lower_thread_priority();
      const ProgressScope scope([this](double share) {
        if (is_cancelled_) throw std::runtime_error("cancelled");
        progress_ = share;
      });
      return work();
    });
  }

  /// It stays busy until the work has stopped, and then there is no result.
  void cancel() { is_cancelled_ = true; }
  [[nodiscard]] bool is_cancelled() const { return is_cancelled_; }

  /// From `start` until the result has been taken.
  [[nodiscard]] bool is_busy() const { return future_.valid(); }
  [[nodiscard]] double progress() const { return progress_; }

  /// The result, once. Rethrows what the work threw.
  std::optional<T> take() {
    if (!is_busy() || future_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return std::nullopt;
    try {
      return future_.get();
    } catch (...) {
      if (!is_cancelled_) throw;
      return std::nullopt;
    }
  }

 private:
  std::atomic<bool> is_cancelled_ = false;
  std::atomic<double> progress_ = 0;
  std::future<T> future_;  ///< last, so that the thread ends before the others go
};

}  // namespace overland::app
