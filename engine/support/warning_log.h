#pragma once

#include <mutex>

#include "formats/input_error.h"

namespace overland {

/// Warnings that come up while a world streams. It keeps the first few, each once. Thread-safe.
class WarningLog {
 public:
  void add(const std::string& warning) const {
    constexpr size_t kMost = 50;
    const std::lock_guard lock(mutex_);
    if (warnings_.size() < kMost && std::find(warnings_.begin(), warnings_.end(), warning) == warnings_.end())
      warnings_.push_back(warning);
  }
  [[nodiscard]] Warnings all() const {
    const std::lock_guard lock(mutex_);
    return warnings_;
  }

 private:
  mutable std::mutex mutex_;
  mutable Warnings warnings_;
};

}  // namespace overland
