#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

namespace overland {

/// Union-find over the numbers below a count, with path halving. A set is known by its least member.
class DisjointSets {
 public:
  explicit DisjointSets(size_t count) : links_(count) { std::iota(links_.begin(), links_.end(), size_t{0}); }

  size_t first_of(size_t member) {
    while (links_[member] != member) member = links_[member] = links_[links_[member]];
    return member;
  }

  void join(size_t one, size_t other) {
    const size_t a = first_of(one);
    const size_t b = first_of(other);
    links_[std::max(a, b)] = std::min(a, b);
  }

 private:
  std::vector<size_t> links_;
};

}  // namespace overland
