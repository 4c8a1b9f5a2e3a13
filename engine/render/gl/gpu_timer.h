#pragma once

#include <array>
#include <optional>
#include <vector>

#include "engine/render/draw_stats.h"
#include "engine/render/gl/gl_objects.h"
#include "engine/support/stopwatch.h"

namespace overland {

/// Marks the passes of a frame: with debug groups where a debugger shows them, and on request with timer queries. The
/// clock is read some frames later, once that needs no waiting.
class GpuTimer {
 public:
  void start_frame(bool is_timed);
  /// Ends the pass before it, unless that has the same name. `name` is a literal; passes with the same one are added
  /// up.
  void start(const char* name);
  void end_frame();

  /// Of the latest timed frame that the GPU has finished.
  const std::vector<PassTime>& times();
  /// The sum of those, once for each frame.
  std::optional<double> take_frame_ms();

 private:
  struct Frame {
    std::vector<const char*> names;   ///< empty once it has been read
    std::vector<gl::Query> stamps;    ///< before each pass, and after the last
    std::vector<double> finished_ms;  ///< the same by the processor's clock, for a software renderer
  };

  void stamp();
  void end_pass();

  std::array<Frame, 4> frames_;
  size_t next_ = 0;         ///< the oldest
  Frame* timed_ = nullptr;  ///< the one being drawn, if it is timed
  Stopwatch watch_;
  const char* in_pass_ = nullptr;
  std::vector<PassTime> times_;
  std::optional<double> untaken_ms_;
};

}  // namespace overland
