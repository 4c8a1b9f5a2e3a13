#include <numeric>

#include "demos/overland/commands/commands.h"
#include "demos/overland/commands/common.h"
#include "demos/overland/console.h"
#include "engine/platform/platform.h"
#include "engine/render/graphics.h"
#include "engine/render/headless_context.h"
#include "engine/render/quality_settings.h"
#include "engine/stream/streamer.h"
#include "engine/support/stopwatch.h"
#include "engine/tools/flight.h"
#include "formats/input_file.h"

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

}  // namespace

ExitStatus run_bench(const Arguments& arguments) {
  const std::vector<Pose> poses = parse_flight(as_text(read_file(arguments.flight)), arguments.flight.string());
  const OpenedSource source(arguments);
  protect_inputs(arguments, source->world());
  const HeadlessContext context;
  Scene scene(*source, arguments.scene);
  Camera camera{
      .pose = poses.front(), .size = arguments.size, .fov = arguments.fov, .exaggeration = arguments.exaggeration};
  scene.draw_loaded(camera);
  finish_drawing();
  const double open_ms = platform::seconds_since_process_start() * 1000;

  Series frame_ms;
  Series cpu_ms;
  Series stream_ms;
  Series build_ms;
  Series triangles;
  Series draws;
  Series uploaded;
  Series loaded;
  size_t memory_after_tenth = 0;
  for (size_t frame = 0; frame < poses.size(); ++frame) {
    camera.pose = poses[frame];
    const double cpu_start = platform::thread_cpu_seconds();
    Stopwatch watch;
    scene.draw(camera);
    finish_drawing();
    frame_ms.add(watch.lap_ms());
    cpu_ms.add((platform::thread_cpu_seconds() - cpu_start) * 1000);
    const StreamStats& streamed = scene.streamer().stats();
    stream_ms.add(streamed.upload_ms + streamed.select_ms + streamed.mesh_ms);
    build_ms.add(streamed.build_ms);
    triangles.add(scene.stats().triangles);
    draws.add(scene.stats().draws);
    uploaded.add(scene.stats().uploaded_bytes + streamed.uploaded_bytes);
    loaded.add(scene.is_loaded());
    if (frame == poses.size() / 10) memory_after_tenth = platform::memory_bytes();
  }
  const Record result{
      {"renderer", renderer_name()},
      {"quality", settings_of(scene.quality()).name},
      {"frames", poses.size()},
      {"open_ms", open_ms},
      {"frame_ms_p50", frame_ms.percentile(50)},
      {"frame_ms_p99", frame_ms.percentile(99)},
      {"frame_ms_max", frame_ms.percentile(100)},
      {"render_thread_cpu_ms_mean", cpu_ms.mean()},
      {"streaming_ms_mean", stream_ms.mean()},
      {"worker_ms_mean", build_ms.mean()},
      {"triangles_mean", triangles.mean()},
      {"draws_mean", draws.mean()},
      {"uploaded_bytes_mean", uploaded.mean()},
      {"fully_loaded_share", loaded.mean()},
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
