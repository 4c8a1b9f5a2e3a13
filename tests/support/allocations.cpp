#include "tests/support/allocations.h"

#include <cstdlib>
#include <new>

namespace {
thread_local size_t count = 0;
}  // namespace

size_t overland::testing::allocations_so_far() { return count; }

// AddressSanitizer has its own, which it needs to match each delete with its new.
#ifndef __SANITIZE_ADDRESS__
void* operator new(size_t bytes) {
  ++count;
  if (void* memory = std::malloc(bytes > 0 ? bytes : 1)) return memory;
  throw std::bad_alloc();
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, size_t /*bytes*/) noexcept { std::free(memory); }
#endif
