#pragma once

#include <algorithm>
#include <optional>
#include <vector>

namespace overland {

/// A priority queue for small whole keys that never fall (Dial, 1969).
class BucketQueue {
 public:
  /// A key below the last one popped counts as that one.
  void push(size_t key, int item) {
    key = std::max(key, lowest_);
    if (key >= heads_.size()) heads_.resize(2 * key + 1, kEnd);
    int entry = spare_;
    if (entry == kEnd) {
      entry = static_cast<int>(entries_.size());
      entries_.emplace_back();
    } else {
      spare_ = entries_[entry].next;
    }
    entries_[entry] = {item, heads_[key]};
    heads_[key] = entry;
  }

  std::optional<int> pop() {
    while (lowest_ < heads_.size() && heads_[lowest_] == kEnd) ++lowest_;
    if (lowest_ == heads_.size()) return std::nullopt;
    const int entry = heads_[lowest_];
    heads_[lowest_] = entries_[entry].next;
    entries_[entry].next = spare_;
    spare_ = entry;
    return entries_[entry].item;
  }

 private:
  static constexpr int kEnd = -1;

  struct Entry {
    int item = 0;
    int next = kEnd;
  };

  std::vector<int> heads_;
  std::vector<Entry> entries_;
  int spare_ = kEnd;
  size_t lowest_ = 0;
};

}  // namespace overland
