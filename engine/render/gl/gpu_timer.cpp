#include "engine/render/gl/gpu_timer.h"

#include <algorithm>
#include <string_view>

#include "engine/render/gl/caps.h"

namespace overland {

void GpuTimer::start_frame(bool is_timed) {
  timed_ = nullptr;
  if (!is_timed || !gl::caps().timer_queries) return;
  times();
  if (!frames_.at(next_).names.empty()) return;
  timed_ = &frames_.at(next_);
  next_ = (next_ + 1) % frames_.size();
}

void GpuTimer::stamp() {
  if (timed_->stamps.size() == timed_->names.size()) timed_->stamps.emplace_back();
  glQueryCounter(timed_->stamps[timed_->names.size()].id(), GL_TIMESTAMP);
  if (!gl::caps().is_software) return;
  // A software renderer does all passes of a tile at once, so its own clock cannot tell them apart.
  glFinish();
  const double lap = watch_.lap_ms();
  timed_->finished_ms.resize(timed_->names.size());
  timed_->finished_ms.push_back(timed_->names.empty() ? 0 : timed_->finished_ms.back() + lap);
}

void GpuTimer::end_pass() {
  if (std::exchange(in_pass_, nullptr) != nullptr && gl::caps().has_debugger) glPopDebugGroup();
}

void GpuTimer::start(const char* name) {
  if (in_pass_ != nullptr && std::string_view(in_pass_) == name) return;
  end_pass();
  in_pass_ = name;
  if (gl::caps().has_debugger) glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, name);
  if (timed_ == nullptr) return;
  stamp();
  timed_->names.push_back(name);
}

void GpuTimer::end_frame() {
  end_pass();
  if (timed_ != nullptr) stamp();
}

const std::vector<PassTime>& GpuTimer::times() {
  for (size_t age = 0; age < frames_.size(); ++age) {
    Frame& frame = frames_.at((next_ + age) % frames_.size());
    if (frame.stamps.size() <= frame.names.size()) frame.names.clear();  // an error cut it short
    if (frame.names.empty()) continue;
    GLint is_there = 0;
    glGetQueryObjectiv(frame.stamps[frame.names.size()].id(), GL_QUERY_RESULT_AVAILABLE, &is_there);
    if (is_there == 0) break;

    const auto milliseconds_at = [&](size_t pass) {
      if (gl::caps().is_software) return frame.finished_ms[pass];
      GLuint64 nanoseconds = 0;
      glGetQueryObjectui64v(frame.stamps[pass].id(), GL_QUERY_RESULT, &nanoseconds);
      return static_cast<double>(nanoseconds) / 1e6;
    };
    times_.clear();
    double start = milliseconds_at(0);
    untaken_ms_ = 0;
    for (size_t pass = 0; pass < frame.names.size(); ++pass) {
      const std::string_view name = frame.names[pass];
      auto entry = std::find_if(times_.begin(), times_.end(), [&](const PassTime& time) { return time.name == name; });
      if (entry == times_.end()) entry = times_.insert(entry, {frame.names[pass]});
      const double end = milliseconds_at(pass + 1);
      const double took = std::max(end - std::exchange(start, end), 0.0);
      entry->gpu_ms += took;
      *untaken_ms_ += took;
    }
    frame.names.clear();
  }
  return times_;
}

std::optional<double> GpuTimer::take_frame_ms() {
  times();
  return std::exchange(untaken_ms_, std::nullopt);
}

}  // namespace overland
