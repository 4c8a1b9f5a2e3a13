#pragma once

#include <cstddef>

namespace overland {

/// Starts bringing memory into the cache. A frame begins with all of it cold, and its walks would otherwise wait for
/// one line after the other.
inline void prefetch([[maybe_unused]] const void* start, [[maybe_unused]] size_t bytes) {
#ifdef __GNUC__
  constexpr size_t kLine = 64;
  for (size_t offset = 0; offset < bytes; offset += kLine) __builtin_prefetch(static_cast<const char*>(start) + offset);
#endif
}

}  // namespace overland
