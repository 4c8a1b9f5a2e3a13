#pragma once

#include <cstddef>

namespace overland::testing {

/// How often this thread has called `operator new`. The driver's own `malloc` is not counted.
size_t allocations_so_far();

}  // namespace overland::testing
