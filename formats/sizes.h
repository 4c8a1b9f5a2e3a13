#pragma once

#include <cstddef>
#include <cstdint>
#include <new>

namespace overland {

/// A count from a file as a size in memory, which has only 32 bits in a browser. Throws `std::bad_alloc` if it is more.
constexpr size_t as_size(uint64_t count) {
  if (count != static_cast<size_t>(count)) throw std::bad_alloc();
  return static_cast<size_t>(count);
}

}  // namespace overland
