#include "engine/render/gl/call_counter.h"

#include <glad/gl.h>

namespace overland {
namespace {

thread_local size_t calls = 0;

template <auto& Pointer, typename Result, typename... Arguments>
void count(Result(GLAD_API_PTR* function)(Arguments...)) {
  struct Counted {
    static Result GLAD_API_PTR call(Arguments... arguments) {
      ++calls;
      return target()(arguments...);
    }
    static decltype(function)& target() {
      static decltype(function) loaded = nullptr;
      return loaded;
    }
  };
  if (function == nullptr || function == Counted::call) return;
  Counted::target() = function;
  Pointer = Counted::call;
}

}  // namespace

void count_gl_calls() {
#define OVERLAND_GL_FUNCTION(pointer) count<pointer>(pointer);
#include <glad/functions.h>
}

size_t gl_call_count() { return calls; }

}  // namespace overland
