#include <chrono>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/film.h"
#include "demos/overland/common/opening.h"
#include "demos/overland/common/outputs.h"
#include "demos/overland/common/own_shaders.h"
#include "engine/platform/process.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/render/gl/caps.h"
#include "engine/render/gl/gl_objects.h"
#include "engine/render/gl/graphics.h"
#include "engine/render/headless_context.h"
#include "engine/stream/streamer.h"
#include "engine/support/stopwatch.h"
#include "engine/tools/camera/bench_flight.h"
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
  [[nodiscard]] size_t size() const { return values_.size(); }
  [[nodiscard]] double sum() const { return std::accumulate(values_.begin(), values_.end(), 0.0); }
  [[nodiscard]] double mean() const { return sum() / static_cast<double>(size()); }
  [[nodiscard]] double percentile(size_t percent) const {
    std::vector<double> sorted = values_;
    std::sort(sorted.begin(), sorted.end());
    return sorted[std::min(sorted.size() * percent / 100, sorted.size() - 1)];
  }

 private:
  std::vector<double> values_;
};

/// Draws frames as a window would have them drawn, and keeps their figures.
class Bench {
 public:
  Bench(Scene& scene, const Arguments& arguments) : scene_(scene), arguments_(arguments) {}

  void add_frame(const FlightFrame& shot, Camera camera) {
    wait_for_turn();
    // A software renderer has to finish each pass for it to be timed, so there those few frames do not count.
    constexpr size_t kFramesPerTimed = 30;
    const bool is_timed = frames_++ % kFramesPerTimed == kFramesPerTimed / 3;
    if (is_timed) collect_pass_times();
    SceneSettings settings = lit_for(shot, scene_.settings());
    settings.times_passes = is_timed;
    if (settings != scene_.settings()) scene_.set_settings(settings);
    has_timed_ |= is_timed;
    camera.pose = shot.pose;

    const double cpu_start = platform::thread_cpu_seconds();
    Stopwatch watch;
    scene_.draw(camera);
    // In place of a window's swap, with two frames in flight: one on the GPU, and one being made.
    gl::Fence before = std::exchange(last_frame_, gl::Fence::now());
    glFlush();
    before.wait();
    if (!is_timed || !gl::caps().is_software) {
      frame_ms_.add(watch.lap_ms());
      cpu_ms_.add((platform::thread_cpu_seconds() - cpu_start) * 1000);
    }
    const StreamStats& streamed = scene_.streamer().stats();
    stream_ms_.add(streamed.upload_ms + streamed.select_ms + streamed.stitch_ms);
    build_ms_.add(streamed.build_ms);
    chunks_.add(scene_.stats().chunks);
    triangles_.add(scene_.stats().triangles);
    draws_.add(scene_.stats().draws);
    gl_calls_.add(scene_.stats().gl_calls);
    uploaded_.add(scene_.stats().uploaded_bytes + streamed.uploaded_bytes);
    loaded_.add(scene_.is_loaded());
    scale_.add(scene_.scale());
  }

  /// Holds the pose until it is fully loaded.
  void add_jump(const FlightFrame& shot, const Camera& camera) {
    const size_t frames_before = frames_;
    const double work_before = build_ms_.sum();
    wait_for_turn();
    due_ -= period();
    Stopwatch watch;
    do {
      add_frame(shot, camera);
    } while (!scene_.is_loaded());
    sharp_ms_.add(watch.lap_ms());
    sharp_frames_.add(frames_ - frames_before);
    sharp_work_ms_.add(build_ms_.sum() - work_before);
  }

  /// After the last frame has been read. It draws one more if the flight was too short to have any timed.
  void finish(const Camera& camera) {
    if (!has_timed_) {
      SceneSettings settings = scene_.settings();
      settings.times_passes = has_timed_ = true;
      scene_.set_settings(settings);
      scene_.draw(camera);
    }
    finish_drawing();
    collect_pass_times();
  }

  [[nodiscard]] size_t frames() const { return frames_; }

  [[nodiscard]] Record figures() const {
    Record passes;
    for (const PassTime& pass : pass_sums_)
      passes.push_back({pass.name, pass.gpu_ms / static_cast<double>(gpu_ms_.size())});
    Record all{{"frame_ms_p50", frame_ms_.percentile(50)},
               {"frame_ms_p99", frame_ms_.percentile(99)},
               {"frame_ms_max", frame_ms_.percentile(100)},
               {"gpu_ms_mean", gpu_ms_.mean()},
               {"passes", passes},
               {"render_thread_cpu_ms_mean", cpu_ms_.mean()},
               {"streaming_ms_mean", stream_ms_.mean()},
               {"worker_ms_mean", build_ms_.mean()},
               {"chunks_mean", chunks_.mean()},
               {"triangles_mean", triangles_.mean()},
               {"draws_mean", draws_.mean()},
               {"gl_calls_mean", gl_calls_.mean()},
               {"gl_calls_max", gl_calls_.percentile(100)},
               {"uploaded_bytes_mean", uploaded_.mean()},
               {"fully_loaded_share", loaded_.mean()},
               {"scale_mean", scale_.mean()}};
    if (!arguments_.jumps) return all;
    all.insert(all.end(), {{"sharp_frames_mean", sharp_frames_.mean()},
                           {"sharp_ms_mean", sharp_ms_.mean()},
                           {"sharp_worker_ms_mean", sharp_work_ms_.mean()}});
    return all;
  }

 private:
  /// Without a rate, a jump goes at a display's, or the drawing thread would take a core from the workers.
  [[nodiscard]] std::chrono::nanoseconds period() const {
    constexpr double kDisplayRate = 60;
    const double rate = arguments_.fps.value_or(arguments_.jumps ? kDisplayRate : HUGE_VAL);
    return std::chrono::nanoseconds(std::llround(1e9 / rate));
  }

  /// As on a display, a late frame is not made up for.
  void wait_for_turn() {
    if (period().count() == 0) return;
    due_ = std::max(due_ + period(), std::chrono::steady_clock::now());
    platform::sleep_until(due_);
  }

  void collect_pass_times() {
    if (!has_timed_ || scene_.pass_times().empty()) return;
    double whole = 0;
    for (const PassTime& pass : scene_.pass_times()) {
      const auto is_same = [&](const PassTime& each) { return std::string_view(each.name) == pass.name; };
      auto sum = std::find_if(pass_sums_.begin(), pass_sums_.end(), is_same);
      if (sum == pass_sums_.end()) sum = pass_sums_.insert(sum, {pass.name});
      sum->gpu_ms += pass.gpu_ms;
      whole += pass.gpu_ms;
    }
    gpu_ms_.add(whole);
  }

  Scene& scene_;
  const Arguments& arguments_;
  gl::Fence last_frame_;
  std::chrono::steady_clock::time_point due_ = std::chrono::steady_clock::now();
  size_t frames_ = 0;
  bool has_timed_ = false;
  std::vector<PassTime> pass_sums_;
  Series frame_ms_, gpu_ms_, cpu_ms_, stream_ms_, build_ms_;
  Series chunks_, triangles_, draws_, gl_calls_, uploaded_, loaded_, scale_;
  Series sharp_frames_, sharp_ms_, sharp_work_ms_;
};

std::vector<FlightFrame> own_flight(const Source& source, bool jumps) {
  return jumps ? bench_jumps(source) : bench_flight(source);
}

}  // namespace

ExitStatus run_bench(const Arguments& arguments) {
  check_picture_name(arguments.output);
  std::vector<FlightFrame> shots =
      arguments.flight.empty() ? std::vector<FlightFrame>() : read_flight(arguments.flight);
  const OpenedSource source(arguments);
  protect_inputs(arguments, source->world());
  if (shots.empty()) shots = own_flight(*source, arguments.jumps);
  // A jump needs somewhere to start from.
  if (arguments.jumps && shots.size() == 1) shots.insert(shots.begin(), bench_flight(*source).front());
  const HeadlessContext context;
  use_shaders(arguments);
  SceneSettings settings = lit_for(shots.front(), arguments.scene);
  settings.display_rate = arguments.fps.value_or(settings.display_rate);
  Scene scene(*source, settings);
  Camera camera{
      .pose = shots.front().pose, .size = arguments.size, .fov = arguments.fov, .exaggeration = arguments.exaggeration};
  scene.draw_loaded(camera);
  finish_drawing();
  check_shaders(arguments);
  const double open_ms = platform::seconds_since_process_start() * 1000;

  Bench bench(scene, arguments);
  size_t memory_after_tenth = platform::memory_bytes();
  for (size_t shot = arguments.jumps ? 1 : 0; shot < shots.size(); ++shot) {
    arguments.jumps ? bench.add_jump(shots[shot], camera) : bench.add_frame(shots[shot], camera);
    if (shot == shots.size() / 10) memory_after_tenth = platform::memory_bytes();
  }
  if (scene.is_short_of_video_memory()) print_warning(kShortOfVideoMemory);
  const Record memory{{"cache_mib", static_cast<double>(scene.streamer().stats().resident_bytes) / kMiB},
                      {"rss_mib_after_tenth", static_cast<double>(memory_after_tenth) / kMiB},
                      {"rss_mib_at_end", static_cast<double>(platform::memory_bytes()) / kMiB},
                      {"peak_rss_mib", static_cast<double>(platform::peak_memory_bytes()) / kMiB}};
  Record result{{"renderer", gl::caps().renderer}, {"quality", name_of(scene.quality())},
                {"scale", scene.scale()},          {"size", fmt::format("{}x{}", camera.size.x, camera.size.y)},
                {"frames", bench.frames()},        {"open_ms", open_ms}};
  write_frame(scene.read_picture(), scene, arguments);
  camera.pose = shots.back().pose;
  bench.finish(camera);
  for (const Record& part : {bench.figures(), memory}) result.insert(result.end(), part.begin(), part.end());
  print_result(result, arguments.json);
  return kDone;
}

}  // namespace overland::app
