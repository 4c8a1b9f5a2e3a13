#pragma once

#include <cstddef>

namespace overland {

/// Puts a counter before every function that glad has just loaded.
void count_gl_calls();
/// How many OpenGL calls the engine has made on this thread.
size_t gl_call_count();

}  // namespace overland
