#include <chrono>
#include <numeric>

#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/film.h"
#include "demos/overland/common/opening.h"
#include "demos/overland/common/outputs.h"
#include "demos/overland/common/own_shaders.h"
#include "engine/platform/process.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/render/gl/caps.h"
#include "engine/render/gl/graphics.h"
#include "engine/render/headless_context.h"
#include "engine/stream/streamer.h"
#include "engine/support/stopwatch.h"
#include "engine/tools/camera/flight.h"

namespace overland::app {
namespace {

constexpr double kMiB = 1 << 20;

/// One figure for each frame.
class Series {
 public:
  template <typename Number>
  void add(Number value) {
    values_.push_back(static_cast<double>(value));
  }
  [[nodiscard]] double mean() const {
    return std::accumulate(values_.begin(), values_.end(), 0.0) / static_cast<double>(values_.size());
  }
  [[nodiscard]] double percentile(size_t percent) const {
    std::vector<double> sorted = values_;
    std::sort(sorted.begin(), sorted.end());
    return sorted[std::min(sorted.size() * percent / 100, sorted.size() - 1)];
  }

 private:
  std::vector<double> values_;
};

struct Timings {
  Series frame_ms;
  Series cpu_ms;
  Series stream_ms;
  Series build_ms;
  Series chunks;
  Series triangles;
  Series draws;
  Series gl_calls;
  Series uploaded;
  Series loaded;

  void add_frame(Scene& scene, const Camera& camera) {
    const double cpu_start = platform::thread_cpu_seconds();
    Stopwatch watch;
    scene.draw(camera);
    finish_drawing();
    frame_ms.add(watch.lap_ms());
    cpu_ms.add((platform::thread_cpu_seconds() - cpu_start) * 1000);
    const StreamStats& streamed = scene.streamer().stats();
    stream_ms.add(streamed.upload_ms + streamed.select_ms + streamed.stitch_ms);
    build_ms.add(streamed.build_ms);
    chunks.add(scene.stats().chunks);
    triangles.add(scene.stats().triangles);
    draws.add(scene.stats().draws);
    gl_calls.add(scene.stats().gl_calls);
    uploaded.add(scene.stats().uploaded_bytes + streamed.uploaded_bytes);
    loaded.add(scene.is_loaded());
  }
};

}  // namespace

ExitStatus run_bench(const Arguments& arguments) {
  check_picture_name(arguments.output);
  const std::vector<FlightFrame> shots = read_flight(arguments.flight);
  const OpenedSource source(arguments);
  protect_inputs(arguments, source->world());
  const HeadlessContext context;
  use_shaders(arguments);
  Scene scene(*source, lit_for(shots.front(), arguments.scene));
  Camera camera{
      .pose = shots.front().pose, .size = arguments.size, .fov = arguments.fov, .exaggeration = arguments.exaggeration};
  scene.draw_loaded(camera);
  finish_drawing();
  check_shaders(arguments);
  const double open_ms = platform::seconds_since_process_start() * 1000;

  Timings timings;
  size_t memory_after_tenth = 0;
  auto due = std::chrono::steady_clock::now();
  for (size_t frame = 0; frame < shots.size(); ++frame) {
    if (arguments.fps) {
      // As on a display, a late frame is not made up for.
      due = std::max(due + std::chrono::nanoseconds(std::llround(1e9 / *arguments.fps)),
                     std::chrono::steady_clock::now());
      platform::sleep_until(due);
    }
    camera.pose = shots[frame].pose;
    if (shots[frame].hour) scene.set_settings(lit_for(shots[frame], arguments.scene));
    timings.add_frame(scene, camera);
    if (frame == shots.size() / 10) memory_after_tenth = platform::memory_bytes();
  }
  const Record result{
      {"renderer", gl::caps().renderer},
      {"quality", settings_of(scene.quality()).name},
      {"frames", shots.size()},
      {"open_ms", open_ms},
      {"frame_ms_p50", timings.frame_ms.percentile(50)},
      {"frame_ms_p99", timings.frame_ms.percentile(99)},
      {"frame_ms_max", timings.frame_ms.percentile(100)},
      {"render_thread_cpu_ms_mean", timings.cpu_ms.mean()},
      {"streaming_ms_mean", timings.stream_ms.mean()},
      {"worker_ms_mean", timings.build_ms.mean()},
      {"chunks_mean", timings.chunks.mean()},
      {"triangles_mean", timings.triangles.mean()},
      {"draws_mean", timings.draws.mean()},
      {"gl_calls_mean", timings.gl_calls.mean()},
      {"gl_calls_max", timings.gl_calls.percentile(100)},
      {"uploaded_bytes_mean", timings.uploaded.mean()},
      {"fully_loaded_share", timings.loaded.mean()},
      {"cache_mib", static_cast<double>(scene.streamer().stats().resident_bytes) / kMiB},
      {"rss_mib_after_tenth", static_cast<double>(memory_after_tenth) / kMiB},
      {"rss_mib_at_end", static_cast<double>(platform::memory_bytes()) / kMiB},
      {"peak_rss_mib", static_cast<double>(platform::peak_memory_bytes()) / kMiB},
  };
  write_frame(scene.read_picture(), scene, arguments);
  print_result(result, arguments.json);
  return kDone;
}

}  // namespace overland::app
