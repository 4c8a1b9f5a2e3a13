#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <unordered_map>

namespace overland {

/// Keeps what was asked for lately, up to about `budget` bytes by the values' `bytes()`. Thread-safe.
template <typename T>
class RecentCache {
 public:
  explicit RecentCache(size_t budget) : budget_(budget) {}

  /// `make` runs without the lock, so two threads may both make a value; one of them is kept.
  template <typename Make>
  std::shared_ptr<const T> get(uint64_t key, const Make& make) const {
    std::shared_ptr<const T> value;
    {
      const std::lock_guard lock(mutex_);
      if (const auto found = young_.find(key); found != young_.end()) return found->second;
      if (const auto found = old_.find(key); found != old_.end()) value = found->second;
    }
    if (!value) value = std::make_shared<const T>(make());
    Generation dropped;  // freed after the lock is released
    const std::lock_guard lock(mutex_);
    if (young_bytes_ > budget_ / 2) {
      dropped.swap(old_);
      old_.swap(young_);
      young_bytes_ = 0;
    }
    if (young_.emplace(key, value).second) young_bytes_ += value->bytes();
    return value;
  }

 private:
  using Generation = std::unordered_map<uint64_t, std::shared_ptr<const T>>;

  size_t budget_;
  mutable std::mutex mutex_;
  mutable Generation young_;
  mutable Generation old_;
  mutable size_t young_bytes_ = 0;
};

}  // namespace overland
